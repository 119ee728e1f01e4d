package rules

import (
	"errors"
	"testing"

	"flockbench/internal/geom"
)

const arrive = "def on_arrive(agent, node):\n    "

func TestMistakesFoundOnLoading(t *testing.T) {
	for source, wanted := range map[string][]string{
		arrive + "agent.goal = = 1":                              {"test.star:2:"},
		arrive + "agent.goal = nod.position":                     {"test.star:2:", "undefined: nod", "node"},
		arrive + "a()\n    b()":                                  {"test.star:2:", "test.star:3:"},
		"\ndef on_arive(agent, node): pass":                      {"test.star:2:", "on_arive would never be called", "on_arrive(agent, node)"},
		"def steer(agent, neighbors, obstacle): pass":            {"test.star:1:", "steer would never be called"},
		"def on_arrive(agent): pass":                             {"test.star:1:", "def on_arrive(agent, node)"},
		"# nothing":                                              {"test.star:1", "nothing here"},
		"\nload('other.star', 'x')":                              {"test.star:2:", "cannot load"},
		"x = open('file')":                                       {"undefined: open"},
		"x = time.now()":                                         {"undefined: time"},
		"\nx = random.random()":                                  {"test.star:2:", "only inside a rule"},
		"\nagent_vars = [1]\n" + arrive + "pass":                 {"test.star:2:", "must be a dict"},
		"\nnode_vars = {'edges': 1}\n" + arrive + "pass":         {"test.star:2:", `"edges" cannot name a variable`},
		"while True:\n    pass\n" + arrive + "agent.goal = None": {"test.star:", "step budget"},
	} {
		_, err := compiler().Rule("test.star", []byte(source))
		mentions(t, err, wanted...)
	}
}

func TestMistakesInARunNameLineAgentAndTime(t *testing.T) {
	for statement, wanted := range map[string]string{
		"node.edge(7)":                         "none is number 7",
		"node.postion":                         "did you mean .position?",
		"agent.goals = node":                   "did you mean .goal?",
		"agent.position = vec(0, 0)":           "read but not set",
		"agent.goal = 3":                       "want a finite vec(x, y), a node or None",
		"agent.goal = vec(1e308, 0) * 10":      "want a finite vec",
		"agent.role = 1":                       "want a string",
		"agent.speed = -1":                     "want at least 0",
		"node.visits = 1":                      `node_vars = {"visits": 0}`,
		"node.edge(0).weight = float('nan')":   "want a finite number",
		"node.edge(0).end = node":              "only an edge's weight",
		"node.prob_min_edge([node])":           "not one of node.edges",
		"[agent.path.pop() for _ in range(5)]": "the path is empty",
		"vec(1, 1) / 0":                        "by zero",
		"setting('late', 1)":                   "at the top of the script",
		"SHARED.append(1)":                     "frozen",
	} {
		r := newRig(t, "SHARED = []\n"+arrive+"agent.goal = agent.path.next()\n    if node.id == 1 and agent.id == 1: "+statement, geom.V(1, 1), geom.V(20, 10))
		mentions(t, r.play(t, 1), "test.star:4:", "agent 1 at t = 0 s", wanted)
	}
	mentions(t, newRig(t, "def while_occupied(node):\n    if now() > 0.45: 1 // 0").play(t, 1), "test.star:2:", "a trigger at t = 0.5 s", "by zero")
}

func TestKnowledgeIsLocal(t *testing.T) {
	const script = `
agent_vars = {"kept": None}
node_vars = {"mark": None}
def on_arrive(agent, node):
    agent.goal = agent.path.next()
    if agent.id == 1: # it stays at node 2, and leaves its name there
        node.mark, agent.goal = agent, node
    elif node.id == 1:
        agent.kept = (node, node.edge(2), node.edge(1).end.mark)
    elif node.id == 3:
        old_node, side_edge, other = agent.kept
        `
	for statement, allowed := range map[string]bool{
		"old_node.position, old_node.clearance": true,
		"node.edge(0).end.mark":                 true,
		"agent.path.edges[0].weight += 1":       true,
		"agent.sees(other), other.id":           true,
		"node.edge(0).end.edges":                false,
		"node.edge(0).end.prob_min_edge()":      false,
		"node.edge(0).end.edge(0)":              false,
		"node.edge(0).end.agents":               false,
		"node.edge(0).end.mark = 1":             false,
		"agent.path[0].edges":                   false,
		"old_node.mark":                         false,
		"side_edge.weight":                      false,
		"side_edge.weight = 2":                  false,
		"other.position":                        false,
		"other.goal = node":                     false,
	} {
		r := newRig(t, script+statement+"; fail('allowed')", geom.V(10, 10), geom.V(30, 10.5))
		if err := r.play(t, 25); allowed {
			mentions(t, err, "fail: allowed")
		} else {
			mentions(t, err, "knowledge is local")
		}
	}
}

func TestTheBudgetIsForOneCall(t *testing.T) {
	played(t, "def on_step(agent, node):\n    for i in range(500): pass", 10)
	for _, endless := range []string{"while True: pass", "max(range(1 << 60))", "sorted(range(5000), key = lambda i: [0 for _ in range(5000)])"} {
		err := newRig(t, arrive+endless).play(t, 1)
		if mentions(t, err, "test.star:2:", "agent 0 at t = 0 s", "rules.budget"); !errors.Is(err, ErrBudget) {
			t.Errorf("%s: %v is not ErrBudget", endless, err)
		}
	}
}

func TestScriptsFromOtherEditorsLoad(t *testing.T) {
	played(t, "\ufeff# caf\u00e9\r\ndef on_arrive(agent, node):\r\n\tagent.goal = node\r\n", 0.1)
}
