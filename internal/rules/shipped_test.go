package rules

import (
	"slices"
	"testing"

	"flockbench/experiments"
)

// walk runs a shipped script for an agent that is drawn first to node 2, and
// returns its first visits with the weights at that moment.
func walk(t *testing.T, file string, weights []float64, visits int) ([]int32, []float64) {
	t.Helper()
	source, err := experiments.Files.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	r := newRig(t, string(source))
	r.agents[0].path = path{index: -1}
	copy(r.Weights, weights)
	var nodes []int32
	err = r.loop.Run(t.Context(), func() bool {
		if at := r.Agents[0].Node; at >= 0 {
			nodes = slices.Compact(append(nodes, at))
		}
		return len(nodes) == visits || r.state.Reached(100)
	})
	if err != nil {
		t.Fatal(err)
	}
	return nodes, r.Weights
}

func TestCoveringBacksOutOfADeadEndToAnUnvisitedEdge(t *testing.T) {
	// A weight of 0 is always drawn. Node 4 is last, though its edge is by far the heaviest.
	nodes, weights := walk(t, "rules/covering.star", []float64{0, 0, 0, 1e9}, 7)
	if !slices.Equal(nodes, []int32{0, 1, 2, 3, 2, 1, 4}) || !slices.Equal(weights, []float64{1, 1, 1, 1e9 + 1}) {
		t.Errorf("it visited %v, and left the weights %v", nodes, weights)
	}
}

func TestSearchingLightensTheWayToADeadEnd(t *testing.T) {
	// An edge gains 0.1 when it is taken, and is halved when the agent backs out of it.
	nodes, weights := walk(t, "rules/goal-search.star", []float64{1, 1, 1, 0}, 6)
	if !slices.Equal(nodes, []int32{0, 1, 2, 3, 2, 1}) || !slices.Equal(weights, []float64{1.1, 0.55, 0.55, 0.1}) {
		t.Errorf("it visited %v, and left the weights %v", nodes, weights)
	}
}
