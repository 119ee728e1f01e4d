package spec

import (
	"strings"
	"testing"
)

const manyMistakes = `seeds: 0
step: .nan
flock:
  cuont: -3
  radius: 0,25
  eye: nose
  view_radius: =2 * flock.radios
goals:
  - [1, 1]
  - [500, 1]
methods: [basic, astr]
sweep: {pond_depth: {from: 1, to: 2, step: 0}}
claims:
  - {id: a, metric: arived, method: astr, band: {min: x}}
`

func TestEveryMistakeIsReportedAtOnce(t *testing.T) {
	before := []string{
		"my.yaml:1: seeds: must be at least 1, got 0",
		"my.yaml:2: step: expected a finite number",
		`my.yaml:4: flock.cuont: unknown key; did you mean "count"?`,
		"my.yaml:4: flock.count: must be at least 1, got -3",
		"my.yaml:5: flock.radius: …decimal comma",
		"my.yaml:6: flock.eye: …choose from rim, center",
		`my.yaml:7: flock.view_radius: …did you mean "flock.radius"?`,
		`my.yaml:11: methods.1: …did you mean "astar"?`,
		"my.yaml:12: sweep.pond_depth.step: a step of 0",
		"my.yaml:14: claims.0.band.min: expected a finite number",
		`my.yaml:14: claims.0.metric: …did you mean "arrived"?`,
	}
	_, err := parseToy(manyMistakes + "scenario: toy")
	wantProblems(t, err, before...)

	_, err = parseToy(manyMistakes + "scenario: tyo")
	wantProblems(t, err, append(before, `my.yaml:15: scenario: …did you mean "toy"?`)...)

	_, err = parseToy(manyMistakes)
	wantProblems(t, err, append([]string{before[0], "my.yaml:1: scenario: this key is missing…choose from clockwork, toy"}, before[1:]...)...)
}

func TestTheScenarioChecksWhatItSafelyCan(t *testing.T) {
	const goals = "scenario: toy\ngoals:\n  - [1, 1]\n  - [500, 1]\n"
	_, err := parseToy(goals + "step: -1\nflok: {count: 2}")
	wantProblems(t, err, "my.yaml:4: goals.1: this is outside", "my.yaml:5: step: must be above 0", "my.yaml:6: flok: unknown key")

	// With no usable size, the goal cannot be blamed.
	_, err = parseToy(goals + "world: {size: [600]}")
	wantProblems(t, err, "my.yaml:5: world.size: expected two numbers")
	_, err = parseToy(goals + "world: {sise: [600, 600]}")
	wantProblems(t, err, "my.yaml:5: world.sise: unknown key")
}

