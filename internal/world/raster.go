package world

import (
	"math"

	"flockbench/internal/geom"
)

// Raster is the world as square cells, row by row from the bottom left.
type Raster struct {
	Origin     geom.Vec
	Cell       float64
	Cols, Rows int
	Blocked    []bool
}

// RasterCells returns how many cells Rasterize would make, without overflow.
func RasterCells(bounds geom.Rect, cell float64) float64 {
	return cellsAcross(bounds.Size().X, cell) * cellsAcross(bounds.Size().Y, cell)
}

func cellsAcross(length, cell float64) float64 { return max(1, math.Ceil(length/cell-1e-9)) }

// Center returns the middle of a cell.
func (r *Raster) Center(col, row int) geom.Vec {
	return geom.V(r.Origin.X+(float64(col)+0.5)*r.Cell, r.Origin.Y+(float64(row)+0.5)*r.Cell)
}

// Locate returns the cell that holds p, or the nearest one.
func (r *Raster) Locate(p geom.Vec) (col, row int) {
	return clampCell((p.X-r.Origin.X)/r.Cell, r.Cols), clampCell((p.Y-r.Origin.Y)/r.Cell, r.Rows)
}

// Rasterize blocks every cell where a disc of the given radius, placed at the
// cell's centre, would not fit.
func (w *World) Rasterize(cell, radius float64) *Raster {
	size := w.Bounds.Size()
	r := &Raster{Origin: w.Bounds.Min, Cell: cell, Cols: int(cellsAcross(size.X, cell)), Rows: int(cellsAcross(size.Y, cell))}
	r.Blocked = make([]bool, r.Cols*r.Rows)
	for _, o := range w.Obstacles {
		r.fill(o.Polygon)
	}
	cells := lattice{r.Origin, cell, 1 / cell, r.Cols, r.Rows}
	for _, wall := range w.walls {
		// Rounding must not close a passage that fits exactly.
		reach := (wall.radius + radius) * (1 - 1e-9)
		band := cells.band(wall.Segment, reach)
		for row := band.bottom; row <= band.top; row++ {
			for i, last := band.cells(row); i <= last; i++ {
				if center := r.Center(i-row*r.Cols, row); !r.Blocked[i] {
					r.Blocked[i] = wall.Dist2(center) < reach*reach || !w.Bounds.Contains(center)
				}
			}
		}
	}
	return r
}

// fill blocks the cells whose centres lie inside the polygon.
func (r *Raster) fill(polygon geom.Polygon) {
	box := geom.BoundsOf(polygon...)
	_, bottom := r.Locate(box.Min)
	_, top := r.Locate(box.Max)
	firstColFrom := func(x float64) int {
		return clampCell(math.Ceil((x-r.Origin.X)/r.Cell-0.5), r.Cols+1)
	}
	var crossings []float64
	for row := bottom; row <= top; row++ {
		crossings = polygon.CrossingsAt(r.Center(0, row).Y, crossings)
		for i := 1; i < len(crossings); i += 2 {
			for col, end := firstColFrom(crossings[i-1]), firstColFrom(crossings[i]); col < end; col++ {
				r.Blocked[row*r.Cols+col] = true
			}
		}
	}
}
