package fame

import (
	"math"
	"slices"

	"flockbench/internal/geom"
	"flockbench/internal/sim"
)

// An auction is Bertsekas's algorithm for assignment, on a shortlist of targets for each source.
type auction struct {
	from, to []geom.Vec
	index    sim.Index // of the targets
	reach    float64   // takes in a target's nearest few neighbours

	offers []offer // source by source
	first  []int   // per source, its first offer
	prices []float64
}

type offer struct {
	target   int32
	distance float32
}

func newAuction(from, to []geom.Vec) *auction {
	var gaps []float64
	for i := 0; i < len(to); i += len(to)/16 + 1 {
		nearest := math.Inf(1)
		for j, other := range to {
			if j != i {
				nearest = min(nearest, other.Dist2(to[i]))
			}
		}
		gaps = append(gaps, math.Sqrt(nearest))
	}
	slices.Sort(gaps)
	a := &auction{from: from, to: to, reach: 1.7 * gaps[len(gaps)/2], prices: make([]float64, len(to))}
	targets := sim.NewState(to, 0, a.reach, 0)
	a.index = targets.Index
	a.index.Update(targets)
	return a
}

// shortlist offers each source the targets near either end of its move. They
// include its own, so every source can be served.
func (a *auction) shortlist(m Mapping) {
	a.offers, a.first = a.offers[:0], append(a.first[:0], 0)
	var found sim.Found
	for source, at := range a.from {
		found.Agents = found.Agents[:0]
		end := a.to[m[source]]
		a.index.Near(end, a.reach, &found)
		nearEnd := len(found.Agents)
		a.index.Near(at, a.reach, &found)
		for i, target := range found.Agents {
			if i < nearEnd || a.to[target].Dist(end) > a.reach {
				a.offers = append(a.offers, offer{target, float32(at.Dist(a.to[target]))})
			}
		}
		a.first = append(a.first, len(a.offers))
	}
}

// sell lets sources outbid each other until each has a target, and writes the outcome to m.
func (a *auction) sell(m Mapping, raise float64) {
	holders := slices.Repeat([]int{-1}, len(m))
	for next := range m {
		for source := next; source >= 0; {
			best, least, second := 0, math.Inf(1), math.Inf(1)
			for _, o := range a.offers[a.first[source]:a.first[source+1]] {
				if cost := float64(o.distance) + a.prices[o.target]; cost < least {
					best, least, second = int(o.target), cost, least
				} else if cost < second {
					second = cost
				}
			}
			// A source with a single offer would bid without limit.
			a.prices[best] += min(second-least, 100*a.reach) + raise
			m[source], holders[best], source = best, source, holders[best]
		}
	}
}
