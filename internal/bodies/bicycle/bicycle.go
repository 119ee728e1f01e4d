package bicycle

import (
	"math"

	"flockbench/internal/bodies"
	"flockbench/internal/geom"
)

// The state. Lean is positive to the right, and yaw and steer to the left.
const (
	east = iota // of the rear contact
	north
	yaw
	pitch
	lean
	steer
	wheelAngle
	leanRate // the free speeds begin here
	steerRate
	wheelRate
)

// Beyond either angle, in radians, the bicycle has fallen: no tyre grips at a
// greater lean, and a fork turned further jack-knifes.
const maxLean, maxSteer = math.Pi / 4, math.Pi / 3

// A Bicycle is a bodies.Creature.
type Bicycle struct {
	params    *Params
	links     [links]link
	steerAxis geom.Vec3 // in the frame's axes

	state      bodies.Coordinates
	integrator bodies.RungeKutta
	fallen     bool

	desiredSpeed, desiredYaw float64
}

// New returns an upright bicycle at the given velocity and crank angle. Its frame
// and rider have heft times the stated mass and inertia.
func New(p *Params, heft float64, velocity geom.Vec, crank float64) *Bicycle {
	sin, cos := math.Sincos(geom.Radians(p.Tilt))
	b := &Bicycle{
		params:       p,
		links:        [links]link{p.RearWheel.link(), p.Frame.link(heft), p.Fork.link(1), p.FrontWheel.link()},
		steerAxis:    geom.Vec3{X: -sin, Z: cos},
		desiredSpeed: velocity.Len(), desiredYaw: velocity.Angle(),
	}
	rear := geom.Polar(-p.Wheelbase/2, b.desiredYaw)
	b.state[east], b.state[north], b.state[yaw] = rear.X, rear.Y, b.desiredYaw
	b.state[wheelAngle], b.state[wheelRate] = crank*p.Gear, b.desiredSpeed/p.RearWheel.Radius
	return b
}

// travel returns the rear contact's velocity.
func (b *Bicycle) travel(y *bodies.Coordinates) geom.Vec {
	return geom.Polar(y[wheelRate]*b.params.RearWheel.Radius, y[yaw])
}

// Rates implements bodies.Mechanism, with the rider's torques.
func (b *Bicycle) Rates(y, rates *bodies.Coordinates) {
	s := b.postureAt(y[lean], y[pitch], y[steer])
	u := s.rolling(y.Vec3(leanRate))
	mass, forces := b.equations(&s, u, b.crankTorque(y)/b.params.Gear)
	forces.Y += b.steerTorque(y, u.tied.X)
	travel := b.travel(y)
	rates[east], rates[north], rates[yaw], rates[pitch] = travel.X, travel.Y, u.tied.X, u.tied.Y
	rates.SetVec3(lean, u.free)
	rates.SetVec3(leanRate, mass.Solve(forces))
}

// Advance implements bodies.Creature.
func (b *Bicycle) Advance(dt float64) {
	h, steps := bodies.EvenStep(dt, b.params.Step)
	for ; steps > 0 && !b.fallen; steps-- {
		before := b.state
		b.integrator.Step(b, &before, &b.state, h)
		b.fallen = isDown(&b.state)
		if math.IsNaN(b.state[lean]) && b.crashes(before, h) {
			b.state, b.fallen = before, true
		}
	}
}

func isDown(y *bodies.Coordinates) bool {
	return math.Abs(y[lean]) > maxLean || math.Abs(y[steer]) > maxSteer
}

// crashes reports whether much finer steps than h lead from a state straight to a
// fall. A crash can be too violent for the usual step, and is no blow-up.
func (b *Bicycle) crashes(y bodies.Coordinates, h float64) bool {
	const finer, horizon = 16, 0.25 // s
	for t := 0.0; t < horizon && !isDown(&y) && !math.IsNaN(y[lean]); t += h / finer {
		b.integrator.Step(b, &y, &y, h/finer)
	}
	return isDown(&y)
}

// Pose implements bodies.Creature, for the point on the ground half a wheelbase
// ahead of the rear contact.
func (b *Bicycle) Pose() bodies.Pose {
	y := &b.state
	s := b.postureAt(y[lean], y[pitch], y[steer])
	ahead, yawRate := geom.Polar(b.params.Wheelbase/2, y[yaw]), s.rolling(y.Vec3(leanRate)).tied.X
	return bodies.Pose{
		Pos: geom.V(y[east], y[north]).Add(ahead), Vel: b.travel(y).Add(ahead.Left().Scale(yawRate)),
		Lean: y[lean], Fallen: b.fallen,
	}
}
