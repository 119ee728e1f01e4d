package group

import (
	"math"
	"slices"

	"flockbench/internal/bodies"
	"flockbench/internal/geom"
	"flockbench/internal/metrics"
	"flockbench/internal/sim"
)

// sampleTime is the span in seconds over which unrest is measured. It is longer
// than a hop, so the surge within each stance hardly counts.
const sampleTime = 1.0

// gauges measure a group, in the same way for every body.
type gauges struct {
	*outing
	contacts metrics.Contacts
	passing  *passing // nil with no obstacle
	closest  float64

	sampled     []geom.Vec // positions at the last whole second
	sampledAt   float64
	unrest      []metrics.Point
	centerSpeed float64

	wanted           geom.Vec // the desired velocity during the step just taken
	offCourse, steps float64

	poses []bodies.Pose // before that step
	drift float64
}

func newGauges(o *outing) *gauges {
	g := &gauges{outing: o, closest: math.Inf(1), centerSpeed: math.NaN(), drift: math.Inf(-1)}
	if o.ground != nil {
		g.passing = &passing{outing: o, nearest: math.Inf(1)}
	}
	return g
}

func (g *gauges) observers() []sim.Observer {
	list := []sim.Observer{
		&g.contacts, sim.ObserverFunc(g.watchPairs), sim.ObserverFunc(g.watchUnrest),
		sim.ObserverFunc(g.watchHeading), sim.ObserverFunc(g.watchFlights),
	}
	if g.passing != nil {
		list = append(list, g.passing)
	}
	return list
}

func (g *gauges) watchPairs(v *sim.View) {
	for agent, at := range v.Pos {
		for _, other := range v.Neighbors(agent, min(g.closest, g.Separation)) {
			g.closest = min(g.closest, at.Dist(v.Pos[other]))
		}
	}
}

func (g *gauges) watchUnrest(v *sim.View) {
	second := float64(len(g.unrest)+1) * sampleTime
	if v.Steps > 0 {
		if !v.Reached(second) {
			return
		}
		for agent, at := range v.Pos {
			g.sampled[agent] = at.Sub(g.sampled[agent]).Scale(1 / (v.Time() - g.sampledAt))
		}
		velocities := g.upright(g.sampled)
		if len(velocities) == 0 {
			g.unrest, g.centerSpeed = nil, math.NaN()
			return
		}
		g.centerSpeed = geom.Mean(velocities).Len()
		g.unrest = append(g.unrest, metrics.Point{X: second, Y: math.Hypot(principalAxes(velocities))})
	}
	g.sampled, g.sampledAt = append(g.sampled[:0], v.Pos...), v.Time()
}

func (g *gauges) watchHeading(v *sim.View) {
	// The fallen have no velocity, so they do not turn the mean.
	if mean := geom.Mean(v.Vel); mean != (geom.Vec{}) && g.wanted != (geom.Vec{}) {
		g.offCourse, g.steps = g.offCourse+angleBetween(mean, g.wanted), g.steps+1
	}
	g.wanted = g.course.velocity(v.State)
}

func (g *gauges) watchFlights(*sim.View) {
	for agent, before := range g.poses {
		if now := &g.troop.Poses[agent]; before.Height > 0 && now.Height > 0 && before.Hops == now.Hops {
			g.drift = max(g.drift, now.Vel.Dist(before.Vel))
		}
	}
	g.poses = append(g.poses[:0], g.troop.Poses...)
}

// subgroups counts the groups that the upright creatures form.
func (o *outing) subgroups(upright []geom.Vec) int {
	const link = 1.5 // of D, which the creatures of a sparse group just keep
	s := sim.NewState(upright, o.Flock.Radius, o.Separation, o.Step)
	s.Index.Update(s)
	return metrics.Subgroups(&sim.View{State: s}, link*o.Separation)
}

func (g *gauges) report(r *metrics.Record) {
	s := g.loop.State
	upright := g.upright(s.Pos)
	r.Count(collisions, g.contacts.Count)
	r.Set(closestPair, g.closest)
	r.Count(falls, s.Len()-len(upright))
	r.Set(finalSpeed, g.centerSpeed)
	r.Set(headingError, g.offCourse/g.steps*180/math.Pi)
	r.Set(flightDrift, g.drift)
	if g.passing != nil {
		g.passing.report(r)
	}
	if s.Len() == 6 {
		r.Flag(pentagon, isPentagon(upright))
	}
	if len(upright) == 0 {
		return
	}
	long, short := principalAxes(upright)
	r.Set(axisRatio, long/short)
	r.Set(spacing, meanNearest(upright))
	r.Count(subgroups, g.subgroups(upright))
	g.reportUnrest(r)
}

func (g *gauges) reportUnrest(r *metrics.Record) {
	const mostPoints = 40
	var total, late float64
	calm, stride := true, (len(g.unrest)+mostPoints-1)/mostPoints
	var curve []metrics.Point
	for i, sample := range slices.Backward(g.unrest) {
		if calm = calm && sample.Y < g.Settled; calm {
			r.Set(settleTime, sample.X)
		}
		if sample.X > g.TimeLimit/2 {
			total, late = total+sample.Y, late+1
		}
		if i%stride == 0 {
			curve = append(curve, sample)
		}
	}
	r.Set(variation, total/late)
	if slices.Reverse(curve); len(curve) > 0 {
		r.AddSeries(unrestSeries, curve)
	}
}
