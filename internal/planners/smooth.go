package planners

import (
	"slices"

	"flockbench/internal/geom"
	"flockbench/internal/world"
)

// retractChain moves a chain's inner points away from the walls, until they
// have enough clearance or lie on the medial axis. A point stays on the chain
// only where the disc could not otherwise get through.
func retractChain(w *world.World, radius float64, chain geom.Polyline, enough float64) geom.Polyline {
	moved := slices.Clone(chain)
	for i := 1; i < len(chain)-1; i++ {
		moved[i], _ = retract(w, chain[i], enough)
	}
	joined := append(make(geom.Polyline, 0, len(chain)), moved[0])
	for i := 1; i < len(chain); i++ {
		if (moved[i-1] != chain[i-1] || moved[i] != chain[i]) && !w.Clear(moved[i-1], moved[i], radius) {
			// Clearance only grows along a retraction, so going back is safe.
			joined = append(joined, chain[i-1], chain[i])
		}
		joined = append(joined, moved[i])
	}
	return slices.Compact(joined)
}

// shortcut skips points wherever the straight way keeps the wanted clearance,
// or nearly as much as the stretch that it replaces.
func shortcut(w *world.World, radius float64, chain geom.Polyline, wanted float64) geom.Polyline {
	const (
		slack    = 0.9 // a chord between two points by a corner passes a little closer than they do
		patience = 8   // blocked tries before giving up on seeing further
	)
	room := make([]float64, len(chain))
	for i, p := range chain {
		room[i] = wanted
		if contact, near := w.Nearest(p, wanted); near {
			room[i] = contact.Distance
		}
	}
	short := geom.Polyline{chain[0]}
	for from := 0; from < len(chain)-1; {
		best := from + 1
		for to := from + 2; to < len(chain) && to <= best+patience; to++ {
			// One tight spot must not excuse a long stretch that hugs the walls.
			keep := wanted
			if chain[from].Dist(chain[to]) <= 4*wanted {
				keep = slices.Min(room[from : to+1])
			}
			if w.Clear(chain[from], chain[to], max(radius, slack*keep)) {
				best = to
			}
		}
		short, from = append(short, chain[best]), best
	}
	return short
}
