package fame

import (
	"math"
	"slices"

	"flockbench/internal/geom"
)

// ExactMapping returns the Mapping of least total distance, by the Hungarian
// method with shortest augmenting paths. Its time grows as the cube of the count.
func ExactMapping(from, to []geom.Vec) Mapping {
	var h hungarian
	return h.solve(from, to)
}

// hungarian keeps its scratch space from one problem to the next.
type hungarian struct {
	cost          []float64 // row by row
	price, reach  []float64 // per target: its dual value, and the shortest path to it
	holder, via   []int     // per target: who has it, and from whom the shortest path comes
	open, mapping []int
}

// solve's result is valid until the next call.
func (h *hungarian) solve(from, to []geom.Vec) Mapping {
	h.cost = slices.Grow(h.cost[:0], len(from)*len(to))
	h.price, h.reach, h.holder, h.via, h.open, h.mapping = h.price[:0], h.reach[:0], h.holder[:0], h.via[:0], h.open[:0], h.mapping[:0]
	for i, p := range from {
		for _, q := range to {
			h.cost = append(h.cost, p.Dist(q))
		}
		h.price, h.reach, h.holder = append(h.price, 0), append(h.reach, 0), append(h.holder, -1)
		h.via, h.open, h.mapping = append(h.via, 0), append(h.open, i), append(h.mapping, -1)
	}
	for source := range from {
		h.augment(source)
	}
	return h.mapping
}

// augment finds, as Dijkstra would, the cheapest chain of moves that frees a
// target for one more source, and makes them.
func (h *hungarian) augment(source int) {
	n := len(h.price)
	price, reach, via, open := h.price, h.reach[:n], h.via[:n], h.open
	for target := range reach {
		reach[target] = math.Inf(1)
	}
	row, offset, target := source, 0.0, 0
	for row >= 0 {
		cost, nearest, least := h.cost[row*n:][:n], 0, math.Inf(1)
		for i, t := range open {
			through := offset + cost[t] - price[t]
			if through < reach[t] {
				reach[t], via[t] = through, row
			}
			if reach[t] < least {
				nearest, least = i, reach[t]
			}
		}
		// Targets that are settled gather behind the open ones.
		last := len(open) - 1
		target, open[nearest], open[last], open = open[nearest], open[last], open[nearest], open[:last]
		if row = h.holder[target]; row >= 0 {
			offset = least - (h.cost[row*n+target] - price[target])
		}
	}
	for _, settled := range h.open[len(open):] {
		price[settled] += reach[settled] - reach[target]
	}
	for target >= 0 {
		row = via[target]
		h.holder[target], h.mapping[row], target = row, target, h.mapping[row]
	}
}
