package planners

import (
	"math"
	"slices"
)

// Cell is a place on a Grid.
type Cell struct{ Col, Row int }

// GridPath is the outcome of a search.
type GridPath struct {
	Cells      []Cell  // start to goal; nil if there is no path
	Length     float64 // in cells
	Expansions int
}

// Grid is A* (Hart, Nilsson and Raphael) on eight-connected cells. Moves cost
// 1 and √2, and a diagonal needs both side cells free.
type Grid struct {
	cols, rows int
	stride     int    // a blocked border spares the search any bounds checks
	free       []bool // with the border
	cost       []float64
	mark       []uint32 // 2·search if reached in this search, +1 once expanded
	via        []uint8  // the move that reached each cell
	search     uint32
	open       queue
}

var moves = [8]Cell{{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}}

// NewGrid prepares searches over cells listed row by row.
func NewGrid(cols, rows int, blocked []bool) *Grid {
	size := (cols + 2) * (rows + 2)
	g := &Grid{
		cols: cols, rows: rows, stride: cols + 2,
		free: make([]bool, size), cost: make([]float64, size), mark: make([]uint32, size), via: make([]uint8, size),
	}
	for row := range rows {
		for col, isBlocked := range blocked[row*cols : (row+1)*cols] {
			g.free[g.index(Cell{col, row})] = !isBlocked
		}
	}
	return g
}

func (g *Grid) index(c Cell) int { return (c.Row+1)*g.stride + c.Col + 1 }

// Free reports whether c is on the grid and not blocked.
func (g *Grid) Free(c Cell) bool {
	return c.Col >= 0 && c.Col < g.cols && c.Row >= 0 && c.Row < g.rows && g.free[g.index(c)]
}

// Search returns a shortest path.
func (g *Grid) Search(start, goal Cell) GridPath {
	var path GridPath
	if !g.Free(start) || !g.Free(goal) {
		return path
	}
	g.search += 2
	reached, expanded := g.search, g.search+1
	g.open = g.open[:0]
	g.open.push(0, int32(g.index(start)))
	g.cost[g.index(start)], g.mark[g.index(start)] = 0, reached
	for len(g.open) > 0 {
		at := int(g.open.pop().item)
		if at == g.index(goal) {
			path.Cells, path.Length = g.trace(start, goal), g.cost[at]
			break
		}
		if g.mark[at] == expanded {
			continue
		}
		g.mark[at] = expanded
		path.Expansions++
		dx, dy := at%g.stride-1-goal.Col, at/g.stride-1-goal.Row
		for i, move := range moves {
			next := at + move.Row*g.stride + move.Col
			if !g.free[next] || !g.free[at+move.Col] || !g.free[at+move.Row*g.stride] {
				continue
			}
			cost := g.cost[at] + 1
			if i >= 4 {
				cost = g.cost[at] + math.Sqrt2
			}
			if g.mark[next] < reached || g.mark[next] == reached && cost < g.cost[next]-1e-9 {
				g.cost[next], g.mark[next], g.via[next] = cost, reached, uint8(i)
				// The tiny factor breaks ties towards the goal.
				g.open.push(cost+octile(dx+move.Col, dy+move.Row)*(1+1e-10), int32(next))
			}
		}
	}
	return path
}

func octile(dx, dy int) float64 {
	dx, dy = max(dx, -dx), max(dy, -dy)
	return float64(max(dx, dy)) + (math.Sqrt2-1)*float64(min(dx, dy))
}

func (g *Grid) trace(start, goal Cell) []Cell {
	cells := []Cell{goal}
	for at := goal; at != start; {
		move := moves[g.via[g.index(at)]]
		at = Cell{at.Col - move.Col, at.Row - move.Row}
		cells = append(cells, at)
	}
	slices.Reverse(cells)
	return cells
}
