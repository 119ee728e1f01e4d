package spec

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// origin says where a value was written.
type origin struct {
	file  string // or the flag that gave it
	line  int
	layer layer
}

// layer orders the sources of a value: a later one overrides an earlier one.
type layer int

const (
	fromDefault layer = iota
	fromFile
	fromFlag
	fromSweep
	fromMethod
)

// A Problem is one mistake in a spec. Its message includes the fix.
type Problem struct {
	File    string
	Line    int // 0 if unknown
	Key     string
	Message string
}

func (p Problem) Error() string {
	text := p.File
	if p.Line > 0 {
		text += fmt.Sprintf(":%d", p.Line)
	}
	if p.Key != "" {
		text += ": " + p.Key
	}
	return text + ": " + p.Message
}

// Problems is every mistake found in a spec, one to a line.
type Problems []Problem

func (ps Problems) Error() string {
	sorted := slices.SortedStableFunc(slices.Values(ps), func(a, b Problem) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line))
	})
	lines := make([]string, len(sorted))
	for i, p := range sorted {
		lines[i] = p.Error()
	}
	return strings.Join(lines, "\n")
}

const maxProblems = 100

func (ps *Problems) add(at origin, key, format string, args ...any) {
	p := Problem{at.file, at.line, key, fmt.Sprintf(format, args...)}
	// Every method and sweep point meets the same mistake.
	if len(*ps) < maxProblems && !slices.Contains(*ps, p) {
		*ps = append(*ps, p)
	}
}

// KeyError is a scenario's objection to a value. The loader adds file and line.
type KeyError struct{ Key, Message string }

func (e KeyError) Error() string { return e.Key + ": " + e.Message }

// Errorf returns a KeyError. List items go by number from 0, as in "goals.2".
// Combine several with errors.Join.
func Errorf(key, format string, args ...any) error {
	return KeyError{key, fmt.Sprintf(format, args...)}
}

// addChecked files what a scenario's Check returned under the lines of root.
func (ps *Problems) addChecked(root *node, err error) {
	var keyed KeyError
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		for _, part := range joined.Unwrap() {
			ps.addChecked(root, part)
		}
	} else if errors.As(err, &keyed) {
		ps.add(root.locate(keyed.Key), keyed.Key, "%s", keyed.Message)
	} else if err != nil {
		ps.add(origin{file: root.at.file}, "", "%v", err)
	}
}

// Suggest returns advice for a name that is not among the known ones.
func Suggest(name string, known []string) string {
	best, nearest := "", max(2, len(name)/3)+1
	for _, candidate := range known {
		if d := levenshtein.ComputeDistance(strings.ToLower(name), strings.ToLower(candidate)); d < nearest {
			best, nearest = candidate, d
		}
	}
	if best != "" {
		return fmt.Sprintf("did you mean %q?", best)
	}
	return "choose from " + strings.Join(known, ", ")
}

// match returns the known name that differs from name only in letter case.
func match(name string, known []string) (string, bool) {
	i := slices.IndexFunc(known, func(k string) bool { return strings.EqualFold(k, name) })
	if i < 0 {
		return name, false
	}
	return known[i], true
}
