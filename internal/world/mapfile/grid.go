package mapfile

import (
	"fmt"

	"flockbench/internal/geom"
	"flockbench/internal/world"
)

// Grid is a map made of square cells.
type Grid struct {
	Cols, Rows int
	Blocked    []bool // row by row from the top left, as the files list them
	// Unknown counts the blocked cells that a ROS map does not call occupied.
	Unknown int

	Cell   float64  // a cell's side, in metres
	Origin geom.Vec // where the bottom left corner lies
	Yaw    float64  // the turn about that corner, anticlockwise, in radians
}

// checkGridSize runs before any cells are allocated.
func checkGridSize(cols, rows int) error {
	if cols < 1 || rows < 1 {
		return fmt.Errorf("the map is %d × %d cells; its width and height must be at least 1", cols, rows)
	}
	if cols > MaxCells/rows {
		return fmt.Errorf("the map is %d × %d cells, over the limit of %d; crop it or use larger cells", cols, rows, MaxCells)
	}
	return nil
}

// Counts returns how many cells are free, occupied and unknown.
func (g *Grid) Counts() (free, occupied, unknown int) {
	for _, blocked := range g.Blocked {
		if !blocked {
			free++
		}
	}
	return free, len(g.Blocked) - free - g.Unknown, g.Unknown
}

// Center returns where in the world a cell's middle lies. Row 0 is the top one.
func (g *Grid) Center(col, row int) geom.Vec {
	return g.frame().place(geom.V(float64(col)+0.5, float64(g.Rows-row)-0.5))
}

// World turns the blocked cells into obstacles.
func (g *Grid) World() (*world.World, error) { return buildWorld(g) }

func (g *Grid) frame() frame {
	return frame{geom.Rect{Max: geom.V(float64(g.Cols), float64(g.Rows))}, g.Cell, g.Yaw, g.Origin}
}

func (g *Grid) eachStrip(visit func(strip) error) error {
	var sides []side
	cut := func(col int) { sides = append(sides, side{float64(col), float64(col), col}) }
	for y := range g.Rows {
		sides = sides[:0]
		cut(0)
		inBlocked := true
		for col, blocked := range g.Blocked[(g.Rows-1-y)*g.Cols:][:g.Cols] {
			if blocked != inBlocked {
				cut(col)
				inBlocked = blocked
			}
		}
		if !inBlocked {
			cut(g.Cols)
		}
		cut(g.Cols)
		if err := visit(strip{float64(y), float64(y + 1), sides}); err != nil {
			return err
		}
	}
	return nil
}
