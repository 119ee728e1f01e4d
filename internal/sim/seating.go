package sim

const (
	// leastReseated is the smallest flock that outgrows a core's own cache.
	leastReseated = 2 * agentsPerWorker
	// stepsPerSeating is few enough that agents stray only a few cells.
	stepsPerSeating = 8
)

// seating keeps a large flock's slices in order of place as its agents mix.
// Neighbours then share cache lines, and two cores share few.
type seating struct {
	cells   *CellList
	agentIn []int32 // per seat, that is, per index of the State's slices
	byAgent State   // what ByAgent returns

	liftTask, settleTask task
}

func newSeating(cells *CellList, agents int) *seating {
	s := &seating{cells: cells, agentIn: make([]int32, agents)}
	for seat := range s.agentIn {
		s.agentIn[seat] = int32(seat)
	}
	s.liftTask, s.settleTask = s.lift, s.settle
	return s
}

// reseat moves every agent to the seat that has its slot's number. The cell list
// must be current, and stays so.
func (s *seating) reseat() {
	s.cells.state.crew.run(s.liftTask)
	s.cells.state.crew.run(s.settleTask)
}

// lift gathers velocities and agents by slot. It borrows Pos, of which the cell
// list has a copy, and cellOf, which that no longer needs.
func (s *seating) lift(p part) {
	c, state := s.cells, s.cells.state
	for slot, end := p.of(state.Len()); slot < end; slot++ {
		seat := c.agents[slot]
		state.Pos[slot], c.cellOf[slot] = state.Vel[seat], s.agentIn[seat]
	}
}

func (s *seating) settle(p part) {
	c, state := s.cells, s.cells.state
	first, end := p.of(state.Len())
	copy(state.Vel[first:end], state.Pos[first:end])
	copy(state.Pos[first:end], c.positions[first:end])
	copy(s.agentIn[first:end], c.cellOf[first:end])
	for slot := first; slot < end; slot++ {
		c.agents[slot] = int32(slot)
	}
}

// agent returns the number of the agent at an index of the slices.
func (s *State) agent(seat int) int {
	if s.seating == nil {
		return seat
	}
	return int(s.seating.agentIn[seat])
}

// ByAgent returns the state with its slices in agent order, even where a Loop
// of Interchangeable agents has changed it. It is then a copy without an Index,
// and the next call overwrites it.
func (s *State) ByAgent() *State {
	if s.seating == nil {
		return s
	}
	ordered := &s.seating.byAgent
	*ordered = State{Pos: resize(ordered.Pos, s.Len()), Vel: resize(ordered.Vel, s.Len()), Radius: s.Radius, Dt: s.Dt, Steps: s.Steps, Torus: s.Torus}
	for seat, agent := range s.seating.agentIn {
		ordered.Pos[agent], ordered.Vel[agent] = s.Pos[seat], s.Vel[seat]
	}
	return ordered
}
