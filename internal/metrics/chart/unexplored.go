package chart

import (
	"image/color"

	"flockbench/internal/geom"
	"flockbench/internal/metrics"
)

// Unexplored shades the cells that are not covered.
func (p *Panel) Unexplored(g *metrics.Ground, covered []bool, ink color.Color) {
	for row := range g.Rows {
		cells := covered[row*g.Cols : (row+1)*g.Cols]
		for col := 0; col < g.Cols; col++ {
			first := col
			for col < g.Cols && !cells[col] {
				col++
			}
			if col > first {
				// Rows overlap a little, or seams would show between them.
				low, high := geom.V(float64(first), float64(row)-0.1), geom.V(float64(col), float64(row)+1.1)
				p.Fill(geom.Rect{Min: g.Origin.Add(low.Scale(g.Cell)), Max: g.Origin.Add(high.Scale(g.Cell))}.Polygon(), ink)
			}
		}
	}
}
