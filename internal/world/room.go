package world

import "flockbench/internal/geom"

// roomMap holds a lower bound on the clearance everywhere. Most queries are
// short and far from any wall, and it answers those with one look-up.
type roomMap struct {
	cells lattice
	rings []uint8 // per cell, how many rings round it hold no wall
}

func newRoomMap(bounds geom.Rect, walls []wall, cells int) roomMap {
	const far = 250
	l := newLattice(bounds, cells)
	rings := make([]uint8, l.cols*l.rows)
	for cell := range rings {
		rings[cell] = far
	}
	for _, wall := range walls {
		band := l.band(wall.Segment, wall.radius)
		for row := band.bottom; row <= band.top; row++ {
			first, last := band.cells(row)
			clear(rings[first : last+1])
		}
	}
	// Two sweeps give each cell's chessboard distance to a wall's cell. The outer
	// walls run through the first and last row and column, which stay 0.
	for cell := l.cols + 1; cell < len(rings); cell++ {
		below := (*[3]uint8)(rings[cell-l.cols-1:])
		rings[cell] = min(rings[cell], min(rings[cell-1], below[0], below[1], below[2])+1)
	}
	for cell := len(rings) - l.cols - 2; cell >= 0; cell-- {
		above := (*[3]uint8)(rings[cell+l.cols-1:])
		rings[cell] = min(rings[cell], min(rings[cell+1], above[0], above[1], above[2])+1)
	}
	return roomMap{l, rings}
}

// at returns a distance within which p has no wall, along either axis. It is
// negative beside a wall.
func (m *roomMap) at(p geom.Vec) float64 {
	return (float64(m.rings[m.cells.index(p)]) - 1) * m.cells.size
}

// holds reports that a disc is sure to meet no wall on its way from a to b.
func (m *roomMap) holds(a, b geom.Vec, radius float64) bool {
	spare, move := m.at(a)-radius, b.Sub(a)
	return spare > 0 && move.X*move.X < spare*spare && move.Y*move.Y < spare*spare
}
