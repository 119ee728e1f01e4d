package world

import (
	"math"

	"flockbench/internal/geom"
)

// lattice cuts the bounds into square cells, numbered row by row.
type lattice struct {
	origin     geom.Vec
	size       float64
	perMetre   float64
	cols, rows int
}

func newLattice(bounds geom.Rect, cells int) lattice {
	extent := bounds.Size()
	size := max(math.Sqrt(extent.X*extent.Y/float64(cells)), max(extent.X, extent.Y)/float64(cells))
	return lattice{bounds.Min, size, 1 / size, int(extent.X/size) + 1, int(extent.Y/size) + 1}
}

func clampCell(position float64, count int) int {
	if position >= float64(count) {
		return count - 1
	}
	if position > 0 {
		return int(position)
	}
	return 0
}

func (l *lattice) col(x float64) int    { return clampCell((x-l.origin.X)*l.perMetre, l.cols) }
func (l *lattice) row(y float64) int    { return clampCell((y-l.origin.Y)*l.perMetre, l.rows) }
func (l *lattice) index(p geom.Vec) int { return l.row(p.Y)*l.cols + l.col(p.X) }

// band is the cells within some radius of a segment, as a run in each row.
type band struct {
	lattice     *lattice
	low, high   geom.Vec // the segment's ends, lower one first
	slope       float64  // dx/dy
	radius      float64
	bottom, top int
}

func (l *lattice) band(s geom.Segment, radius float64) band {
	if s.A.Y > s.B.Y {
		s.A, s.B = s.B, s.A
	}
	radius += l.size * 1e-6 // a wall on a cell's edge belongs to both cells
	b := band{lattice: l, low: s.A, high: s.B, radius: radius, bottom: l.row(s.A.Y - radius), top: l.row(s.B.Y + radius)}
	if s.B.Y > s.A.Y {
		b.slope = (s.B.X - s.A.X) / (s.B.Y - s.A.Y)
	}
	return b
}

// cells returns the first and last cell of the band in a row.
func (b *band) cells(row int) (first, last int) {
	l := b.lattice
	left, right := b.low.X, b.high.X
	floor := l.origin.Y + float64(row)*l.size
	if y := floor - b.radius; y > b.low.Y && row > 0 {
		left = b.low.X + (y-b.low.Y)*b.slope
	}
	if y := floor + l.size + b.radius; y < b.high.Y && row < l.rows-1 {
		right = b.low.X + (y-b.low.Y)*b.slope
	}
	if left > right {
		left, right = right, left
	}
	return row*l.cols + l.col(left-b.radius), row*l.cols + l.col(right+b.radius)
}

// buckets lists items by cell in one flat array, so that a run of cells in a
// row is one slice.
type buckets struct{ start, items []int32 }

func (b *buckets) span(first, last int) []int32 { return b.items[b.start[first]:b.start[last+1]] }

// newBuckets files each item under the cells within a radius of its segment.
func newBuckets(l lattice, count int, shape func(item int) (geom.Segment, float64)) buckets {
	eachCell := func(visit func(item, cell int)) {
		for item := range count {
			band := l.band(shape(item))
			for row := band.bottom; row <= band.top; row++ {
				for cell, last := band.cells(row); cell <= last; cell++ {
					visit(item, cell)
				}
			}
		}
	}
	start := make([]int32, l.cols*l.rows+2)
	eachCell(func(_, cell int) { start[cell+2]++ })
	for cell := 2; cell < len(start); cell++ {
		start[cell] += start[cell-1]
	}
	items := make([]int32, start[len(start)-1])
	eachCell(func(item, cell int) {
		items[start[cell+1]] = int32(item)
		start[cell+1]++
	})
	return buckets{start, items}
}
