package planners

import "math"

// frontier is the open list of a Grid search, with no heap. Under the octile
// heuristic a move raises the estimate of a path's cost by one of six amounts:
// 0, 2−√2, 2√2−2, √2, 2 or 2√2. Cells leave in order of estimate, so those
// queued with the same rise arrive in order too, and a plain queue per rise
// stays sorted.
type frontier struct {
	estimate int64  // of the cells in level
	level    []spot // a stack, so that ties go to the cell furthest along
	queues   [5]fifo
}

type spot struct{ col, row int32 }

type waiting struct {
	estimate int64
	spot     spot
}

type fifo struct {
	cells []waiting
	head  int
}

// riseShift drops the bits that are not needed to tell the rises apart.
const riseShift = 16

var queueForRise = [...]uint8{
	(2*straightCost - diagonalCost) >> riseShift:   0,
	(2*diagonalCost - 2*straightCost) >> riseShift: 1,
	diagonalCost >> riseShift:                      2,
	2 * straightCost >> riseShift:                  3,
	2 * diagonalCost >> riseShift:                  4,
}

func (f *frontier) reset(start Cell, estimate int64) {
	f.estimate, f.level = estimate, f.level[:0]
	for i := range f.queues {
		f.queues[i] = fifo{cells: f.queues[i].cells[:0]}
	}
	f.push(start, estimate)
}

// push queues a neighbour of the cell last popped.
func (f *frontier) push(c Cell, estimate int64) {
	at := spot{int32(c.Col), int32(c.Row)}
	if estimate == f.estimate {
		f.level = append(f.level, at)
		return
	}
	q := &f.queues[queueForRise[(estimate-f.estimate)>>riseShift]]
	q.cells = append(q.cells, waiting{estimate, at})
}

// pop returns a cell with the lowest estimate, which is then f.estimate.
func (f *frontier) pop() (Cell, bool) {
	if len(f.level) == 0 && !f.nextLevel() {
		return Cell{}, false
	}
	at := f.level[len(f.level)-1]
	f.level = f.level[:len(f.level)-1]
	return Cell{int(at.col), int(at.row)}, true
}

func (f *frontier) nextLevel() bool {
	f.estimate = math.MaxInt64
	for i := range f.queues {
		if q := &f.queues[i]; q.head < len(q.cells) {
			f.estimate = min(f.estimate, q.cells[q.head].estimate)
		}
	}
	// The smallest rise goes on top: its cells were queued last, so lie furthest along.
	for i := len(f.queues) - 1; i >= 0; i-- {
		q := &f.queues[i]
		for ; q.head < len(q.cells) && q.cells[q.head].estimate == f.estimate; q.head++ {
			f.level = append(f.level, q.cells[q.head].spot)
		}
		if q.head > 256 && 2*q.head > len(q.cells) {
			*q = fifo{cells: q.cells[:copy(q.cells, q.cells[q.head:])]}
		}
	}
	return len(f.level) > 0
}
