package behaviors

import "flockbench/internal/sim"

// FreeFlight is flocking with no goal but to hold one's heading at top speed.
type FreeFlight struct{ Flocking }

// Decide implements sim.Behavior.
func (f *FreeFlight) Decide(v *sim.View, agent int) sim.Force {
	return f.Steer(v, agent, v.Vel[agent].Unit().Scale(f.MaxSpeed))
}
