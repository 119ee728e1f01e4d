package sim

import (
	"math"

	"flockbench/internal/geom"
)

// Torus is a periodic world with a corner at the origin. The zero Torus is the
// open plane, where nothing wraps.
type Torus struct {
	size    geom.Vec
	inverse geom.Vec // 1/size, and 0 on the plane
}

// NewTorus returns a periodic world of the given positive width and height.
func NewTorus(size geom.Vec) Torus { return Torus{size, geom.V(1/size.X, 1/size.Y)} }

func (t *Torus) wraps() bool { return t.size.X > 0 }

// Offset returns the shortest way from one point to another.
func (t *Torus) Offset(from, to geom.Vec) geom.Vec {
	if t.size.X > 0 {
		return t.shorten(to.Sub(from))
	}
	return to.Sub(from)
}

func (t *Torus) shorten(d geom.Vec) geom.Vec {
	return geom.Vec{
		X: d.X - t.size.X*math.RoundToEven(d.X*t.inverse.X),
		Y: d.Y - t.size.Y*math.RoundToEven(d.Y*t.inverse.Y),
	}
}

// Wrap returns the same place with coordinates from 0 up to, but not including, the size.
func (t *Torus) Wrap(p geom.Vec) geom.Vec {
	if !t.wraps() {
		return p
	}
	return geom.V(wrap(p.X, t.size.X), wrap(p.Y, t.size.Y))
}

func (t *Torus) holds(p geom.Vec) bool {
	return p.X >= 0 && p.X < t.size.X && p.Y >= 0 && p.Y < t.size.Y
}

func wrap(x, size float64) float64 {
	if x < -size || x >= 2*size {
		x = math.Mod(x, size)
	}
	if x < 0 {
		x += size // which can round up to size itself
	}
	if x >= size {
		x -= size
	}
	return x
}
