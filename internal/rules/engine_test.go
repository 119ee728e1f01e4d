package rules

import (
	"math"
	"slices"
	"testing"

	"go.starlark.net/starlark"

	"flockbench/internal/geom"
	"flockbench/internal/sim"
)

func TestHooksRunInTheOrderOfSection41(t *testing.T) {
	r := played(t, `
node_vars = {"log": []}
def note(node, text):
    if text not in node.log[-2:] or node.log[-1] == "empty": node.log.append(text)
def on_first(agent, node): node.log.append("first %d" % agent.id)
def while_occupied(node): note(node, "occupied")
def on_step(agent, node): note(node, "step")
def on_empty(node): node.log.append("empty")
def on_arrive(agent, node):
    node.log.append("arrive %d" % agent.id)
    agent.goal = agent.path.next()
`, 30, geom.V(1, 10), geom.V(10, 10))
	want := `["first 1", "occupied", "arrive 1", "step", "occupied", "empty", "occupied", "arrive 0", "step", "occupied", "empty"]`
	if got := r.nodes[1].vars["log"].String(); got != want {
		t.Errorf("node 1 saw\n%s, want\n%s", got, want)
	}
	if got := r.nodes[4].vars["log"].String(); got != "[]" {
		t.Errorf("node 4, which nobody visits, saw %s", got)
	}
}

func TestOnStepRunsOnlyInTheRegion(t *testing.T) {
	r := played(t, `
node_vars = {"steps": 0}
def on_arrive(agent, node): agent.goal = agent.path.next()
def on_step(agent, node): node.steps += 1
`, 20)
	// From 1 m before the node to 4 m past it, at 0.2 m a step.
	if steps, _ := starlark.AsFloat(r.nodes[1].vars["steps"]); math.Abs(steps-25) > 1 {
		t.Errorf("%v steps, want 25", steps)
	}
}

func TestAgentsShareWeightsButNotVariables(t *testing.T) {
	r := played(t, `
agent_vars = {"seen": []}
def on_arrive(agent, node):
    agent.seen.append(node.edge(0).weight)
    node.edge(0).weight += 1
    if node.id == 0: agent.goal = node.edge(0).end.position
`, 15, geom.V(10, 10), geom.V(1, 10))
	// Edge 0 is the first edge of both its ends. Agent 1 is at node 0 just before agent 0 is at node 1.
	for id, want := range []string{"[1.0, 3.0]", "[2.0, 4.0]"} {
		if got := r.agents[id].vars["seen"].String(); got != want {
			t.Errorf("agent %d saw the weights %s, want %s", id, got, want)
		}
	}
}

func TestPath(t *testing.T) {
	r := played(t, `
def check(got, want):
    if got != want: fail("got", got, "want", want)
def on_arrive(agent, node):
    path = agent.path
    check((path.index, len(path), path.current(), node in path), (0, 4, node, True))
    check([path.next().id for _ in range(4)], [1, 2, 3, 3])
    last = path.pop()
    check((last.id, path.index, path[-1].id, last in path), (3, 2, 2, False))
    path.increase_edge_weights(2)
    path.push(last)
    path.scale_edge_weights(0.5)
    check([(e.start.id, e.end.id, e.length) for e in path.edges], [(0, 1, 10), (1, 2, 10), (2, 3, 10)])
    while path: path.pop()
    check((path.index, path.current(), path.next()), (-1, None, None))
`, 0.1)
	if want := []float64{1.5, 1.5, 0.5, 1}; !slices.Equal(r.Weights, want) {
		t.Errorf("weights %v, want %v", r.Weights, want)
	}
}

func TestAnAgentWithAGoalOffTheRoadmapArrivesAtWhatItPasses(t *testing.T) {
	r := played(t, `
agent_vars = {"met": []}
def on_arrive(agent, node):
    agent.met.append((node.id, agent.path.index))
    agent.goal = (45, 10.5)
`, 25)
	if got := r.agents[0].vars["met"].String(); got != "[(0, 0), (1, 1), (2, 2), (3, 3)]" || r.state.Pos[0].Dist(geom.V(45, 10.5)) > 0.01 {
		t.Errorf("it met %s, and ended at %v", got, r.state.Pos[0])
	}
}

func TestRepulsionAndSpeed(t *testing.T) {
	apart := func(statement string) float64 {
		r := played(t, "def on_arrive(agent, node):\n    agent.speed = 0.1\n    "+statement, 10, geom.V(9.5, 10), geom.V(10.5, 10))
		return r.state.Pos[0].Dist(r.state.Pos[1])
	}
	if none, usual, wide := apart("agent.repulsion = 0"), apart("pass"), apart("agent.repulsion_radius = 3"); none > 0.5 || usual < 0.8 || usual > 1 || wide < 2.5 {
		t.Errorf("two agents at one node end %v, %v and %v apart, want them to touch, keep 1 m and keep 3 m", none, usual, wide)
	}
}

func TestDrawFollowsThePowerOfTheWeights(t *testing.T) {
	for _, c := range []struct {
		weights []float64
		power   float64
		want    []float64
	}{
		{[]float64{1, 2, 4}, 1, []float64{1.0 / 7, 2.0 / 7, 4.0 / 7}},
		{[]float64{1, 2, 4}, -1, []float64{4.0 / 7, 2.0 / 7, 1.0 / 7}},
		{[]float64{1, 3}, 2, []float64{0.1, 0.9}},
		{[]float64{0, 5}, 0, []float64{0.5, 0.5}},
		{[]float64{0, -3, 5}, -1, []float64{0.5, 0.5, 0}},
		{[]float64{0, -3}, 1, []float64{0.5, 0.5}},
		{[]float64{1e300, 1e-300}, 50, []float64{1, 0}},
	} {
		const draws = 20_000
		shares, random := make([]float64, len(c.weights)), sim.Stream(1, "draw")
		for range draws {
			shares[draw(slices.Clone(c.weights), c.power, random)] += 1.0 / draws
		}
		if !slices.EqualFunc(shares, c.want, func(a, b float64) bool { return math.Abs(a-b) < 0.015 }) {
			t.Errorf("weights %v to the power %v were drawn %v of the time, want %v", c.weights, c.power, shares, c.want)
		}
	}
}

func TestLightestAndHeaviestEdge(t *testing.T) {
	played(t, `
def on_arrive(agent, node):
    agent.goal = agent.path.next()
    if node.id != 1: return
    light, middle, heavy = node.edges
    light.weight, heavy.weight = 0.1, 10
    got = [node.prob_min_edge(power = 50), node.prob_max_edge(power = 50), node.prob_max_edge([light, middle], 50), node.prob_min_edge([])]
    if got != [light, heavy, middle, None]: fail(got)
`, 7)
}

func BenchmarkRuleCall(b *testing.B) {
	r := played(b, "def on_step(agent, node):\n    node.prob_min_edge().weight += 1", 0.1)
	for b.Loop() {
		if err := r.Prepare(r.state); err != nil {
			b.Fatal(err)
		}
	}
}
