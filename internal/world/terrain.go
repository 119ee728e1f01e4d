package world

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"flockbench/internal/geom"
)

// Terrain is a grid of heights, bilinear between its points. Its outermost
// points lie on the bounds, and beyond them it stays level.
type Terrain struct {
	bounds  geom.Rect
	rows    [][]float64 // from the bottom up
	perUnit geom.Vec    // grid lines per metre
}

// NewTerrain stretches rows of heights over bounds. The first row is the top, as on a map.
func NewTerrain(bounds geom.Rect, rows [][]float64) (*Terrain, error) {
	if len(rows) < 2 || len(rows[0]) < 2 {
		return nil, errors.New("a height grid needs at least 2 rows of 2 heights")
	}
	for i, row := range rows {
		if len(row) != len(rows[0]) {
			return nil, fmt.Errorf("row %d has %d heights, but the first has %d; make all rows as long", i+1, len(row), len(rows[0]))
		}
	}
	rows = slices.Clone(rows)
	slices.Reverse(rows)
	size := bounds.Size()
	return &Terrain{bounds, rows, geom.V(float64(len(rows[0])-1)/size.X, float64(len(rows)-1)/size.Y)}, nil
}

// Rows returns the heights as NewTerrain took them.
func (t *Terrain) Rows() [][]float64 {
	rows := slices.Clone(t.rows)
	slices.Reverse(rows)
	return rows
}

// At returns the height at p, and its gradient, which points uphill.
func (t *Terrain) At(p geom.Vec) (height float64, gradient geom.Vec) {
	col, u := gridPlace((p.X-t.bounds.Min.X)*t.perUnit.X, len(t.rows[0]))
	row, v := gridPlace((p.Y-t.bounds.Min.Y)*t.perUnit.Y, len(t.rows))
	south, north := t.rows[row][col:col+2], t.rows[row+1][col:col+2]
	southRise, northRise := south[1]-south[0], north[1]-north[0]
	low, high := south[0]+u*southRise, north[0]+u*northRise
	return low + v*(high-low), geom.V((southRise+v*(northRise-southRise))*t.perUnit.X, (high-low)*t.perUnit.Y)
}

// gridPlace returns the cell that holds x, and the share of the way across it.
func gridPlace(x float64, lines int) (cell int, share float64) {
	switch {
	case !(x > 0):
		return 0, 0
	case x >= float64(lines-1):
		return lines - 2, 1
	}
	return int(x), x - float64(int(x))
}

// Height returns the height at p.
func (t *Terrain) Height(p geom.Vec) float64 {
	height, _ := t.At(p)
	return height
}

// Hiking says what slopes do to an agent. A slope is rise over run.
type Hiking struct {
	MaxSlope float64 `key:"max_slope" default:"0.5" above:"0" doc:"The steepest ground that an agent can climb, as rise over run. It may go down any slope."`
	Uphill   float64 `key:"uphill" default:"2" min:"0" doc:"Going up a slope s, top speed is divided by 1 + uphill × s."`
	Downhill float64 `key:"downhill" default:"0.5" min:"0" doc:"Going down a slope s, top speed is multiplied by 1 + downhill × s, with s taken as max_slope at most."`
}

// Hills is a terrain with the rules for crossing it.
type Hills struct {
	*Terrain
	Hiking
}

// Pace returns the factor on top speed for an agent at p that goes in a direction.
func (h *Hills) Pace(p, direction geom.Vec) float64 {
	_, gradient := h.At(p)
	slope := gradient.Dot(direction.Unit())
	if slope > 0 {
		return 1 / (1 + h.Uphill*slope)
	}
	return 1 + h.Downhill*min(-slope, h.MaxSlope)
}

// Steep reports whether the ground at p is too steep to climb.
func (h *Hills) Steep(p geom.Vec) bool {
	_, gradient := h.At(p)
	return gradient.Len() > h.limit()
}

// limit lets ground that is exactly at MaxSlope be climbed, whatever the rounding.
func (h *Hills) limit() float64 { return h.MaxSlope * (1 + 1e-9) }

// Barrier returns the way uphill at the first place where a walk from a to b
// would gain height on steep ground. Zigzags are no way up either.
func (h *Hills) Barrier(a, b geom.Vec) (uphill geom.Vec, barred bool) {
	// Two samples to a cell, so that no ridge is stepped over.
	length := a.Dist(b)
	parts := math.Ceil(2 * max(math.Abs(b.X-a.X)*h.perUnit.X, math.Abs(b.Y-a.Y)*h.perUnit.Y))
	before, behind := h.At(a)
	for part := 1.0; part <= parts; part++ {
		height, ahead := h.At(a.Lerp(b, part/parts))
		steepest := ahead
		if behind.Len2() > ahead.Len2() {
			steepest = behind
		}
		if rise := height - before; rise > h.limit()*length/parts || rise > 0 && steepest.Len() > h.limit() {
			return steepest.Unit(), true
		}
		before, behind = height, ahead
	}
	return geom.Vec{}, false
}
