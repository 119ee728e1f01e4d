package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"flockbench/internal/geom"
)

// Fill paints the inside of a polygon.
func (p *Panel) Fill(polygon geom.Polygon, ink color.Color) {
	p.Add(Painter(func(c draw.Canvas, at func(geom.Vec) vg.Point) {
		c.FillPolygon(ink, c.ClipPolygonXY(project(polygon, at)))
	}))
}

// Stroke draws a chain, with a width in points.
func (p *Panel) Stroke(line geom.Polyline, ink color.Color, width float64) {
	p.Add(Painter(func(c draw.Canvas, at func(geom.Vec) vg.Point) {
		c.StrokeLines(draw.LineStyle{Color: ink, Width: vg.Length(width)}, c.ClipLinesXY(thin(project(line, at)))...)
	}))
}

// Outline draws a polygon's sides.
func (p *Panel) Outline(polygon geom.Polygon, ink color.Color, width float64) {
	if len(polygon) > 0 {
		p.Stroke(polygon.Ring(), ink, width)
	}
}

// Disc draws a circle to scale, but with a radius of at least some points.
func (p *Panel) Disc(disc geom.Circle, ink color.Color, atLeast float64) {
	p.Add(Painter(func(c draw.Canvas, at func(geom.Vec) vg.Point) {
		radius := vg.Length(atLeast)
		if disc.Radius > 0 {
			radius = max(radius, at(disc.Center.Add(geom.V(disc.Radius, 0))).X-at(disc.Center).X)
		}
		c.DrawGlyph(draw.GlyphStyle{Color: ink, Radius: radius, Shape: draw.CircleGlyph{}}, at(disc.Center))
	}))
}

// Dot marks a point, with a radius in points.
func (p *Panel) Dot(point geom.Vec, ink color.Color, radius float64) {
	p.Disc(geom.Circle{Center: point}, ink, radius)
}

// Note writes text above and to the right of a point.
func (p *Panel) Note(point geom.Vec, text string) {
	p.Add(Painter(func(c draw.Canvas, at func(geom.Vec) vg.Point) {
		if c.Contains(at(point)) {
			c.FillText(p.Legend.TextStyle, at(point).Add(vg.Point{X: 4, Y: 2}), text)
		}
	}))
}

// CircleOutline returns a polygon that looks like the circle.
func CircleOutline(c geom.Circle) geom.Polygon {
	outline := make(geom.Polygon, 48)
	for i := range outline {
		outline[i] = c.Center.Add(geom.Polar(c.Radius, 2*math.Pi*float64(i)/float64(len(outline))))
	}
	return outline
}

func project(points []geom.Vec, at func(geom.Vec) vg.Point) []vg.Point {
	projected := make([]vg.Point, len(points))
	for i, point := range points {
		projected[i] = at(point)
	}
	return projected
}

// thin drops points too close to the one before to be seen.
func thin(points []vg.Point) []vg.Point {
	kept := points[:0]
	for i, point := range points {
		if i == 0 || i == len(points)-1 {
			kept = append(kept, point)
		} else if gap := point.Sub(kept[len(kept)-1]); gap.Dot(gap) > 0.5 {
			kept = append(kept, point)
		}
	}
	return kept
}
