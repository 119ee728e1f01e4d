package sim

import (
	"math"
	"slices"

	"flockbench/internal/geom"
)

// CellList is an Index that sorts agents into square cells. The cells follow
// the flock's bounding box, so it needs no walls.
type CellList struct {
	wanted     float64 // cell size asked for
	origin     geom.Vec
	perMetre   float64
	cols, rows int
	start      []int32 // per cell, where its agents begin in the arrays below
	agents     []int32
	positions  []geom.Vec
}

// NewCellList returns an index that is fastest for queries of about cellSize.
func NewCellList(cellSize float64) *CellList { return &CellList{wanted: cellSize} }

// Update implements Index with a counting sort.
func (c *CellList) Update(s *State) {
	box := geom.BoundsOf(s.Pos...)
	extent := box.Size()
	// A scattered flock gets larger cells, so that their number follows the agents'.
	budget := float64(4*s.Len() + 16)
	size := max(c.wanted, math.Sqrt(extent.X)*math.Sqrt(extent.Y/budget), max(extent.X, extent.Y)/budget)
	c.origin, c.perMetre = box.Min, 1/size
	c.cols, c.rows = int(extent.X*c.perMetre)+1, int(extent.Y*c.perMetre)+1

	if c.start == nil {
		c.start = make([]int32, 3*int(budget)+4)
	}
	c.start = resize(c.start, c.cols*c.rows+2)
	clear(c.start)
	for agent, p := range s.Pos {
		if s.Present(agent) {
			c.start[c.cell(p)+2]++
		}
	}
	for cell := 2; cell < len(c.start); cell++ {
		c.start[cell] += c.start[cell-1]
	}
	c.agents, c.positions = resize(c.agents, s.Len()), resize(c.positions, s.Len())
	for agent, p := range s.Pos {
		if s.Present(agent) {
			next := &c.start[c.cell(p)+1]
			c.agents[*next], c.positions[*next] = int32(agent), p
			*next++
		}
	}
}

// Near implements Index.
func (c *CellList) Near(p geom.Vec, radius float64, found *Found) {
	reach := radius * (1 + 1e-9)
	left, right := c.col(p.X-reach), c.col(p.X+reach)
	for row, top := c.row(p.Y-reach), c.row(p.Y+reach); row <= top; row++ {
		first, end := c.start[row*c.cols+left], c.start[row*c.cols+right+1]
		found.Checks += int64(end - first)
		for i := first; i < end; i++ {
			if p.Dist2(c.positions[i]) <= radius*radius {
				found.Agents = append(found.Agents, c.agents[i])
			}
		}
	}
}

func (c *CellList) col(x float64) int   { return clampCell((x-c.origin.X)*c.perMetre, c.cols) }
func (c *CellList) row(y float64) int   { return clampCell((y-c.origin.Y)*c.perMetre, c.rows) }
func (c *CellList) cell(p geom.Vec) int { return c.row(p.Y)*c.cols + c.col(p.X) }

func clampCell(position float64, count int) int {
	if position >= float64(count) {
		return count - 1
	}
	if position > 0 {
		return int(position)
	}
	return 0
}

func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
