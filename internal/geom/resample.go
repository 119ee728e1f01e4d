package geom

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/simplify"
)

// Resample returns parts+1 points at equal distances along a chain that has some length.
func (l Polyline) Resample(parts int) Polyline {
	even, spacing, passed := make(Polyline, 0, parts+1), l.Length()/float64(parts), 0.0
	for i := 1; i < len(l); i++ {
		length := l[i-1].Dist(l[i])
		for len(even) < parts && float64(len(even))*spacing < passed+length {
			even = append(even, l[i-1].Lerp(l[i], (float64(len(even))*spacing-passed)/length))
		}
		passed += length
	}
	return append(even, l[len(l)-1])
}

// Simplify drops the points of a chain that Douglas and Peucker's method finds
// within tolerance of the rest.
func (l Polyline) Simplify(tolerance float64) Polyline {
	line := make(orb.LineString, len(l))
	for i, p := range l {
		line[i] = orb.Point{p.X, p.Y}
	}
	var kept Polyline
	for _, p := range simplify.DouglasPeucker(tolerance).LineString(line) {
		kept = append(kept, V(p.X(), p.Y()))
	}
	return kept
}

// Dist returns the distance from p to the chain.
func (l Polyline) Dist(p Vec) float64 {
	least := p.Dist2(l[0])
	for i := 1; i < len(l); i++ {
		least = min(least, Segment{l[i-1], l[i]}.Dist2(p))
	}
	return math.Sqrt(least)
}
