package bodies

import (
	"testing"

	"flockbench/internal/geom"
	"flockbench/internal/world"
)

func TestImpactFollowsNewtonAndCoulomb(t *testing.T) {
	room := world.New(geom.Rect{Max: geom.V(100, 100)}, nil)
	// The disc meets the floor halfway through the step, at (54, 1).
	for impact, velocity := range map[Impact]geom.Vec{
		{}:                               {X: 8},
		{Restitution: 0.5}:               {X: 8, Y: 2},
		{Restitution: 0.5, Friction: 1}:  {X: 2, Y: 2},
		{Restitution: 0.5, Friction: 10}: {Y: 2},
	} {
		at, got, hit := slide(room, impact, geom.V(50, 3), geom.V(8, -4), 1, 1)
		if !hit || got.Dist(velocity) > 1e-4 || at.Dist(geom.V(54, 1).Add(velocity.Scale(0.5))) > 1e-4 {
			t.Errorf("%+v: at %v with velocity %v", impact, at, got)
		}
	}
}
