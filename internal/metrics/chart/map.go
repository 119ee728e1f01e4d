package chart

import (
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"flockbench/internal/geom"
	"flockbench/internal/metrics"
)

// Map returns a panel that shows a scene's walls and obstacles to scale. Change
// its View to zoom in.
func Map(title string, scene metrics.Scene) *Panel {
	p := Plane(title, FreeView(scene))
	p.Obstacles(scene)
	return p
}

// Plane returns an empty panel that shows a region to scale.
func Plane(title string, view geom.Rect) *Panel {
	p := New(title, "x (m)", "y (m)")
	p.View = &view
	return p
}

// Obstacles draws a scene's walls and obstacles over what the panel has.
func (p *Panel) Obstacles(scene metrics.Scene) {
	// One path, all wound alike, shows no seam where obstacles abut or overlap.
	p.Add(Painter(func(c draw.Canvas, at func(geom.Vec) vg.Point) {
		var path vg.Path
		for _, o := range scene.Obstacles {
			outline := o.Polygon
			if o.Circle != nil {
				outline = CircleOutline(*o.Circle)
			}
			corners := c.ClipPolygonXY(project(outline, at))
			if len(corners) == 0 {
				continue
			}
			if outline.SignedArea() < 0 {
				slices.Reverse(corners)
			}
			path.Move(corners[0])
			for _, corner := range corners[1:] {
				path.Line(corner)
			}
			path.Close()
		}
		if c.SetColor(Solid); len(path) > 0 {
			c.Fill(path)
		}
	}))
	if !scene.Open {
		p.Outline(scene.Bounds.Polygon(), Ink, 0.8)
	}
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

// Outline draws a polygon's sides.
func (p *Panel) Outline(polygon geom.Polygon, ink color.Color, width float64) {
	if len(polygon) > 0 {
		p.Stroke(append(geom.Polyline(slices.Clone(polygon)), polygon[0]), ink, width)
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

// Goals rings a scene's goals, and numbers them if there are several.
func (p *Panel) Goals(scene metrics.Scene) {
	for i, goal := range scene.Goals {
		p.Outline(CircleOutline(geom.Circle{Center: goal, Radius: scene.GoalRadius}), Black, 0.8)
		if p.Dot(goal, Black, 1.5); len(scene.Goals) > 1 {
			p.Note(goal, strconv.Itoa(i+1))
		}
	}
}

// Graph draws a roadmap. With weights, a heavier edge is wider.
func (p *Panel) Graph(g *metrics.Graph, weights []float64, ink color.Color) {
	heaviest := slices.Max(append([]float64{math.SmallestNonzeroFloat64}, weights...))
	for i, edge := range g.Edges {
		width := 0.6
		if weights != nil {
			width = 0.25 + 3*math.Sqrt(max(weights[i], 0)/heaviest)
		}
		p.Stroke(geom.Polyline{g.Nodes[edge[0]], g.Nodes[edge[1]]}, ink, width)
	}
	for _, node := range g.Nodes {
		p.Dot(node, ink, 1.1)
	}
}

// Tracks draws where every agent of a film went.
func (p *Panel) Tracks(film *metrics.Film, ink color.NRGBA) {
	ink = Fade(ink, min(0.8, max(0.25, 4/float64(len(film.Radii)))))
	size := film.Scene.Bounds.Size()
	for agent := range film.Radii {
		var track geom.Polyline
		for i := range film.Frames {
			frame := &film.Frames[i]
			wrapped := film.Scene.Wrap && len(track) > 0 && track[len(track)-1].Dist(frame.Pos[agent]) > min(size.X, size.Y)/2
			if wrapped || !frame.Present(agent) {
				p.Stroke(track, ink, 0.5)
				track = nil
			}
			if frame.Present(agent) {
				track = append(track, frame.Pos[agent])
			}
		}
		p.Stroke(track, ink, 0.5)
	}
}

// Bodies draws a frame's agents to scale, or as dots if they are too small to
// see. Leaders are black.
func (p *Panel) Bodies(frame *metrics.Frame, radii []float64, ink color.NRGBA) {
	for agent, at := range frame.Pos {
		body := geom.Circle{Center: at, Radius: radii[agent]}
		switch {
		case !frame.Present(agent):
		case frame.Leaders != nil && frame.Leaders[agent]:
			p.Disc(body, Black, 1.8)
		default:
			p.Disc(body, ink, 1.3)
		}
	}
}
