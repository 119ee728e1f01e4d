package behaviors

import (
	"math"

	"flockbench/internal/geom"
	"flockbench/internal/world"
)

// Avoidance holds the keys of the obstacle term in Brogan and Hodgins' algorithm.
type Avoidance struct {
	Range  float64 `key:"range" unit:"m" default:"8" above:"0" max:"10000" doc:"How far along its path a creature sees an obstacle, and the farthest that it looks to either side for a way past."`
	Margin float64 `key:"margin" unit:"m" default:"1" min:"0" max:"10000" doc:"The gap that it wants between its disc and an obstacle."`
	Weight float64 `key:"weight" default:"300" min:"0" max:"1e9" doc:"The obstacle's weight is this over the squared distance to it, where a neighbour's is 1 over its own."`
}

// Sidestep proposes a desired position to the left or right of an obstacle ahead.
type Sidestep struct {
	Avoidance
	World *world.World
	Near  geom.Rect // outside this, no obstacle is within range
}

// Propose returns the shortest step sideways that clears a creature's path along
// the group's course, and its weight. That is zero if the path is clear already.
func (s *Sidestep) Propose(at, course geom.Vec, radius float64) (step geom.Vec, weight float64) {
	if !s.Near.Contains(at) {
		return geom.Vec{}, 0
	}
	ahead, reach := course.Unit(), radius+s.Margin
	path := ahead.Scale(s.Range)
	open := func(side float64) bool {
		from := at.Add(ahead.Left().Scale(side))
		return s.World.Clear(from, from.Add(path), reach) && !s.World.Blocked(from)
	}
	if open(0) {
		return geom.Vec{}, 0
	}
	wall, _ := s.World.Nearest(at, s.Range+2*reach)
	away := math.Copysign(1, ahead.Cross(at.Sub(wall.Point)))
	distance := max(wall.Distance, radius)
	return ahead.Left().Scale(s.wayPast(open, away)), s.Weight / (distance * distance)
}

// wayPast returns the smallest offset to the left that is open, or failing that
// the whole range. It tries the side whose sign is given first.
func (s *Sidestep) wayPast(open func(side float64) bool, first float64) float64 {
	const probes, halvings = 16, 10
	stride := s.Range / probes
	for i := 1.0; i <= probes; i++ {
		for _, sign := range [2]float64{first, -first} {
			shut, free := sign*(i-1)*stride, sign*i*stride
			if !open(free) {
				continue
			}
			for range halvings {
				if middle := (shut + free) / 2; open(middle) {
					free = middle
				} else {
					shut = middle
				}
			}
			return free
		}
	}
	return first * s.Range
}
