// Package chart draws figures with gonum/plot. A Figure is a grid of Panels;
// Map, Bands, Lines and Intervals make the usual ones.
package chart

import (
	"fmt"
	"image/color"
	"io"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"flockbench/internal/geom"
)

// Formats lists the file types that Write knows.
var Formats = []string{"png", "svg", "pdf"}

// A Figure is one file of panels.
type Figure struct {
	Name    string // the file's name, without its extension
	Caption string
	Panels  []*Panel
	Cols    int // 0 puts all panels in one row
	// Width and Height are one panel's, in inches. 0 suits the first panel.
	Width, Height float64
}

// A Panel is one plot.
type Panel struct {
	*plot.Plot
	// View, if set, is the region that the panel shows, with a metre as long on
	// both axes.
	View *geom.Rect
}

// New returns an empty panel. Axis labels should give their units.
func New(title, xLabel, yLabel string) *Panel {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = title, xLabel, yLabel
	p.Title.TextStyle.Font, p.Title.Padding = sans(11), 4
	p.Legend.TextStyle.Font, p.Legend.Top, p.Legend.Left = sans(9), true, true
	p.Legend.XOffs, p.Legend.Padding = 4, 1
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = sans(10), sans(9)
		axis.Tick.Marker, axis.Tick.Length = roundTicks{}, 4
	}
	return &Panel{Plot: p}
}

func sans(size vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

// Write draws the figure in one of Formats.
func (f Figure) Write(w io.Writer, format string) error {
	cols := len(f.Panels)
	if f.Cols > 0 {
		cols = min(cols, f.Cols)
	}
	rows := (len(f.Panels) + cols - 1) / cols
	panelWidth, panelHeight := f.panelSize()
	width, height := panelWidth*vg.Length(cols), panelHeight*vg.Length(rows)

	var canvas vg.CanvasWriterTo
	switch format {
	case "png":
		canvas = palettedPNG{vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(110))}
	case "svg":
		canvas = vgsvg.New(width, height)
	case "pdf":
		canvas = vgpdf.New(width, height)
	default:
		return fmt.Errorf("cannot draw the format %q", format)
	}
	page := draw.New(canvas)
	page.SetColor(color.White)
	page.Fill(page.Path())
	tiles := draw.Tiles{Cols: cols, Rows: rows, PadX: 14, PadY: 12, PadTop: 6, PadBottom: 6, PadLeft: 6, PadRight: 12}
	for i, panel := range f.Panels {
		panel.draw(tiles.At(page, i%cols, i/cols))
	}
	_, err := canvas.WriteTo(w)
	return err
}

func (f Figure) panelSize() (width, height vg.Length) {
	w, h := f.Width, f.Height
	if w == 0 {
		w = 4.8
	}
	if view := f.Panels[0].View; h == 0 && view != nil {
		h = 0.8 + (w-0.7)*min(max(view.Size().Y/view.Size().X, 0.2), 1.5)
	} else if h == 0 {
		h = 0.72 * w
	}
	return vg.Length(w) * vg.Inch, vg.Length(h) * vg.Inch
}

func (p *Panel) draw(c draw.Canvas) {
	if p.View != nil {
		p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = p.View.Min.X, p.View.Max.X, p.View.Min.Y, p.View.Max.Y
		area, size := p.DataCanvas(c).Size(), p.View.Size()
		scale := min(area.X/vg.Length(size.X), area.Y/vg.Length(size.Y))
		spareX, spareY := area.X-scale*vg.Length(size.X), area.Y-scale*vg.Length(size.Y)
		c = draw.Crop(c, spareX/2, -spareX/2, spareY/2, -spareY/2)
	}
	p.Draw(c)
}

// Painter makes a function a plot.Plotter. Its at maps data to the canvas.
type Painter func(c draw.Canvas, at func(geom.Vec) vg.Point)

// Plot implements plot.Plotter.
func (paint Painter) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	paint(c, func(v geom.Vec) vg.Point { return vg.Point{X: x(v.X), Y: y(v.Y)} })
}

// Include widens the axes to show a point. Missing coordinates are ignored.
func (p *Panel) Include(point geom.Vec) {
	if geom.V(point.X, 0).Finite() {
		p.X.Min, p.X.Max = min(p.X.Min, point.X), max(p.X.Max, point.X)
	}
	if geom.V(0, point.Y).Finite() {
		p.Y.Min, p.Y.Max = min(p.Y.Min, point.Y), max(p.Y.Max, point.Y)
	}
}
