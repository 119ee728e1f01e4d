package fame

import (
	"math"

	"flockbench/internal/geom"
)

// A Mapping pairs points one to one: source i goes to target m[i].
type Mapping []int

// Distance returns the total length of the moves.
func (m Mapping) Distance(from, to []geom.Vec) float64 {
	total := 0.0
	for source, target := range m {
		total += from[source].Dist(to[target])
	}
	return total
}

// ShortMapping is the mapping of section 4.3, whose total distance is small. It
// pairs the two sets by halving them side by side, and then solves small
// groups of pairs exactly, in O(n log n) time overall.
func ShortMapping(from, to []geom.Vec) Mapping {
	const (
		groupSize   = 24
		passes      = 18
		goldenAngle = 2.399963229728653 // no two passes cut in the same direction
	)
	if len(from) <= groupSize {
		return ExactMapping(from, to)
	}
	m := make(Mapping, len(from))
	m.halve(marksOf(from, 0), marksOf(to, 0))
	keys := make([]geom.Vec, len(from))
	r := regrouper{mapping: m, from: from, to: to}
	for pass := range passes {
		// In turn, a group is pairs that start near each other, and pairs that end so.
		for source, target := range m {
			keys[source] = from[source].Lerp(to[target], float64(pass%2))
			// Every third pass takes long strips, so that a chain of moves can be cut short.
			if pass%3 == 2 {
				keys[source] = keys[source].Rotate(goldenAngle * float64(pass))
				keys[source].X /= math.Sqrt(float64(len(from))) / 2
			}
		}
		divide(marksOf(keys, goldenAngle*float64(pass)), (len(from)+groupSize-1)/groupSize, r.improve)
	}
	return m
}

// halve pairs the lower half of the sources with the lower half of the targets, and so on down.
func (m Mapping) halve(sources, targets []mark) {
	if len(sources) == 1 {
		m[sources[0].id] = targets[0].id
		return
	}
	k, scatter := len(sources)/2, scatterOf(sources).Add(scatterOf(targets))
	cut(sources, k, scatter)
	cut(targets, k, scatter)
	m.halve(sources[:k], targets[:k])
	m.halve(sources[k:], targets[k:])
}

// regrouper improves a mapping a group at a time.
type regrouper struct {
	mapping  Mapping
	from, to []geom.Vec

	solver       hungarian
	starts, ends []geom.Vec
	targets      []int
}

// improve shares a group's targets among its sources in the best way.
func (r *regrouper) improve(group []mark) {
	r.starts, r.ends, r.targets = r.starts[:0], r.ends[:0], r.targets[:0]
	for _, source := range group {
		target := r.mapping[source.id]
		r.starts, r.ends, r.targets = append(r.starts, r.from[source.id]), append(r.ends, r.to[target]), append(r.targets, target)
	}
	for i, j := range r.solver.solve(r.starts, r.ends) {
		r.mapping[group[i].id] = r.targets[j]
	}
}
