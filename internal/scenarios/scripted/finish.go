package scripted

import (
	"slices"

	"flockbench/internal/metrics"
	"flockbench/internal/scenarios"
	"flockbench/internal/sim"
	"flockbench/internal/spec"
)

// Destination holds the keys of a scenario with a single goal. Embed it.
type Destination struct {
	Goals      scenarios.Goals `key:"goals" doc:"The goal, of which there is just one."`
	GoalRadius float64         `key:"goal_radius" unit:"m" default:"max(flock.view_radius, 2.5 * flock.radius * sqrt(flock.count))" above:"0" doc:"An agent arrives when it is this near the goal and can see it."`
}

// CheckOneGoal refuses several.
func (d Destination) CheckOneGoal() error {
	if count := max(len(d.Goals.Points), d.Goals.Random); count > 1 {
		return spec.Errorf("goals", "this scenario takes one goal, but got %d; keep one", count)
	}
	return nil
}

// The metrics that a Finish reports.
var (
	Arrived    = metrics.Metric{Name: "arrived", Unit: "agents", Doc: "Agents that came within goal_radius of the goal and could see it."}
	FinishTime = metrics.Metric{Name: "finish_time", Unit: "s", Doc: "When the last agent arrived. Empty if one never did."}
)

// A Finish is the Observer that times each agent's first arrival at the goal.
type Finish struct {
	Times []float64 // in order of arrival

	stage    *scenarios.Stage
	radius   float64
	home     []bool
	canReach []bool
}

// NewFinish returns a Finish at the stage's goal.
func (d Destination) NewFinish(stage *scenarios.Stage) *Finish {
	return &Finish{stage: stage, radius: d.GoalRadius, home: make([]bool, stage.State.Len()), canReach: stage.CanReach(stage.Goals[0])}
}

// Observe implements sim.Observer.
func (f *Finish) Observe(v *sim.View) {
	for agent, at := range v.Pos {
		if !f.home[agent] && metrics.AtGoal(f.stage.World, at, f.stage.Goals[0], f.radius) {
			f.home[agent], f.Times = true, append(f.Times, v.Time())
		}
	}
}

// Over reports whether every agent that has a way to the goal has arrived.
func (f *Finish) Over() bool {
	for agent, home := range f.home {
		if !home && f.canReach[agent] {
			return false
		}
	}
	return true
}

// Report sets the run's status, Arrived and FinishTime.
func (f *Finish) Report(r *metrics.Record) {
	r.Count(Arrived, len(f.Times))
	switch {
	case len(f.Times) == len(f.home):
		r.Set(FinishTime, f.Times[len(f.Times)-1])
	case slices.Contains(f.canReach, false):
		r.Status = metrics.NoPath
	default:
		r.Status = metrics.Timeout
	}
}
