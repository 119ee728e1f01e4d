package sim

import (
	"context"
	"fmt"

	"flockbench/internal/geom"
)

// Force is the intent of an agent that pushes itself along.
type Force = geom.Vec

// A Behavior decides what one agent wants. Decide reads the old state and must
// not change it; it may update what that agent remembers.
type Behavior[Intent any] interface {
	Decide(v *View, agent int) Intent
}

// A Preparer is a Behavior with work to do between steps, such as running rule
// scripts or a timeline. An error ends the run.
type Preparer interface {
	Prepare(s *State) error
}

// A Body moves one agent through one step, writing its Pos and Vel. It must
// not read other agents, since some have moved already.
type Body[Intent any] interface {
	Move(s *State, agent int, intent Intent)
}

// An Observer measures. It sees the state at t = 0 and after every step.
type Observer interface {
	Observe(v *View)
}

// ObserverFunc makes a function an Observer.
type ObserverFunc func(v *View)

// Observe calls f.
func (f ObserverFunc) Observe(v *View) { f(v) }

// Loop steps a flock.
type Loop[Intent any] struct {
	State     *State
	Behavior  Behavior[Intent]
	Body      Body[Intent]
	Observers []Observer

	view    View
	intents []Intent
}

// Run steps until done reports true, something fails or ctx is cancelled.
func (l *Loop[Intent]) Run(ctx context.Context, done func() bool) error {
	l.Start()
	for !done() {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := l.Step(); err != nil {
			return err
		}
	}
	return nil
}

// Start shows the observers the state at t = 0. Call it once before Step.
func (l *Loop[Intent]) Start() {
	l.view.State = l.State
	l.intents = make([]Intent, l.State.Len())
	l.publish()
}

// Step has every agent decide from the old state, then moves them all.
func (l *Loop[Intent]) Step() error {
	s := l.State
	if preparer, ok := l.Behavior.(Preparer); ok {
		if err := preparer.Prepare(s); err != nil {
			return err
		}
	}
	for agent := range l.intents {
		if s.Present(agent) {
			l.intents[agent] = l.Behavior.Decide(&l.view, agent)
		}
	}
	for agent := range l.intents {
		if s.Present(agent) {
			l.Body.Move(s, agent, l.intents[agent])
			if !s.Pos[agent].Finite() || !s.Vel[agent].Finite() {
				return fmt.Errorf("the simulation blew up: agent %d has no finite state after t = %.6g s; try a smaller step", agent, s.Time())
			}
		}
	}
	s.Steps++
	l.publish()
	return nil
}

func (l *Loop[Intent]) publish() {
	l.State.Index.Update(l.State)
	for _, observer := range l.Observers {
		observer.Observe(&l.view)
	}
}
