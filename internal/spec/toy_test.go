package spec

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"

	"flockbench/internal/geom"
	"flockbench/internal/metrics"
)

// toy has one of each kind of key, so that these tests outlive any real scenario's.
type toy struct {
	Step  float64 `key:"step" unit:"s" default:"0.1" above:"0" doc:"The time step."`
	World struct {
		Size  geom.Vec       `key:"size" default:"[100, 100]" above:"0" unless:"map"`
		Map   File           `key:"map,optional"`
		Walls []geom.Polygon `key:"walls" yields:"map"`
		Wrap  bool           `key:"wrap" default:"false"`
	} `key:"world"`
	Flock struct {
		Count  int        `key:"count" default:"len(flock.starts) || 20" min:"1" max:"1000000"`
		Radius float64    `key:"radius" unit:"m" default:"0.25" above:"0"`
		View   float64    `key:"view_radius" default:"12 * flock.radius" above:"0"`
		Eye    string     `key:"eye" default:"rim" oneof:"rim center"`
		Starts []geom.Vec `key:"starts"`
	} `key:"flock"`
	Goals struct {
		Points []geom.Vec `key:"points" short:"true"`
		Random int        `key:"random" default:"1" min:"1" unless:"points"`
	} `key:"goals"`
	Pond  *geom.Circle `key:"pond" default:"{center: [1, 2], radius: 3}"`
	Reach float64      `key:"reach" default:"pond_depth + 1"`
	Depth float64      `key:"pond_depth" default:"2"`
}

func checkToy(params reflect.Value, _ string) error {
	p := params.Interface().(*toy)
	var problems []error
	for i, goal := range p.Goals.Points {
		if p.World.Map.Path == "" && goal.X > p.World.Size.X {
			problems = append(problems, Errorf(fmt.Sprint("goals.", i), "this is outside the world"))
		}
	}
	if p.Depth == 1234 {
		problems = append(problems, Errorf("pond_depth", "this one depth is unlucky"))
	}
	return errors.Join(problems...)
}

func toyKind(name string, defaults map[string]string) *Kind {
	return &Kind{
		Name: name, Params: reflect.TypeFor[toy](), Defaults: defaults, Check: checkToy,
		Methods: []string{"basic", "astar", "extra"}, DefaultMethods: []string{"basic", "astar"},
		Metrics: []metrics.Metric{{Name: "arrived"}, {Name: "finish_time"}},
	}
}

var toys = Library{
	Kinds: []*Kind{
		{Name: "clockwork", Methods: []string{"tick"}, DefaultMethods: []string{"tick"}, Params: reflect.TypeFor[struct {
			Ticks int `key:"ticks" default:"1" min:"1"`
		}]()},
		toyKind("toy", nil),
		toyKind("mapped", map[string]string{"world.map": "maps/shipped.map"}),
		toyKind("furnished", map[string]string{"world.walls": "[[[0, 0], [1, 0], [1, 1]]]"}),
	},
	Embedded: fstest.MapFS{"demo.yaml": {Data: []byte("scenario: mapped")}, "maps/shipped.map": {Data: []byte("shipped")}},
}

// parseToy reads a spec that can name no file but the embedded ones.
func parseToy(text string, sets ...string) (*Spec, error) {
	return toys.Parse([]byte(text), "my.yaml", "", sets...)
}

func mustLoad(t testing.TB, text string, sets ...string) *Spec {
	t.Helper()
	s, err := parseToy(text, sets...)
	if err != nil {
		t.Fatalf("%v\nin:\n%.500s", err, text)
	}
	return s
}

func paramsOf(s *Spec, point, method int) *toy { return s.Params(point, method).Interface().(*toy) }

func resolved(t testing.TB, s *Spec) string {
	t.Helper()
	text, err := s.Resolved()
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// wantProblems requires exactly these lines. Each is "START…WORDS": the message
// starts with the first part and holds the second.
func wantProblems(t *testing.T, err error, wanted ...string) {
	t.Helper()
	if !errors.As(err, new(Problems)) {
		t.Fatalf("got %v, want the problems %q", err, wanted)
	}
	lines := strings.Split(err.Error(), "\n")
	if len(lines) != len(wanted) {
		t.Fatalf("got %d problems, want %q:\n%.2000s", len(lines), wanted, err)
	}
	for i, want := range wanted {
		if start, words, _ := strings.Cut(want, "…"); !strings.HasPrefix(lines[i], start) || !strings.Contains(lines[i], words) {
			t.Errorf("got  %.300s\nwant %s", lines[i], want)
		}
	}
}

func writeFile(t *testing.T, path string, data []byte) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, data, 0o666)); err != nil {
		t.Fatal(err)
	}
}
