package homing

import (
	"flockbench/internal/metrics"
	"flockbench/internal/scenarios"
	"flockbench/internal/sim"
)

// course is the Observer that referees a run: who has arrived, when the next
// goal is due, and when it is over. An agent that has arrived stays arrived.
type course struct {
	stage  *scenarios.Stage
	params *Params
	travel metrics.Travel

	goal     int     // the one in force
	since    float64 // when it was set
	home     []bool  // per agent
	count    int     // of agents at home
	canReach []bool
	early    int // arrivals at the first goal within 30 s
	reached  int
	over     bool
	status   metrics.Status

	quarters         int // of the flock, as last sampled for this goal
	byTime, byLength []metrics.Point
}

func newCourse(stage *scenarios.Stage, p *Params) *course {
	c := &course{stage: stage, params: p, byTime: []metrics.Point{{}}, byLength: []metrics.Point{{}}}
	c.begin(0)
	return c
}

func (c *course) begin(goal int) {
	s := c.stage.State
	c.goal, c.since, c.home, c.count, c.quarters = goal, s.Time(), make([]bool, s.Len()), 0, -1
	c.canReach = c.stage.CanReach(c.stage.Goals[goal])
}

// Observe implements sim.Observer.
func (c *course) Observe(v *sim.View) {
	for {
		hopeful, cutOff := c.admit(v.State)
		switch {
		case c.count == v.Len():
			if c.reached++; c.reached < len(c.stage.Goals) {
				c.begin(c.goal + 1)
				continue // some may be at the next goal already
			}
			c.end(metrics.OK)
		case hopeful > 0 && !v.Reached(c.since+c.params.TimeLimit):
		case cutOff > 0:
			c.end(metrics.NoPath)
		default:
			c.end(metrics.Timeout)
		}
		return
	}
}

// admit notes new arrivals, and counts the other agents by whether they still can arrive.
func (c *course) admit(s *sim.State) (hopeful, cutOff int) {
	for agent, at := range s.Pos {
		switch {
		case c.home[agent]:
		case metrics.AtGoal(c.stage.World, at, c.stage.Goals[c.goal], c.params.GoalRadius):
			c.home[agent] = true
			c.count++
		case c.canReach[agent]:
			hopeful++
		default:
			cutOff++
		}
	}
	if c.goal == 0 && s.Time() <= 30+s.Dt*1e-6 {
		c.early = c.count
	}
	// The first arrival and each quarter of the flock are enough to draw the curve.
	if quarters := 4 * c.count / s.Len(); c.count > 0 && quarters > c.quarters {
		if c.quarters < 0 {
			c.sample(0) // the curve is level until the first arrival
		}
		c.quarters = quarters
		c.sample(c.count)
	}
	return hopeful, cutOff
}

func (c *course) sample(home int) {
	s := c.stage.State
	arrivals := float64(c.goal*s.Len() + home)
	c.byTime = append(c.byTime, metrics.Point{X: s.Time(), Y: arrivals})
	c.byLength = append(c.byLength, metrics.Point{X: c.travel.Mean(), Y: arrivals})
}

func (c *course) end(status metrics.Status) {
	if c.over, c.status = true, status; status != metrics.OK {
		c.sample(c.count)
	}
}

func (c *course) report(r *metrics.Record) {
	r.Status = c.status
	if r.Count(arrived, 0); c.goal == len(c.stage.Goals)-1 {
		r.Count(arrived, c.count)
	}
	r.Count(arrived30s, c.early)
	r.Count(goalsReached, c.reached)
	r.Set(pathLength, c.travel.Mean())
	if c.status == metrics.OK {
		r.Set(finishTime, c.stage.State.Time())
	}
	r.AddSeries(byTime, c.byTime)
	r.AddSeries(byLength, c.byLength)
}
