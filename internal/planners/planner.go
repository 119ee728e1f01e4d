// Package planners finds paths: A* on a grid (Grid, GridPlanner), and searches
// on probabilistic roadmaps (Roadmap, Tree, RoadmapPlanner). Connected says
// whether any path exists, whatever the planner.
package planners

import "flockbench/internal/geom"

// A Planner finds paths for a disc. It is not safe for concurrent use.
type Planner interface {
	// Path returns a chain from one free point to another, both included,
	// or false if it finds none.
	Path(from, to geom.Vec) (geom.Polyline, bool)
}
