package planners

import (
	"math"
	"math/rand/v2"

	"flockbench/internal/geom"
	"flockbench/internal/world"
)

// The ways to place a roadmap's nodes.
const (
	MedialAxis = "medial_axis"
	Uniform    = "uniform"
)

// RoadmapParams configures BuildRoadmap and RoadmapPlanner.
type RoadmapParams struct {
	Nodes      int     `key:"nodes" default:"400" min:"1" max:"1000000" doc:"How many nodes to sample. Joining the pieces may add more."`
	Neighbors  int     `key:"neighbors" default:"4" min:"1" max:"1000" doc:"How many of its nearest nodes each node is tried against."`
	Sampling   string  `key:"sampling" default:"medial_axis" oneof:"medial_axis uniform" doc:"Whether samples are retracted to the medial axis (MAPRM) or left where they fall (PRM)."`
	Candidates int     `key:"candidates" default:"3" min:"1" max:"100" doc:"Samples drawn per node. The one furthest from other nodes is kept, which spreads them evenly."`
	Clearance  float64 `key:"clearance" unit:"m" default:"flock.view_radius / 2" min:"0" doc:"The distance from walls that a path keeps where there is room, shortcuts included. 0 leaves paths as the graph gives them."`
}

// BuildRoadmap samples a probabilistic roadmap (Kavraki, Švestka, Latombe and
// Overmars) for discs of the given radius, and joins its pieces wherever the
// free space is connected.
func BuildRoadmap(w *world.World, radius float64, p RoadmapParams, rng *rand.Rand) *Roadmap {
	r := NewRoadmap(w, radius, p.Nodes)
	r.medial = p.Sampling == MedialAxis
	for range p.Nodes {
		node, found := r.sampleApart(p.Candidates, rng)
		if !found {
			break
		}
		r.AddNode(node)
	}
	var near []int32
	for a := range int32(len(r.Nodes)) {
		near = r.Nearest(r.Nodes[a], p.Neighbors+1, near[:0])
		for _, b := range near {
			if b != a && !r.Linked(a, b) && w.Clear(r.Nodes[a], r.Nodes[b], radius) {
				r.AddEdge(a, b)
			}
		}
	}
	r.Join()
	return r
}

// sampleApart is Mitchell's best-candidate sampling.
func (r *Roadmap) sampleApart(candidates int, rng *rand.Rand) (best geom.Vec, found bool) {
	if candidates == 1 {
		return r.sample(rng)
	}
	furthest := -1.0
	for range candidates {
		p, ok := r.sample(rng)
		if !ok {
			break
		}
		apart := 0.0
		if r.scratch = r.index.nearest(p, 1, r.scratch); len(r.scratch) > 0 {
			apart = r.scratch[0].priority
		}
		if apart > furthest {
			best, furthest, found = p, apart, true
		}
	}
	return best, found
}

func (r *Roadmap) sample(rng *rand.Rand) (geom.Vec, bool) {
	const attempts = 100_000 // enough for a map that is 99.9% blocked
	for range attempts {
		p := r.world.Bounds.At(rng.Float64(), rng.Float64())
		if r.world.Blocked(p) {
			continue
		}
		if r.medial {
			if p, clearance := Retract(r.world, p, math.Inf(1)); clearance > r.radius {
				return p, true
			}
		} else if _, touches := r.world.Nearest(p, r.radius); !touches {
			return p, true
		}
	}
	return geom.Vec{}, false
}
