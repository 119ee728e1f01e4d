package spec

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// allocated stands in for a stopwatch, which a busy machine would upset.
func allocated(work func()) (megabytes uint64) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return (after.TotalAlloc - before.TotalAlloc) >> 20
}

func numbered(format string, count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}

func TestLimitsAreRefusedBeforeAllocating(t *testing.T) {
	const wide = "{from: 1, to: 100000, step: 1}"
	for name, c := range map[string]struct{ text, want string }{
		"values":        {"goals: [" + strings.Repeat("1,", 3_000_000) + "]", "over the limit of 300000 values"},
		"alias bomb":    {"x-0: &a0 [1, 1]\n" + numbered("x-%[2]d: &a%[2]d [*a%[1]d, *a%[1]d, *a%[1]d, *a%[1]d]\n", 30), "over the limit of 300000 values"},
		"text bomb":     {"x-a: &a " + strings.Repeat("w", 100_000) + "\ngoals: [" + strings.Repeat("*a, ", 1000) + "]", "or 8 MB"},
		"merge bomb":    {"x-0: &a0 {k: 1}\n" + numbered("x-%[2]d: &a%[2]d {<<: [*a%[1]d, *a%[1]d, *a%[1]d]}\n", 25), "over the limit of 300000 values"},
		"own alias":     {"goals: &a [*a]", "deeper than the limit of 64"},
		"nesting":       {"goals: " + strings.Repeat("[", 100) + strings.Repeat("]", 100), "deeper than the limit of 64"},
		"deep nesting":  {"goals: " + strings.Repeat("[", 100_000), "deeper than the limit of 64"},
		"keys":          {numbered("k%d: %d\n", 20_000), "over the limit of 1000 keys"},
		"methods":       {"methods: [" + numbered("{name: m%d-%d, use: basic}, ", 2000) + "]", "over the limit of 1000 methods"},
		"claims":        {"claims: [" + numbered("{id: c%d-%d}, ", 2000) + "]", "up to 1000 claims"},
		"corners":       {"world: {walls: [[" + numbered("[%d, %d], ", 5001) + "]]}", "5001 corners are over the limit of 5000"},
		"formula":       {"step: =" + strings.Repeat("(", 100_000), "over the limit of 500 characters"},
		"seeds":         {"seeds: 6e6", "12000000 runs, over the limit of 10000000"},
		"range":         {"sweep: {step: {from: 1, to: 1e15, step: 1e-300}}", "over the limit of 100000 values"},
		"sweep":         {"sweep: {step: " + wide + ", reach: " + wide + ", pond_depth: " + wide + ", flock.count: " + wide + "}", "2e+21 runs, over the limit"},
		"one long word": {"methods: [" + strings.Repeat("w", 1_000_000) + "]", "has no method"},
	} {
		t.Run(name, func(t *testing.T) {
			var err error
			if used := allocated(func() { _, err = parseToy("scenario: toy\n" + c.text) }); used > 30 {
				t.Errorf("refusing took %d MB", used)
			}
			wantProblems(t, err, "my.yaml…"+c.want)
		})
	}
}

func TestAHugeFileIsNotRead(t *testing.T) {
	path := filepath.Join(t.TempDir(), "huge.yaml")
	writeFile(t, path, nil)
	if err := os.Truncate(path, maxSpecBytes+1); err != nil {
		t.Fatal(err)
	}
	_, err := toys.Load(path)
	wantProblems(t, err, path+"…larger than the limit of 8 MB")
}

func TestAFloodOfMistakesIsCutShort(t *testing.T) {
	_, err := parseToy("scenario: toy\nstep: 0\nsweep: {flock.count: {from: -5000, to: 5, step: 1}}")
	if lines := strings.Split(err.Error(), "\n"); len(lines) > 5 || !strings.Contains(lines[0], "step: must be above 0") {
		t.Errorf("got %v", err)
	}
	_, err = parseToy("scenario: toy\n" + numbered("k%d: %d\n", 500))
	if !strings.HasSuffix(err.Error(), "fix these first") {
		t.Errorf("got %v", err)
	}
}

const largeSweep = "scenario: toy\nseeds: 1\nmethods: [basic]\nsweep:\n  pond_depth: {from: 1001, to: 2000, step: 1}\n  flock.count: {from: 1, to: 100, step: 1}\n"

func TestALargeSweepIsSampledAndTheRestVerified(t *testing.T) {
	var s *Spec
	if used := allocated(func() { s = mustLoad(t, largeSweep) }); used > 30 || s.Runs() != 100_000 {
		t.Errorf("%d runs took %d MB to load", s.Runs(), used)
	}
	wantProblems(t, s.Verify(233*100+7, 0), "my.yaml:5: pond_depth: this one depth is unlucky")
	if err := s.Verify(234*100+7, 0); err != nil {
		t.Error(err)
	}

	// The sample holds the corners, wherever in its list an extreme stands, and every word.
	_, err := parseToy(largeSweep + "  world.size.x: [60, 50, 70]\n  goals.0.x: [1, 55, 2]\ngoals: [[1, 1]]")
	wantProblems(t, err, "my.yaml:9: goals.0: this is outside")
	_, err = parseToy(largeSweep + "  flock.eye: [rim, nose, center]")
	wantProblems(t, err, `my.yaml:7: flock.eye: "nose" is not a choice`)
}

func BenchmarkLoad100000Runs(b *testing.B) {
	for b.Loop() {
		mustLoad(b, largeSweep)
	}
}
