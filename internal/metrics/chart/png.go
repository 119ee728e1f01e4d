package chart

import (
	"bytes"
	"cmp"
	"image"
	"image/color"
	"image/png"
	"io"
	"maps"
	"slices"

	"gonum.org/v1/plot/vg/vgimg"
)

// palettedPNG writes 256 colours, which look the same in a chart and take a
// third of the space.
type palettedPNG struct{ *vgimg.Canvas }

func (c palettedPNG) WriteTo(w io.Writer) (int64, error) {
	var file bytes.Buffer
	if err := png.Encode(&file, Paletted(c.Image().(*image.RGBA))); err != nil {
		return 0, err
	}
	return file.WriteTo(w)
}

// Paletted reduces an opaque image to 256 colours: of each group of like
// colours the commonest, commonest first.
func Paletted(source *image.RGBA) *image.Paletted {
	counts := map[color.RGBA]int{}
	eachRun(source, func(c color.RGBA, _, length int) { counts[c] += length })
	packed := func(c color.RGBA) int { return int(c.R)<<16 | int(c.G)<<8 | int(c.B) }
	colors := slices.SortedFunc(maps.Keys(counts), func(a, b color.RGBA) int { return cmp.Or(counts[b]-counts[a], packed(a)-packed(b)) })
	var palette color.Palette
	taken := map[int]bool{}
	for rank, c := range colors {
		const exact = 24 // fills and lines keep their colours, however alike
		if group := packed(c) & 0xf0f0f0; len(palette) < 256 && (rank < exact || !taken[group]) {
			palette, taken[group] = append(palette, c), true
		}
	}
	nearest := make(map[color.RGBA]uint8, len(colors))
	for _, c := range colors {
		nearest[c] = uint8(palette.Index(c))
	}
	result := image.NewPaletted(source.Bounds(), palette)
	eachRun(source, func(c color.RGBA, first, length int) {
		index := nearest[c]
		for i := range length {
			result.Pix[first+i] = index
		}
	})
	return result
}

// eachRun visits stretches of equal pixels, since most of a chart is blank.
func eachRun(source *image.RGBA, visit func(c color.RGBA, first, length int)) {
	pixel := func(i int) color.RGBA { return color.RGBA{source.Pix[4*i], source.Pix[4*i+1], source.Pix[4*i+2], 255} }
	for first, end, total := 0, 0, len(source.Pix)/4; first < total; first = end {
		c := pixel(first)
		for end < total && pixel(end) == c {
			end++
		}
		visit(c, first, end-first)
	}
}
