package metrics

import (
	"slices"

	"flockbench/internal/geom"
	"flockbench/internal/sim"
	"flockbench/internal/world"
)

// A Scene is what stays fixed during a run.
type Scene struct {
	Bounds     geom.Rect
	Open       bool // the bounds only frame the view, and are no walls
	Wrap       bool // the world is periodic
	Obstacles  []world.Obstacle
	Goals      []geom.Vec
	GoalRadius float64
	Graph      *Graph         // a roadmap, if the method has one
	Ground     *Ground        // the cells that Overlay.Covered refers to, or a terrain
	Terrain    *world.Terrain // the exact hills, of which Ground is a sample
}

// Graph is a roadmap to draw.
type Graph struct {
	Nodes []geom.Vec
	Edges [][2]int32
}

// Ground is square cells, row by row from the bottom left.
type Ground struct {
	Origin     geom.Vec
	Cell       float64
	Cols, Rows int
	Heights    []float64 // per cell; nil for level ground
}

// An Overlay is what there is to show of one moment, besides the agents'
// positions. A scenario fills in what it has.
type Overlay struct {
	Weights   []float64       // per edge of Scene.Graph
	Covered   []bool          // per cell of Scene.Ground
	Outlines  []geom.Polygon  // formations
	Paths     []geom.Polyline // planned routes
	Movers    []geom.Circle   // moving obstacles
	Goal      *geom.Vec       // the goal in force
	Deforming []bool          // per outline: its control points moved in the last step

	// The rest are per agent.
	Targets []geom.Vec // the point that it last steered for, or its slot
	AtWall  []bool     // its last move met a wall
	Leaders []bool
	Flocks  []int     // which flock, or kind of body, it belongs to
	Fallen  []bool    // it has fallen over
	Height  []float64 // of a hopper's foot above the ground, in metres; 0 in stance
	Lean    []float64 // of a bicycle, in radians to its right
}

// A Watcher sees a run as it happens, to record or draw it.
type Watcher interface {
	Begin(scene Scene)
	// Watch is called at t = 0 and after every step. It must copy what it keeps.
	Watch(s *sim.State, overlay func() Overlay)
}

// A Frame is one moment of a Film.
type Frame struct {
	Time     float64
	Pos, Vel []geom.Vec
	Absent   []bool // nil if all are present
	Overlay
}

// Present reports whether the agent takes part at this moment.
func (f *Frame) Present(agent int) bool { return f.Absent == nil || !f.Absent[agent] }

// A Film is a Watcher that keeps evenly spaced frames and the last one. When it
// is full it drops every other frame, so it holds from half of Limit to Limit.
type Film struct {
	Limit  int
	Scene  Scene
	Radii  []float64
	Frames []Frame

	skip    int // steps left out between frames
	state   *sim.State
	overlay func() Overlay
}

// Begin implements Watcher.
func (f *Film) Begin(scene Scene) { f.Scene = scene }

// Watch implements Watcher.
func (f *Film) Watch(s *sim.State, overlay func() Overlay) {
	f.state, f.overlay, f.Radii = s, overlay, s.Radius
	if s.Steps%(f.skip+1) != 0 {
		return
	}
	if f.keep(); len(f.Frames) >= max(f.Limit, 3) {
		half := (len(f.Frames) + 1) / 2
		for i := range half {
			f.Frames[i] = f.Frames[2*i]
		}
		f.Frames, f.skip = f.Frames[:half], 2*f.skip+1
	}
}

// Finish adds the final state. Call it when the run is over.
func (f *Film) Finish() {
	if f.state != nil && f.Last().Time < f.state.Time() {
		f.keep()
	}
	f.state, f.overlay = nil, nil
}

func (f *Film) keep() {
	s, o := f.state, f.overlay()
	o.Weights, o.Covered, o.Movers = slices.Clone(o.Weights), slices.Clone(o.Covered), slices.Clone(o.Movers)
	o.Leaders, o.Flocks, o.Fallen = slices.Clone(o.Leaders), slices.Clone(o.Flocks), slices.Clone(o.Fallen)
	o.Height, o.Lean, o.Outlines, o.Paths = slices.Clone(o.Height), slices.Clone(o.Lean), cloneEach(o.Outlines), cloneEach(o.Paths)
	o.Deforming, o.Targets, o.AtWall = slices.Clone(o.Deforming), slices.Clone(o.Targets), slices.Clone(o.AtWall)
	f.Frames = append(f.Frames, Frame{s.Time(), slices.Clone(s.Pos), slices.Clone(s.Vel), slices.Clone(s.Absent), o})
}

func cloneEach[Chain ~[]geom.Vec](chains []Chain) []Chain {
	chains = slices.Clone(chains)
	for i := range chains {
		chains[i] = slices.Clone(chains[i])
	}
	return chains
}

// Last returns the final frame.
func (f *Film) Last() *Frame { return &f.Frames[len(f.Frames)-1] }

// At returns the first frame at or after a time, or else the last.
func (f *Film) At(time float64) *Frame {
	if i := slices.IndexFunc(f.Frames, func(frame Frame) bool { return frame.Time >= time-1e-9 }); i >= 0 {
		return &f.Frames[i]
	}
	return f.Last()
}