func TestMistakesNameTheirCause(t *testing.T) {
	for text, want := range map[string]string{
		"flock: {radius: 0,25}":                                 `2: flock.radius: "0,25" has a decimal comma`,
		"flock: {radius: 0,25, count: 3}":                       `2: flock.radius: "0,25" has a decimal comma`,
		"flock: {count: '1,000'}":                               "2: flock.count: …thousands separator",
		"step: 1.000,5":                                         "2: step: …decimal comma",
		"world: {size: [40,5, 20]}":                             `2: world.size.x: "40,5" has a decimal comma`,
		"world: {size: [40,5,20,5]}":                            "2: world.size: …decimal comma",
		"sweep: {step: [0,5, 1]}":                               `2: step: "0,5" has a decimal comma`,
		"sweep: {step: [0,05]}":                                 `2: step: "0,05" has a decimal comma`,
		"sweep: {step: {from: 0,1, to: 1, step: 1}}":            "2: sweep.step.from: …decimal comma",
		"step: 1\nstep: 2":                                      "3: step: this duplicate key is also on line 2",
		"flock: {count: 1}\nflock.count: 2":                     "3: flock.count: this duplicate key is also on line 2",
		"sweep:\n  flock.count: [1]\n  flock: {count: [2]}":     "4: sweep.flock.count: this duplicate key",
		"flock:\n\tcount: 1":                                    "3: this line is indented with a tab",
		"flock:\n  count: 1\n\u00a0\u00a0radius: 1\n  eye: rim": "4: this line is laid out with no-break spaces",
		"---\nscenario: toy":                                    "2: a second YAML document",
		"flock: {<<: 5}":                                        "2: flock.<<: only keys can be merged",
		"flock: {<<: [{count: 1}, [2]]}":                        "2: flock.<<: only keys can be merged",
		"\nflock: *nowhere":                                     "3: …mark a value above with &nowhere",
		"[a]: 1":                                                "2: [a] cannot be a key",
		"usual: &u {count: 1}\nflock: *u":                       "2: usual: …call it x-usual",
		"flock: {count:3}":                                      "2: flock.count:3: …a space after the colon",
		"title: a: b":                                           "2: …quote any text that holds a colon",
		`world: {map: "C:\maps\x.map"}`:                         "2: …backslash",
		"count: 3":                                              "2: count: unknown key; did you mean flock.count?",
		"flock: {view: 3}":                                      `2: flock.view: unknown key; did you mean "view_radius"?`,
		"flock: 3":                                              "2: flock: expected keys",
		"flock: {count: 2.5}":                                   "2: flock.count: must be a whole number",
		"flock: {count: 1e9}":                                   "2: flock.count: must be at most 1000000",
		"flock: {radius: 2 m}":                                  "2: flock.radius: …with no unit",
		"step: .inf":                                            "2: step: expected a finite number",
		"step: Infinity":                                        "2: step: expected a finite number",
		"step: 1e999":                                           "2: step: expected a finite number",
		"pond_depth: 1e200":                                     "2: pond_depth: …within ±1e15",
		"world: {size: [40, -1]}":                               "2: world.size.y: must be above 0",
		"world: {size: [40, null]}":                             "2: world.size.y: this value is empty",
		"world: {wrap: maybe}":                                  "2: world.wrap: expected true or false",
		"world: {map: absent.map}":                              "2: world.map: there is no file absent.map",
		"world: {size: [1, 1], map: maps/shipped.map}":          "2: world.size: this cannot stand beside world.map",
		"pond: {radius: 1}":                                     "2: pond.center: this key is missing",
		"step: =1 / 0":                                          "2: step: …finite",
		"step: =sqrt(-1)":                                       "2: step: …finite",
		"step: =2 ^ 3":                                          "2: step: ^ is not one of",
		"step: =1,5":                                            "2: step: expected arithmetic",
		"step: =len(goals.pionts)":                              "2: step: goals.pionts is not a list",
		"step: =step + 1":                                       "2: step: …depend on each other",
		"methods: []":                                           "2: methods: the list is empty",
		"methods: basic, astar":                                 "2: methods.0: …put a list in [brackets]",
		"methods: [basic, BASIC]":                               "2: methods.1: two methods are called",
		"methods: [{name: mine}]":                               "2: methods.0: …add use:",
		`methods: [{name: "a\nb", use: basic}]`:                 "2: methods.0.name: …line break",
		"methods: [{use: basic, set: {seeds: 1}}]":              "2: methods.0.set.seeds: seeds is the same for all runs",
		"methods: [{use: basic, set: {flock.cont: 1}}]":         `2: methods.0.set.flock.cont: unknown key; did you mean "count"?`,
		"methods: [{use: basic, set: {step: 0}}]":               "2: step: must be above 0",
		"sweep: [1]":                                            "2: sweep: expected keys",
		"sweep: {step: 1}":                                      "2: sweep.step: expected a list",
		"sweep: {step: []}":                                     "2: sweep.step: expected a list",
		"sweep: {step: [1, 1.0]}":                               "2: sweep.step: 1 is listed twice",
		"sweep: {step: [1, 0]}":                                 "2: sweep.step: must be above 0",
		"sweep: {count: [1]}":                                   "2: sweep.count: unknown key; did you mean flock.count?",
		"sweep: {step.size: [1]}":                               "2: sweep.step.size: …step has no keys of its own",
		"sweep: {step: {from: 1, to: 2, step: -1}}":             "2: sweep.step.step: …change its sign",
		"sweep: {step: {from: 1, to: 2}}":                       "2: sweep.step.step: this key is missing",
		"sweep: {flock.count: [1], flock: [{}]}":                "2: sweep.flock: this would undo the sweep of flock.count",
		"copies: {a.map: ../../a.map}":                          "2: copies: …inside the spec's folder",
		"claims: [{id: a, metric: arrived, method: basic}]":     "2: claims.0: add a band",
		"claims: [{id: a, metric: arrived, less: [basic, astra]}]":                                                 `2: claims.0: …did you mean "astar"?`,
		"claims: [{id: a, text: one, and two, metric: arrived, less: [basic, astar]}]":                             "2: claims.0.and two: …in quotes",
		"claims: [&c {id: a, metric: arrived, less: [basic, astar]}, *c]":                                          "2: claims.1.id: two claims are called",
		"claims: [{id: a, metric: arrived, method: basic, growth: step, band: {max: 1}}]":                          "2: claims.0.growth: step is not swept",
		"sweep: {reach: [0, 1]}\nclaims: [{id: a, metric: arrived, method: basic, growth: reach, band: {max: 1}}]": "3: claims.0.growth: an exponent needs numbers above 0",
	} {
		t.Run(text, func(t *testing.T) {
			_, err := parseToy("scenario: toy\n" + text)
			wantProblems(t, err, "my.yaml:"+want)
		})
	}
}

