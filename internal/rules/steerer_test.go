package rules

import (
	"testing"

	"flockbench/internal/geom"
	"flockbench/internal/sim"
)

type constant geom.Vec

func (c constant) Decide(*sim.View, int) sim.Force { return sim.Force(c) }

// forces returns what a steer function makes of three agents, the first two in
// view of each other, and only the last in view of a wall. Their own force is (1, 0).
func forces(t *testing.T, body string) ([3]sim.Force, error) {
	t.Helper()
	script, err := compiler().Steering("test.star", []byte("agent_vars = {'mood': 2}\ndef steer(agent, neighbors, obstacle):\n    "+body))
	if err != nil {
		t.Fatal(err)
	}
	s := sim.NewState([]geom.Vec{geom.V(10, 10), geom.V(10, 12), geom.V(30, 1)}, 0.25, 3, 0.1)
	s.Index.Update(s)
	steerer := NewSteerer(s, constant{X: 1}, flocking(), script, budget, sim.Stream(1, "steering"))
	var all [3]sim.Force
	err = steerer.Prepare(s)
	for agent := range all {
		all[agent] = steerer.Decide(nil, agent)
	}
	return all, err
}

func TestSteering(t *testing.T) {
	for body, want := range map[string][3]geom.Vec{
		"for other in neighbors: return other.position - agent.position":                   {{X: 1, Y: 2}, {X: 1, Y: -2}, {X: 1}},
		"if obstacle: return 3 * (agent.position - obstacle.position) / obstacle.distance": {{X: 1}, {X: 1}, {X: 1, Y: 3}},
		"agent.mood += agent.id; return (0, agent.mood)":                                   {{X: 1, Y: 2}, {X: 1, Y: 3}, {X: 1, Y: 4}},
		"return -vec(0, 1000).rotate(math.pi / 2)":                                         {{X: 8}, {X: 8}, {X: 8}}, // held to max_force
		"v = vec(3, 4); x, y = v.unit(); return [v.length() * x, v.dot(vec(0, y)) - 3.2]":  {{X: 4}, {X: 4}, {X: 4}},
	} {
		got, err := forces(t, body)
		for agent := range got {
			if err != nil || got[agent].Dist(want[agent]) > 1e-9 {
				t.Errorf("%s: agent %d has the force %v, want %v (error: %v)", body, agent, got[agent], want[agent], err)
			}
		}
	}
}

func TestSteeringMistakes(t *testing.T) {
	_, err := forces(t, "return 'left'")
	mentions(t, err, "test.star:2:", "agent 0 at t = 0 s", "want a finite vec")
	_, err = forces(t, "neighbors[0].mood = 0")
	mentions(t, err, "test.star:3:", "only its own variables")
	_, err = forces(t, "return obstacle.position")
	mentions(t, err, "test.star:3:", "NoneType")
}

func TestRandomnessIsSeeded(t *testing.T) {
	const body = "return (random.uniform(2, 3), random.choice([-1, 1]) + random.gauss(0, 0.01) * random.random())"
	first, err := forces(t, body)
	if again, _ := forces(t, body); err != nil || again != first || first[0] == first[1] {
		t.Errorf("one seed gave %v and %v (error: %v)", first, again, err)
	}
	for _, force := range first {
		if force.X < 3 || force.X > 4 || force.Y*force.Y < 0.9 || force.Y*force.Y > 1.1 {
			t.Errorf("%v is out of range", force)
		}
	}
}
