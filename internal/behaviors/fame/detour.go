package fame

import (
	"math"

	"flockbench/internal/geom"
	"flockbench/internal/world"
)

// A feeler tells an agent which ways are open.
type feeler struct {
	world  *world.World
	hills  *world.Hills
	from   geom.Vec
	radius float64
}

func (f *feeler) open(move geom.Vec) bool {
	if _, hits := f.world.Sweep(f.from, f.from.Add(move), f.radius); hits {
		return false
	}
	if f.hills == nil {
		return true
	}
	_, barred := f.hills.Barrier(f.from, f.from.Add(move))
	return !barred
}

func (f *feeler) canStand(p geom.Vec) bool {
	return f.world.Fits(p, f.radius) && (f.hills == nil || !f.hills.Steep(p))
}

// A detour is how far an agent has turned from the way to its slot. As in
// Pledge's maze algorithm, the agent keeps to one side and unwinds the turn only
// through open directions, so it follows a wall out of a pocket.
type detour struct {
	side    float64 // 1 to the left, -1 to the right, 0 for no detour
	notches int
}

const (
	notchesPerTurn = 24
	notch          = 2 * math.Pi / notchesPerTurn
)

// steer turns a wanted velocity to an open direction. The slot is reach away,
// and the agent feels its way up to length ahead.
func (d *detour) steer(f feeler, wanted geom.Vec, reach, length float64) geom.Vec {
	direct := wanted.Unit()
	open := func(side float64, notches int) bool {
		return f.open(direct.Rotate(side * notch * float64(notches)).Scale(min(reach, length)))
	}
	if d.side == 0 {
		if f.open(direct.Scale(min(reach, length))) {
			return wanted
		}
		*d = nearestOpening(open)
	} else if f.open(direct.Scale(reach)) {
		*d = detour{}
	}
	if d.side != 0 && !d.follow(open) {
		*d = detour{}
	}
	return wanted.Rotate(d.side * notch * float64(d.notches))
}

func nearestOpening(open func(side float64, notches int) bool) detour {
	for notches := 1; notches <= notchesPerTurn/2; notches++ {
		for _, side := range [2]float64{1, -1} {
			if open(side, notches) {
				return detour{side, notches}
			}
		}
	}
	return detour{}
}

// follow keeps to the wall, and reports whether the detour goes on.
func (d *detour) follow(open func(side float64, notches int) bool) bool {
	for !open(d.side, d.notches) {
		if d.notches++; d.notches > notchesPerTurn {
			return false
		}
	}
	// Unwinding slowly keeps a wall that has just gone out of reach from being forgotten.
	if open(d.side, d.notches-1) {
		d.notches--
	}
	return d.notches > 0
}
