package hopper

import (
	"flockbench/internal/bodies"
	"flockbench/internal/geom"
)

// Where each part of the state begins. All are in the world's axes.
const (
	position = 0
	velocity = 3
	momentum = 6 // angular, about the centre of mass
	attitude = 9 // a quaternion, with its real part last
)

func attitudeOf(y *bodies.Coordinates) geom.Rotation {
	return geom.Rotation{W: y[attitude+3], V: y.Vec3(attitude)}
}

func setAttitude(y *bodies.Coordinates, q geom.Rotation) {
	y.SetVec3(attitude, q.V)
	y[attitude+3] = q.W
}

// spin returns the body's own upward axis and its angular velocity. The body is
// symmetric about that axis.
func (h *Hopper) spin(y *bodies.Coordinates) (up, spin geom.Vec3) {
	i, j, k, w := y[attitude], y[attitude+1], y[attitude+2], y[attitude+3]
	up = geom.Vec3{X: 2 * (i*k + w*j), Y: 2 * (j*k - w*i), Z: 1 - 2*(i*i+j*j)}
	l := y.Vec3(momentum)
	return up, l.Scale(h.perTilt).Add(up.Scale((h.perYaw - h.perTilt) * l.Dot(up)))
}

func (h *Hopper) hip(y *bodies.Coordinates, up geom.Vec3) geom.Vec3 {
	return y.Vec3(position).Sub(up.Scale(h.params.HipOffset))
}

// strut is the leg in stance.
type strut struct {
	axis         geom.Vec3 // from foot to hip
	length, rate float64
	force        float64 // along the axis
}

func (h *Hopper) strut(y *bodies.Coordinates, up, spin geom.Vec3) strut {
	p := h.params
	leg := h.hip(y, up).Sub(h.foot)
	length := leg.Len()
	axis := leg.Scale(1 / length)
	rate := axis.Dot(y.Vec3(velocity).Sub(spin.Cross(up).Scale(p.HipOffset)))
	rest := p.LegLength
	if h.phase == thrusting {
		rest += h.preload
	}
	return strut{axis, length, rate, p.Stiffness*(rest-length) - p.Damping*rate}
}

// Rates implements bodies.Mechanism with the Newton–Euler equations.
func (h *Hopper) Rates(y, rates *bodies.Coordinates) {
	up, spin := h.spin(y)
	var force, torque geom.Vec3
	if h.phase.inStance() {
		leg := h.strut(y, up, spin)
		torque = h.hipTorque(attitudeOf(y), spin)
		// A massless leg bears no net moment, so the hip's torque pushes the hip
		// sideways. The foot neither slips nor twists.
		force = leg.axis.Scale(leg.force).Add(leg.axis.Cross(torque).Scale(1 / leg.length))
		torque = torque.Sub(up.Cross(force).Scale(h.params.HipOffset))
	}
	rates.SetVec3(position, y.Vec3(velocity))
	rates.SetVec3(velocity, force.Scale(h.perMass).Sub(geom.Vec3{Z: bodies.Gravity}))
	rates.SetVec3(momentum, torque)
	q, half := attitudeOf(y), spin.Scale(0.5)
	rates.SetVec3(attitude, half.Scale(q.W).Add(half.Cross(q.V)))
	rates[attitude+3] = -half.Dot(q.V)
}
