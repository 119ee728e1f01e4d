package sim

import (
	"sync/atomic"
	"time"
)

// A task is work that can be cut into parts which write to separate places.
type task func(part, parts int)

// crew runs the parts of a task side by side. The empty crew runs it whole.
//
// Its goroutines wait by spinning. Parked ones would wake on each other's
// cores, away from their agents' cache lines, which loses all that a second
// core gains. A helper left idle goes away, so a crew needs no closing.
type crew []*helper

type helper struct {
	state    atomic.Int32
	task     task
	panicked any
	work     func()   // made once, so that starting the goroutine allocates nothing
	_        [64]byte // keeps two helpers out of one cache line
}

// A helper's states.
const (
	away = iota
	idle
	asked
	busy
)

// patience is how many times to poll before giving up the core: under a millisecond.
const patience = 1 << 20

func newCrew(size int) crew {
	c := make(crew, size-1)
	for i := range c {
		h := &helper{}
		h.work = func() {
			for !h.pollWhile(idle) || !h.state.CompareAndSwap(idle, away) {
				if h.state.CompareAndSwap(asked, busy) {
					h.do(i+1, size)
				}
			}
		}
		c[i] = h
	}
	return c
}

func (h *helper) do(part, parts int) {
	defer func() {
		h.panicked = recover()
		h.state.Store(idle)
	}()
	h.task(part, parts)
}

// pollWhile reports whether the state outlasted its patience.
func (h *helper) pollWhile(state int32) bool {
	for range patience {
		if h.state.Load() != state {
			return false
		}
	}
	return true
}

// run returns when all parts are done. A helper's panic becomes the caller's.
func (c crew) run(t task) {
	for _, h := range c {
		h.task = t
		if h.state.Swap(asked) == away {
			go h.work()
		}
	}
	t(0, len(c)+1)
	for i, h := range c {
		// On a busy machine a helper may not have had a core yet.
		if h.state.CompareAndSwap(asked, idle) {
			t(i+1, len(c)+1)
		}
		for spent := h.pollWhile(busy); spent; spent = h.state.Load() == busy {
			time.Sleep(time.Microsecond)
		}
		if h.panicked != nil {
			panic(h.panicked)
		}
	}
}

// share returns one part's even share of count things.
func share(count, part, parts int) (first, end int) {
	return count * part / parts, count * (part + 1) / parts
}
