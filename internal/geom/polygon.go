package geom

import (
	"math"
	"slices"
)

// Polygon is a closed outline, convex or not, in either winding.
type Polygon []Vec

// PolygonOf returns the polygon whose corners are given as x, y, x, y and so on.
func PolygonOf(xy ...float64) (p Polygon) {
	for pair := range slices.Chunk(xy, 2) {
		p = append(p, V(pair[0], pair[1]))
	}
	return p
}

// Edge returns the side that starts at corner i.
func (p Polygon) Edge(i int) Segment {
	if i == len(p)-1 {
		return Segment{p[i], p[0]}
	}
	return Segment{p[i], p[i+1]}
}

// SignedArea is positive for an anticlockwise outline.
func (p Polygon) SignedArea() float64 {
	twice := 0.0
	for i := 2; i < len(p); i++ {
		// Measured from a corner, so that far-off coordinates lose no digits.
		twice += p[i-1].Sub(p[0]).Cross(p[i].Sub(p[0]))
	}
	return twice / 2
}

// Area returns the enclosed area.
func (p Polygon) Area() float64 { return math.Abs(p.SignedArea()) }

// Contains reports whether q is inside, by the even-odd rule.
func (p Polygon) Contains(q Vec) bool {
	inside := false
	for i := range p {
		if x, crosses := p.Edge(i).CrossingAt(q.Y); crosses && q.X < x {
			inside = !inside
		}
	}
	return inside
}

// CrossingsAt returns where the outline crosses the horizontal line at y, from
// left to right, so that each pair bounds a stretch inside. It reuses xs.
func (p Polygon) CrossingsAt(y float64, xs []float64) []float64 {
	xs = xs[:0]
	for i := range p {
		if x, crosses := p.Edge(i).CrossingAt(y); crosses {
			xs = append(xs, x)
		}
	}
	slices.Sort(xs)
	return xs
}

// Place returns p scaled and turned about the origin, then moved by offset.
func (p Polygon) Place(scale, angle float64, offset Vec) Polygon {
	placed := make(Polygon, len(p))
	for i, corner := range p {
		placed[i] = corner.Scale(scale).Rotate(angle).Add(offset)
	}
	return placed
}

// Centroid returns the centre of the enclosed area, which must not be zero.
func (p Polygon) Centroid() Vec {
	var moment Vec
	for i := 2; i < len(p); i++ {
		a, b := p[i-1].Sub(p[0]), p[i].Sub(p[0])
		moment = moment.Add(a.Add(b).Scale(a.Cross(b)))
	}
	return p[0].Add(moment.Scale(1 / (6 * p.SignedArea())))
}

// Ring returns the outline as a chain that ends where it starts.
func (p Polygon) Ring() Polyline { return append(Polyline(p[:len(p):len(p)]), p[0]) }
