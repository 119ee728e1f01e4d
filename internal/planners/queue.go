package planners

// queue is a binary min-heap. Unlike container/heap it boxes no entry, so a
// warm search allocates nothing.
type queue []queued

type queued struct {
	priority float64
	item     int32
}

func (q *queue) push(priority float64, item int32) {
	*q = append(*q, queued{})
	heap := *q
	i := len(heap) - 1
	for ; i > 0 && heap[(i-1)/2].priority > priority; i = (i - 1) / 2 {
		heap[i] = heap[(i-1)/2]
	}
	heap[i] = queued{priority, item}
}

func (q *queue) pop() queued {
	heap := *q
	top, last := heap[0], heap[len(heap)-1]
	*q = heap[:len(heap)-1]
	i := 0
	for child := 1; child < len(heap)-1; i, child = child, 2*child+1 {
		if child+1 < len(heap)-1 && heap[child+1].priority < heap[child].priority {
			child++
		}
		if heap[child].priority >= last.priority {
			break
		}
		heap[i] = heap[child]
	}
	heap[i] = last
	return top
}
