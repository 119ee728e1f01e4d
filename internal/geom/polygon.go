package geom

import "math"

// Polygon is a closed outline, convex or not, in either winding.
type Polygon []Vec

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

// CrossingAt returns where s crosses the horizontal line at y. The upper end
// does not count, so a line through a corner crosses an outline once.
func (s Segment) CrossingAt(y float64) (x float64, crosses bool) {
	if (s.A.Y > y) == (s.B.Y > y) {
		return 0, false
	}
	return s.A.X + (y-s.A.Y)/(s.B.Y-s.A.Y)*(s.B.X-s.A.X), true
}

// Place returns p scaled and turned about the origin, then moved by offset.
func (p Polygon) Place(scale, angle float64, offset Vec) Polygon {
	placed := make(Polygon, len(p))
	for i, corner := range p {
		placed[i] = corner.Scale(scale).Rotate(angle).Add(offset)
	}
	return placed
}
