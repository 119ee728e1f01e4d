package mapfile

import (
	"iter"

	"flockbench/internal/geom"
)

// A ground is a rectangle of free and blocked space, in a map's own units.
type ground interface {
	frame() frame
	// eachStrip covers the rectangle from the bottom up. A strip's sides are
	// only valid during its visit.
	eachStrip(visit func(strip) error) error
}

// frame says where a ground's rectangle lies in the world.
type frame struct {
	box        geom.Rect
	scale, yaw float64
	origin     geom.Vec
}

func (f frame) place(p geom.Vec) geom.Vec { return p.Scale(f.scale).Rotate(f.yaw).Add(f.origin) }

func (f frame) placeAll(p geom.Polygon) geom.Polygon { return p.Place(f.scale, f.yaw, f.origin) }

// strip is a horizontal band of ground with no corner inside it. Its sides run
// from the left edge to the right one. The spans between them are blocked and
// free in turn; the first and last are blocked, and may have no width.
type strip struct {
	bottom, top float64
	sides       []side
}

// side is a boundary's way across a strip.
type side struct {
	bottom, top float64 // x at each end
	line        int     // the same in every strip that this straight boundary crosses
}

// span is the trapezium between two sides.
type span struct{ left, right side }

func (s span) meanWidth() float64 {
	return ((s.right.bottom - s.left.bottom) + (s.right.top - s.left.top)) / 2
}

func (s strip) blockedSpans() []span { return s.spansFrom(0) }
func (s strip) freeSpans() []span    { return s.spansFrom(1) }

func (s strip) spansFrom(first int) []span {
	spans := make([]span, 0, len(s.sides)/2)
	for i := first; i+1 < len(s.sides); i += 2 {
		if next := (span{s.sides[i], s.sides[i+1]}); next.meanWidth() > 0 {
			spans = append(spans, next)
		}
	}
	return spans
}

// touching yields the places of the spans that rest on each other. To meet at
// a corner is not enough, since nothing can pass there.
func touching(below, above []span) iter.Seq2[int, int] {
	return func(yield func(b, a int) bool) {
		for b, a := 0, 0; b < len(below) && a < len(above); {
			shared := min(below[b].right.top, above[a].right.bottom) - max(below[b].left.top, above[a].left.bottom)
			if shared > 0 && !yield(b, a) {
				return
			}
			if below[b].right.top < above[a].right.bottom {
				b++
			} else {
				a++
			}
		}
	}
}
