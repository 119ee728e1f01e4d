package geom

import (
	"math"
	"slices"
)

// A Contact is how an outline meets itself.
type Contact int

// The contacts, from the least to the worst.
const (
	Apart    Contact = iota // the outline is simple
	Touching                // it meets itself, but still goes once round all that it encloses
	Crossing
)

// SelfContact returns the worst way in which two sides meet, other than as
// neighbours, and which they are. A repeated corner is no contact, and distances
// as small as rounding errors count as zero.
func (p Polygon) SelfContact() (worst Contact, first, second int) {
	var sides []int
	hair := 0.0
	for i, corner := range p {
		hair = max(hair, 1e-13*math.Abs(corner.X), 1e-13*math.Abs(corner.Y))
		if corner != p.Edge(i).B {
			sides = append(sides, i)
		}
	}
	for a, i := range sides {
		s := p.Edge(i)
		box := BoundsOf(s.A, s.B).Grow(hair)
		for b := a + 2; b < len(sides) && b-a < len(sides)-1; b++ {
			j := sides[b]
			switch o := p.Edge(j); {
			case !box.Overlaps(BoundsOf(o.A, o.B)):
			case s.parts(o, hair) && o.parts(s, hair):
				return Crossing, i, j
			case min(s.Dist2(o.A), s.Dist2(o.B), o.Dist2(s.A), o.Dist2(s.B)) > hair*hair:
			case p.miswoundBeside(s, hair) || p.miswoundBeside(o, hair):
				return Crossing, i, j
			case worst == Apart:
				worst, first, second = Touching, i, j
			}
		}
	}
	return worst, first, second
}

// parts reports whether o's ends lie on either side of s's line, by over a hair.
func (s Segment) parts(o Segment, hair float64) bool {
	along := s.B.Sub(s.A).Unit()
	a, b := along.Cross(o.A.Sub(s.A)), along.Cross(o.B.Sub(s.A))
	return min(a, b) < -hair && max(a, b) > hair
}

// miswoundBeside reports whether the outline goes twice, or the wrong way, round
// some ground beside a side. That tells a crossing at a corner from a touch.
func (p Polygon) miswoundBeside(side Segment, hair float64) bool {
	var cuts []float64
	for _, corner := range p {
		if side.Dist2(corner) <= hair*hair {
			cuts = append(cuts, corner.Dist(side.A))
		}
	}
	slices.Sort(cuts)
	along, area := side.B.Sub(side.A).Unit(), p.SignedArea()
	for i := 1; i < len(cuts); i++ {
		middle := side.A.Add(along.Scale((cuts[i-1] + cuts[i]) / 2))
		for _, offset := range [2]float64{-4 * hair, 4 * hair} {
			turns := p.turnsRound(middle.Add(along.Left().Scale(offset)))
			if turns != 0 && (turns*turns > 1 || float64(turns)*area <= 0) {
				return true
			}
		}
	}
	return false
}

// turnsRound returns how often the outline goes anticlockwise round q.
func (p Polygon) turnsRound(q Vec) (turns int) {
	for i := range p {
		side := p.Edge(i)
		switch x, crosses := side.CrossingAt(q.Y); {
		case !crosses || x <= q.X:
		case side.B.Y > side.A.Y:
			turns++
		default:
			turns--
		}
	}
	return turns
}
