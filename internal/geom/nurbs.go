package geom

import (
	"errors"
	"fmt"
	"slices"
	"sort"
)

// NURBS is a non-uniform rational B-spline.
type NURBS struct {
	degree  int
	points  []Vec
	weights []float64
	knots   []float64
}

// ErrKnots and ErrWeights tell which part of a curve NewNURBS refused.
var (
	ErrKnots   = errors.New("bad knot vector")
	ErrWeights = errors.New("bad weights")
)

// NewNURBS checks and returns a curve. Nil weights are all 1. Nil knots are
// evenly spaced and clamped, so the curve runs from the first point to the last.
func NewNURBS(degree int, points []Vec, weights, knots []float64) (*NURBS, error) {
	if degree < 1 || len(points) <= degree {
		return nil, fmt.Errorf("a curve of degree %d needs at least %d control points, got %d", degree, max(degree+1, 2), len(points))
	}
	if weights == nil {
		weights = slices.Repeat([]float64{1}, len(points))
	}
	if len(weights) != len(points) {
		return nil, fmt.Errorf("%w: %d control points need as many weights, got %d", ErrWeights, len(points), len(weights))
	}
	if least := slices.Min(weights); !(least > 0) {
		return nil, fmt.Errorf("%w: each must be above 0, got %v", ErrWeights, least)
	}
	if knots == nil {
		for i := range len(points) + degree + 1 {
			knots = append(knots, float64(min(max(i, degree), len(points))-degree))
		}
	}
	c := &NURBS{degree, points, weights, knots}
	if err := c.checkKnots(); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrKnots, err)
	}
	return c, nil
}

func (c *NURBS) checkKnots() error {
	if want := len(c.points) + c.degree + 1; len(c.knots) != want {
		return fmt.Errorf("%d control points of degree %d need %d knots, got %d", len(c.points), c.degree, want, len(c.knots))
	}
	for i := 1; i < len(c.knots); i++ {
		if !(c.knots[i] >= c.knots[i-1]) {
			return fmt.Errorf("knots must never decrease, but %v follows %v", c.knots[i], c.knots[i-1])
		}
	}
	first, last := c.Domain()
	if first == last {
		return fmt.Errorf("the curve runs from knot %d to knot %d, and both are %v; spread them out", c.degree+1, len(c.points)+1, first)
	}
	for i, knot := range c.knots[:len(c.points)+1] {
		if knot > first && knot < last && c.knots[i+c.degree] == knot {
			return fmt.Errorf("the inner knot %v is repeated more than the degree, %d, which would break the curve", knot, c.degree)
		}
		if i < len(c.points) && c.knots[i+c.degree+1] == knot {
			return fmt.Errorf("the knot %v is repeated more than degree + 1 = %d times", knot, c.degree+1)
		}
	}
	return nil
}

// Domain returns the parameters at which the curve starts and ends.
func (c *NURBS) Domain() (first, last float64) { return c.knots[c.degree], c.knots[len(c.points)] }

// At returns the point at a parameter, by de Boor's algorithm on weighted points.
func (c *NURBS) At(u float64) Vec {
	first, last := c.Domain()
	u = min(max(u, first), last)
	span := sort.Search(len(c.knots), func(i int) bool { return c.knots[i] > u || c.knots[i] == last }) - 1
	base := span - c.degree
	points, weights := slices.Clone(c.points[base:span+1]), slices.Clone(c.weights[base:span+1])
	for i := range points {
		points[i] = points[i].Scale(weights[i])
	}
	for level := 1; level <= c.degree; level++ {
		for i := c.degree; i >= level; i-- {
			low, high := c.knots[base+i], c.knots[span+1+i-level]
			share := (u - low) / (high - low)
			points[i], weights[i] = points[i-1].Lerp(points[i], share), weights[i-1]+share*(weights[i]-weights[i-1])
		}
	}
	return points[c.degree].Scale(1 / weights[c.degree])
}

// Flatten returns a chain that strays from the curve by about tolerance at most.
func (c *NURBS) Flatten(tolerance float64) Polyline {
	// An S-bend's middle lies on its chord, so the first few halvings are not optional.
	const leastDepth, mostDepth = 3, 24
	first, _ := c.Domain()
	line := Polyline{c.At(first)}
	var extend func(from, to float64, depth int)
	extend = func(from, to float64, depth int) {
		chord, middle := Segment{line[len(line)-1], c.At(to)}, (from+to)/2
		if depth < leastDepth || depth < mostDepth && chord.Dist2(c.At(middle)) > tolerance*tolerance {
			extend(from, middle, depth+1)
			extend(middle, to, depth+1)
		} else {
			line = append(line, chord.B)
		}
	}
	for i := c.degree; i < len(c.points); i++ {
		if c.knots[i] < c.knots[i+1] {
			extend(c.knots[i], c.knots[i+1], 0)
		}
	}
	return line
}
