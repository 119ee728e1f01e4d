package spec

import (
	"encoding/json"
	"errors"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var outsidePath = regexp.MustCompile(`(^|[^a-z0-9])/|\\`)

// FuzzParse holds the loader to this: any text is either refused with a file and
// a message, or resolves to a spec that gives the same runs and the same text.
func FuzzParse(f *testing.F) {
	for _, seed := range [][2]string{
		{clean, "flock.count=3"},
		{manyMistakes, "scenario=toy"},
		{"scenario: mapped\nmethods: [basic, {name: b, use: astar, set: {world.size: [9, 9]}}]", "methods.1.set.step=2"},
		{"scenario: furnished\ngoals: [[1, 2]]\nsweep: {goals.0.x: {from: 1, to: 3, step: 0.5}, pond: [null, {center: [0, 0], radius: 1}]}", "world.size.y=5"},
		{"x-a: &a {radius: 1}\nscenario: toy\nflock: {<<: *a, count: '=round(sqrt(reach)) || 1'}\ntitle: |\n  two\n   lines\n", "sweep.reach=[1,5, 2]"},
		{"scenario: toy\nsweep: {step: [1, 2]}\nclaims:\n- {id: a, paper: 7,9, metric: arrived, method: basic, growth: step, band: {max: 1}, also: [{metric: arrived, less: [basic, astar]}]}", "claims.0.band.max=2"},
	} {
		f.Add(seed[0], seed[1])
	}
	f.Fuzz(func(t *testing.T, text, set string) {
		if outsidePath.MatchString(text) || outsidePath.MatchString(set) {
			t.Skip("it might name one of this machine's files")
		}
		s, err := parseToy(text, strings.Split(set, "\n")...)
		if problems := (Problems{}); errors.As(err, &problems) {
			for _, p := range problems {
				if p.File == "" || p.Message == "" {
					t.Fatalf("%+v says too little", p)
				}
			}
			return
		}
		if slices.ContainsFunc(s.Inputs.Files(), func(file Input) bool { return file.Name != "maps/shipped.map" }) {
			t.Skip("it names a file of this package")
		}
		// No folder holds the copies here.
		saved, _, _ := strings.Cut(resolved(t, s), "\ncopies:")
		again := mustLoad(t, saved+"\n")
		if resolved(t, again) != resolved(t, s) || again.Runs() != s.Runs() || !reflect.DeepEqual(again.Claims, s.Claims) {
			t.Fatalf("%s\nresolves again to\n%s", saved, resolved(t, again))
		}
		last := s.Run(s.Runs())
		want, err := json.Marshal(s.Params(last.Point, last.Method).Interface())
		if got, _ := json.Marshal(again.Params(last.Point, last.Method).Interface()); err != nil || !slices.Equal(got, want) {
			t.Fatalf("%s became %s (%v) in\n%s", want, got, err, saved)
		}
	})
}
