package group

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"flockbench/internal/geom"
	"flockbench/internal/spec"
	"flockbench/internal/world"
)

// Start holds the keys under "flock.start".
type Start struct {
	Center    *geom.Vec  `key:"center" unit:"m" unless:"positions" doc:"Where the group's centre is at t = 0. The default is [0, 0]."`
	Front     *geom.Vec  `key:"front" unit:"m" unless:"center" doc:"Instead of center: where the group's front edge is at t = 0, straight ahead of its centre."`
	Aspect    float64    `key:"aspect" default:"1" min:"0.001" max:"1000" unless:"positions" doc:"The creatures start on a grid with about this many times more ranks than files: at 1, ten files for 105 and two for 6."`
	Spacing   float64    `key:"spacing" unit:"m" default:"0.8 * separation" above:"0" max:"10000" unless:"positions" doc:"The grid's spacing."`
	Jitter    float64    `key:"jitter" default:"0.3" min:"0" max:"100" unless:"positions" doc:"Each coordinate is moved by up to this share of the spacing, at random."`
	Positions []geom.Vec `key:"positions" unit:"m" short:"true" doc:"Each creature's own start."`
}

func (f Flock) check() error {
	switch listed := f.Start.Positions; {
	case listed == nil:
	case f.Start.Front != nil:
		return spec.Errorf("flock.start.front", "this cannot stand beside flock.start.positions; remove one of them")
	case len(listed) == 0:
		return spec.Errorf("flock.start.positions", "the list is empty; add a position as [x, y], or remove the key")
	case valueOr(f.Count, len(listed)) != len(listed):
		return spec.Errorf("flock.count", "the count is %d, but %d positions are listed; remove the count or make them agree", *f.Count, len(listed))
	}
	return nil
}

// check refuses a start inside an obstacle. The ground is open, so it may lie
// outside the world's bounds.
func (s Start) check(obstacles []world.Obstacle) error {
	free := func(key string, p geom.Vec) error {
		if slices.ContainsFunc(obstacles, func(o world.Obstacle) bool { return o.Contains(p) }) {
			return spec.Errorf("flock.start."+key, "[%v, %v] is inside an obstacle; start on free ground", p.X, p.Y)
		}
		return nil
	}
	switch {
	case s.Front != nil:
		return free("front", *s.Front)
	case s.Positions == nil:
		return free("center", s.anchor())
	}
	var problems []error
	for i, p := range s.Positions {
		problems = append(problems, free(fmt.Sprintf("positions.%d", i), p))
	}
	return errors.Join(problems...)
}

// layout returns the creatures' places relative to each other, for a group that
// heads at an angle.
func (s Start) layout(count int, heading float64, rng *rand.Rand) []geom.Vec {
	if s.Positions != nil {
		return slices.Clone(s.Positions)
	}
	files := max(1, int(math.Round(math.Sqrt(float64(count)/s.Aspect))))
	places := make([]geom.Vec, count)
	for i := range places {
		shake := geom.V(2*rng.Float64()-1, 2*rng.Float64()-1).Scale(s.Jitter)
		places[i] = geom.V(float64(i/files), float64(i%files)).Add(shake).Scale(s.Spacing).Rotate(heading)
	}
	return places
}

// anchor returns the point that the start is given by.
func (s Start) anchor() geom.Vec { return valueOr(s.Front, valueOr(s.Center, geom.Mean(s.Positions))) }

// shift returns the move that brings a group to its start.
func (s Start) shift(places []geom.Vec, heading float64) geom.Vec {
	center, ahead, lead := geom.Mean(places), geom.Polar(1, heading), 0.0
	if s.Front != nil {
		for _, at := range places {
			lead = max(lead, at.Sub(center).Dot(ahead))
		}
	}
	return s.anchor().Sub(center).Sub(ahead.Scale(lead))
}
