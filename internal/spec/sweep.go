package spec

import (
	"math"
	"reflect"
	"slices"
	"strconv"
)

// MaxRuns is the most runs that one spec may ask for.
const MaxRuns = 10_000_000

// An Axis is one swept key.
type Axis struct {
	Key    string
	Unit   string
	Labels []string // its values, as tables show them
	values []*node
}

type sweepRange struct {
	From float64 `key:"from" doc:"The first value."`
	To   float64 `key:"to" doc:"The last value, included if a whole number of steps reaches it."`
	Step float64 `key:"step" doc:"The difference between values."`
}

// Points returns how many combinations the sweep has; 1 if there is no sweep.
func (s *Spec) Points() int {
	points := 1
	for _, axis := range s.Sweep {
		points *= len(axis.values)
	}
	return points
}

// SweptKeys returns the swept keys in the spec's order.
func (s *Spec) SweptKeys() []string {
	keys := make([]string, len(s.Sweep))
	for i, axis := range s.Sweep {
		keys[i] = axis.Key
	}
	return keys
}

// Labels returns each swept key's value at a point.
func (s *Spec) Labels(point int) []string {
	labels := make([]string, len(s.Sweep))
	for i, choice := range s.choices(point) {
		labels[i] = s.Sweep[i].Labels[choice]
	}
	return labels
}

// choices returns each axis's position at a point. The last changes fastest.
func (s *Spec) choices(point int) []int {
	choices := make([]int, len(s.Sweep))
	for i, axis := range slices.Backward(s.Sweep) {
		choices[i], point = point%len(axis.values), point/len(axis.values)
	}
	return choices
}

func (l *loader) readSweep(n *node) {
	if !given(n) {
		return
	}
	if n.kind != mapping {
		l.problems.add(n.at, "sweep", "expected keys with their values, as in {flock.count: [10, 20]}")
		return
	}
	isRange := func(n *node) bool { return n.get("from") != nil || n.get("to") != nil || n.get("step") != nil }
	for _, entry := range flatten(n, "", isRange) {
		if !given(entry.value) || !l.mayVary(entry, "sweep") {
			continue
		}
		axis := Axis{Key: entry.key, Unit: fieldAt(l.spec.Kind.Params, entry.key).Tag.Get("unit")}
		seen := map[string]bool{}
		for _, value := range l.sweepValues(entry.value, "sweep."+entry.key) {
			if number, err := parseNumber(value.text); err == nil {
				value = &node{kind: scalar, text: formatNumber(number), plain: true, at: value.at}
			}
			label := value.String()
			if seen[label] {
				l.problems.add(value.at, "sweep."+entry.key, "%s is listed twice; remove one", label)
			}
			seen[label] = true
			axis.Labels, axis.values = append(axis.Labels, label), append(axis.values, value.inLayer(fromSweep))
		}
		if len(axis.values) > 0 {
			l.spec.Sweep = append(l.spec.Sweep, axis)
		}
	}
}

func (l *loader) sweepValues(n *node, key string) []*node {
	if n.kind == list && len(n.items) > 0 {
		return n.items
	}
	if n.kind != mapping {
		l.problems.add(n.at, key, "expected a list of values or {from, to, step}, got %.60s", n)
		return nil
	}
	var r sweepRange
	before := len(l.problems)
	if l.decoder().decode(reflect.ValueOf(&r), n, key); len(l.problems) > before {
		return nil
	}
	const maxValues = 100_000
	steps := math.Floor((r.To-r.From)/r.Step + 1e-9)
	switch {
	case r.Step == 0:
		l.problems.add(n.locate("step"), key+".step", "a step of 0 never reaches the end; give the difference between values")
	case steps < 0:
		l.problems.add(n.locate("step"), key+".step", "this step leads away from %v; change its sign", r.To)
	case steps >= maxValues:
		l.problems.add(n.at, key, "this range has over %d values; use a larger step", maxValues)
	default:
		return r.values(int(steps), n.at)
	}
	return nil
}

func (r sweepRange) values(steps int, at origin) []*node {
	// Rounding to 13 digits of the range's scale turns 0.30000000000000004 into 0.3.
	decimals := max(0, 12-int(math.Floor(math.Log10(max(math.Abs(r.From), math.Abs(r.To), math.Abs(r.Step))))))
	values := make([]*node, steps+1)
	for i := range values {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(r.From+float64(i)*r.Step, 'f', decimals, 64), 64) // just printed
		if rounded == 0 {
			rounded = 0 // not −0
		}
		values[i] = &node{kind: scalar, text: formatNumber(rounded), at: at}
	}
	return values
}

// override is a value for a dotted key.
type override struct {
	key   string
	value *node
}

// flatten turns {a: {b: 1}} into a.b: 1, down to the mappings that isLeaf accepts.
func flatten(n *node, prefix string, isLeaf func(*node) bool) []override {
	var flat []override
	for i, name := range n.keys {
		if item := n.items[i]; item.kind == mapping && len(item.keys) > 0 && !isLeaf(item) {
			flat = append(flat, flatten(item, join(prefix, name), isLeaf)...)
		} else {
			flat = append(flat, override{join(prefix, name), item})
		}
	}
	return flat
}

// mayVary refuses a key that belongs to the whole experiment.
func (l *loader) mayVary(o override, where string) bool {
	if slices.ContainsFunc(commonKeys(), func(common string) bool { return under(o.key, common) }) {
		l.problems.add(o.value.at, where+"."+o.key, "%s is the same for all runs; set it at the top of the spec", o.key)
		return false
	}
	return true
}
