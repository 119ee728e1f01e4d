package sim

// axis cuts one direction of a CellList into cells.
type axis struct {
	origin   float64
	perMetre float64
	cells    int
	period   float64 // 0 on the plane
}

func newAxis(origin, extent, cellSize float64, wraps bool) axis {
	if wraps {
		cells := max(int(extent/cellSize), 1)
		return axis{origin, float64(cells) / extent, cells, extent}
	}
	perMetre := 1 / cellSize
	if !(extent*perMetre > 0) { // the flock has no width, or one too great to measure
		return axis{cells: 1}
	}
	return axis{origin, perMetre, int(extent*perMetre) + 1, 0}
}

// cell returns the cell that holds x, or the nearest one.
func (a *axis) cell(x float64) int {
	position := (x - a.origin) * a.perMetre
	if position >= float64(a.cells) {
		return a.cells - 1
	}
	if position > 0 {
		return int(position)
	}
	return 0
}

// cover is the cells from 0 up to wrapped, and from first up to end.
type cover struct{ wrapped, first, end int }

// cover returns the cells that hold the stretch from low to high.
func (a *axis) cover(low, high float64) cover {
	switch {
	case a.period == 0 || low > 0 && high < a.period:
		return cover{0, a.cell(low), a.cell(high) + 1}
	case low <= 0:
		low += a.period
	default:
		high -= a.period
	}
	wrapped := a.cell(high) + 1
	return cover{wrapped, max(a.cell(low), wrapped), a.cells}
}

// all yields the cells in rising order.
func (c cover) all(yield func(cell int) bool) {
	for cell := 0; cell < c.end; cell++ {
		if cell == c.wrapped {
			cell = c.first
		}
		if cell == c.end || !yield(cell) {
			return
		}
	}
}
