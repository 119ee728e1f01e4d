package fame

import (
	"math"
	"math/rand/v2"
	"slices"

	"flockbench/internal/behaviors"
	"flockbench/internal/geom"
	"flockbench/internal/sim"
)

// packing is the least distance between filled slots that can be counted on, as
// a share of their Spacing.
const packing = 0.75

// Spacing returns the side of the square that each of count agents has in an area.
func Spacing(area float64, count int) float64 { return math.Sqrt(area / float64(count)) }

// LeastArea returns the area that Fill needs to keep discs of a radius apart.
func LeastArea(count int, radius float64) float64 {
	spacing := 2 * radius / packing
	return float64(count) * spacing * spacing
}

// Fill is the uniform sampling of section 4.1: count points spread evenly inside
// a simple polygon. It cuts the polygon into parts of equal area, and rounds
// them off by Lloyd's algorithm.
func Fill(shape geom.Polygon, count int, rng *rand.Rand) []geom.Vec {
	if count == 0 {
		return nil
	}
	// A random tilt keeps the grid of specks from lining up with a thin arm.
	tilt := 2 * math.Pi * rng.Float64()
	tilted := shape.Place(1, tilt, geom.Vec{})
	specks := specksOf(tilted, max(12*count, 2000))
	var sites []geom.Vec
	divide(specks, count, func(part []mark) {
		for i := range part {
			part[i].id = len(sites)
		}
		sites = append(sites, centerOf(part, tilted))
	})
	// Few slots can afford more rounds, and each one's place shows more.
	rounds := min(max(4000/count, 6), 30)
	l := lloyd{shape: tilted, specks: specks, sites: sim.NewState(sites, 0, 2*Spacing(shape.Area(), count), 0)}
	for range rounds {
		l.relax()
	}
	// Lloyd's algorithm is slow to part the last few close pairs.
	for range 40 {
		if !l.part(packing * Spacing(shape.Area(), count)) {
			break
		}
	}
	return geom.Polygon(sites).Place(1, -tilt, geom.Vec{})
}

// specksOf returns the points of a square grid that lie in a shape, about as many as wanted.
func specksOf(shape geom.Polygon, wanted int) []mark {
	box := geom.BoundsOf(shape...)
	specks := make([]mark, 0, wanted+wanted/8)
	var crossings []float64
	for pitch := Spacing(shape.Area(), wanted); len(specks) < wanted/2; pitch /= 1.5 {
		specks = specks[:0]
		for row := 0.5; row*pitch < box.Size().Y; row++ {
			y := box.Min.Y + row*pitch
			crossings = shape.CrossingsAt(y, crossings)
			for inside := range slices.Chunk(crossings, 2) {
				for col := math.Floor(inside[0]/pitch) + 1; col*pitch < inside[1]; col++ {
					specks = append(specks, mark{at: geom.V(col*pitch, y)})
				}
			}
		}
	}
	return specks
}

// centerOf returns a part's centroid or, if the part bends round it, one of its specks.
func centerOf(part []mark, shape geom.Polygon) geom.Vec {
	var sum geom.Vec
	for _, speck := range part {
		sum = sum.Add(speck.at)
	}
	if center := sum.Scale(1 / float64(len(part))); shape.Contains(center) {
		return center
	}
	return part[len(part)/2].at
}

// lloyd holds sites, and specks whose id is the site that owns them.
type lloyd struct {
	shape  geom.Polygon
	specks []mark
	sites  *sim.State

	rivals sim.Found
}

// relax gives each speck to its nearest site, and moves each site to the middle of its specks.
func (l *lloyd) relax() {
	sites := l.sites.Pos
	cells := make([]struct {
		reach2, count float64
		sum           geom.Vec
		first, end    int // in rivals
	}, len(sites))
	for _, speck := range l.specks {
		if d2 := speck.at.Dist2(sites[speck.id]); d2 > cells[speck.id].reach2 {
			cells[speck.id].reach2 = d2
		}
	}
	// Only a site within twice a cell's reach can take a speck from it.
	l.sites.Index.Update(l.sites)
	l.rivals.Agents = l.rivals.Agents[:0]
	for i, site := range sites {
		cells[i].first = len(l.rivals.Agents)
		l.sites.Index.Near(site, 2*math.Sqrt(cells[i].reach2), &l.rivals)
		cells[i].end = len(l.rivals.Agents)
	}
	for i := range l.specks {
		speck := &l.specks[i]
		least := speck.at.Dist2(sites[speck.id])
		for _, rival := range l.rivals.Agents[cells[speck.id].first:cells[speck.id].end] {
			if d2 := speck.at.Dist2(sites[rival]); d2 < least {
				least, speck.id = d2, int(rival)
			}
		}
		cell := &cells[speck.id]
		cell.sum, cell.count = cell.sum.Add(speck.at), cell.count+1
	}
	const overshoot = 1.5 // converges in fewer rounds
	for i, cell := range cells {
		if next := sites[i].Lerp(cell.sum.Scale(1/cell.count), overshoot); cell.count > 0 && l.shape.Contains(next) {
			sites[i] = next
		}
	}
}

// part pushes apart the sites that are closer than gap, and reports whether there were any.
func (l *lloyd) part(gap float64) (found bool) {
	sites, view := l.sites.Pos, sim.View{State: l.sites}
	l.sites.Index.Update(l.sites)
	for i := range sites {
		for _, other := range view.Neighbors(i, gap) {
			offset := sites[other].Sub(sites[i])
			push := behaviors.Away(offset, i, int(other)).Scale(1.03*gap - offset.Len())
			if found = true; l.shape.Contains(sites[i].Add(push)) {
				sites[i] = sites[i].Add(push)
			}
		}
	}
	return found
}
