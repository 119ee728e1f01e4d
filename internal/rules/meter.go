package rules

import (
	"fmt"
	"runtime/metrics"
	"time"
)

// A meter watches a call's time and memory, since one step can be as costly as
// sorting or copying a long list. Its limits are far above any working script.
type meter struct {
	now      func() time.Time
	heap     func() int64
	patience time.Duration

	last     time.Time     // zero before the first reading
	longest  time.Duration // gap between readings, which may be a suspended process
	spent    time.Duration // in the other gaps
	costly   bool          // some steps have been slow, so every one is looked at
	heapThen int64         // when that was noticed
}

const (
	stepsPerReading = 32
	mostGrowth      = 1 << 30 // bytes
)

func newMeter(budget uint64) meter {
	const leastPatience, perStep = 3 * time.Second, 3 * time.Microsecond
	return meter{now: time.Now, heap: heapBytes, patience: max(leastPatience, time.Duration(budget)*perStep)}
}

func heapBytes() int64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

func (m *meter) reset() { m.last, m.longest, m.spent, m.costly = time.Time{}, 0, 0, false }

// read returns how many steps may pass before the next reading, and what the
// call has overdrawn, if anything.
func (m *meter) read() (steps uint64, overdrawn string) {
	// The heap is shared with other runs, so only a long call is blamed for it.
	const slowGap, longCall = time.Millisecond, 200 * time.Millisecond
	now, gap := m.now(), time.Duration(0)
	if !m.last.IsZero() {
		gap = now.Sub(m.last)
	}
	m.last, m.spent, m.longest = now, m.spent+min(gap, m.longest), max(gap, m.longest)
	switch {
	case m.spent > m.patience:
		return 1, fmt.Sprintf("one call took over %v", m.patience)
	case gap < slowGap && !m.costly:
		return stepsPerReading, ""
	case !m.costly:
		m.costly, m.heapThen = true, m.heap()
	case gap >= slowGap && m.spent > longCall && m.heap()-m.heapThen > mostGrowth:
		return 1, fmt.Sprintf("one call took over %d GB", mostGrowth>>30)
	}
	return 1, ""
}
