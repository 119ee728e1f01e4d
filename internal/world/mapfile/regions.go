package mapfile

import (
	"cmp"
	"math"
	"slices"

	"flockbench/internal/geom"
	"flockbench/internal/world"
)

// Region is a connected part of a map's free space. Parts that meet only at a
// corner are separate regions.
type Region struct {
	Area float64 // m²
	// Spot is a roomy point inside it, Clearance metres from the nearest wall.
	Spot      geom.Vec
	Clearance float64
}

// regionSets is a union-find forest, in which a root holds its region's totals.
type regionSets struct {
	parents []int
	regions []Region
}

func (r *regionSets) root(i int) int {
	for r.parents[i] != i {
		r.parents[i] = r.parents[r.parents[i]]
		i = r.parents[i]
	}
	return i
}

func (r *regionSets) join(a, b int) {
	if a, b = r.root(a), r.root(b); a == b {
		return
	}
	if r.regions[a].Clearance < r.regions[b].Clearance {
		a, b = b, a
	}
	r.parents[b] = a
	r.regions[a].Area += r.regions[b].Area
}

// spotFinder keeps the roomiest of the points that it is offered for a region.
type spotFinder struct {
	world    *world.World
	last     geom.Vec
	lastRoom float64
}

func (s *spotFinder) try(r *Region, p geom.Vec) {
	// Clearance grows no faster than distance, so a point near the last cannot be
	// much better. That spares most queries on a finely drawn curve, where they are dear.
	const worthwhile = 1.05
	if s.lastRoom+s.last.Dist(p) < worthwhile*r.Clearance {
		return
	}
	if s.last, s.lastRoom = p, s.world.Clearance(p); s.lastRoom >= r.Clearance {
		r.Spot, r.Clearance = p, s.lastRoom
	}
}

// Regions returns the map's regions, largest first.
func (m *Map) Regions() []Region {
	var sets regionSets
	var below []span
	var labelsBelow []int
	f, spots := m.ground.frame(), spotFinder{world: m.World, lastRoom: math.Inf(1)}
	// The strips gave no error when the world was built from them.
	_ = m.ground.eachStrip(func(s strip) error {
		spans := s.freeSpans()
		labels := slices.Repeat([]int{-1}, len(spans))
		for b, a := range touching(below, spans) {
			if labels[a] < 0 {
				labels[a] = labelsBelow[b]
			}
			sets.join(labels[a], labelsBelow[b])
		}
		for a, free := range spans {
			if labels[a] < 0 {
				labels[a] = len(sets.parents)
				sets.parents, sets.regions = append(sets.parents, labels[a]), append(sets.regions, Region{})
			}
			region, width := &sets.regions[sets.root(labels[a])], free.meanWidth()
			region.Area += width * (s.top - s.bottom) * f.scale * f.scale
			if width/2*f.scale > region.Clearance {
				spots.try(region, f.place(geom.V((free.left.bottom+free.left.top+width)/2, (s.bottom+s.top)/2)))
			}
		}
		below, labelsBelow = spans, labels
		return nil
	})
	var regions []Region
	for i, parent := range sets.parents {
		if parent == i {
			regions = append(regions, sets.regions[i])
		}
	}
	slices.SortStableFunc(regions, func(a, b Region) int { return cmp.Compare(b.Area, a.Area) })
	return regions
}
