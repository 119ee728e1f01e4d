package chart

import "image/color"

// Okabe and Ito's colour-blind-safe colours, and three of Tol's for long lists.
var (
	Blue      = color.NRGBA{0x00, 0x72, 0xb2, 0xff}
	Orange    = color.NRGBA{0xe6, 0x9f, 0x00, 0xff}
	Green     = color.NRGBA{0x00, 0x9e, 0x73, 0xff}
	Vermilion = color.NRGBA{0xd5, 0x5e, 0x00, 0xff}
	Purple    = color.NRGBA{0xcc, 0x79, 0xa7, 0xff}
	Sky       = color.NRGBA{0x56, 0xb4, 0xe9, 0xff}
	Black     = color.NRGBA{0x00, 0x00, 0x00, 0xff}
	Indigo    = color.NRGBA{0x33, 0x22, 0x88, 0xff}
	Olive     = color.NRGBA{0x99, 0x99, 0x33, 0xff}
	Wine      = color.NRGBA{0x88, 0x22, 0x55, 0xff}

	// Palette lists them in the order in which they are handed out.
	Palette = []color.NRGBA{Blue, Orange, Green, Vermilion, Purple, Sky, Black, Indigo, Olive, Wine}
)

// Greys for what is not a method.
var (
	Ink      = color.NRGBA{0x44, 0x44, 0x44, 0xff}
	Solid    = color.NRGBA{0x9a, 0x9a, 0x9a, 0xff}
	Backdrop = color.NRGBA{0xe2, 0xe2, 0xe2, 0xff}
)

// Fade returns c with an opacity from 0 to 1.
func Fade(c color.NRGBA, opacity float64) color.NRGBA {
	c.A = uint8(255 * opacity)
	return c
}