func TestWhatIsNoSpec(t *testing.T) {
	for _, text := range []string{"", "# only a comment", "- a list", "words", "scenario:toy"} {
		_, err := parseToy(text)
		wantProblems(t, err, `my.yaml…as in "scenario: homing"`)
	}
	_, err := parseToy("PK\x03\x04\x00\x00")
	wantProblems(t, err, "my.yaml: this is not a text file")
	_, err = toys.Load("dmeo.yaml")
	wantProblems(t, err, `dmeo.yaml: there is no such file…did you mean "demo"?`)
	_, err = toys.Load(t.TempDir())
	wantProblems(t, err, "…this is a folder")
}

func TestBadOverrides(t *testing.T) {
	for set, want := range map[string]string{
		"step":              "expected KEY=VALUE",
		"flock..count=1":    "expected KEY=VALUE",
		"step=[1":           "this is not valid YAML",
		"step=0,1":          "step: …decimal comma",
		"flock.cuont=1":     "flock.cuont: unknown key",
		"flock.count.a.b=1": "flock.count: expected a single value",
		"goals.3=[1, 1]":    "goals.points.3: there is no such item",
		"methods=[dense]":   `methods.0: toy has no method "dense"`,
	} {
		_, err := parseToy("scenario: toy\ngoals: [[1, 1]]", set)
		wantProblems(t, err, "--set "+set+": "+want)
	}
}

func TestNamesSuitEverySystem(t *testing.T) {
	for _, name := range []string{
		"..", "../up", "/tmp/x", `a\b`, "C:x", ".work", "x.", "x ", " ", "", "a?", "a*", "a|b", "<a>", "a\tb", "a\nb",
		"CON", "nul", "Aux.txt", "com1", "LPT9.x", strings.Repeat("n", 201),
	} {
		_, err := parseToy("scenario: toy\nname: \"" + strings.NewReplacer(`\`, `\\`, "\n", `\n`).Replace(name) + `"`)
		wantProblems(t, err, "my.yaml:2: name: …cannot name a results folder")
	}
	for _, name := range []string{"two rooms", "café", "v1.2", "console", "a..b", "=1+1"} {
		if got := mustLoad(t, "scenario: toy\nname: "+name).Name; got != name {
			t.Errorf("the name %q became %q", name, got)
		}
	}
}
