package fame

import "flockbench/internal/geom"

// A mark is a point that remembers its number while it is sorted.
type mark struct {
	at geom.Vec
	id int
}

func marksOf(points []geom.Vec) []mark {
	marks := make([]mark, len(points))
	for i, p := range points {
		marks[i] = mark{p, i}
	}
	return marks
}

// scatterOf returns the variances along x and y, estimated from a few dozen marks.
func scatterOf(marks []mark) geom.Vec {
	var sum, squares geom.Vec
	count := 0.0
	for i := 0; i < len(marks); i += len(marks)/64 + 1 {
		d := marks[i].at.Sub(marks[0].at)
		sum, squares, count = sum.Add(d), squares.Add(geom.V(d.X*d.X, d.Y*d.Y)), count+1
	}
	return squares.Sub(geom.V(sum.X*sum.X, sum.Y*sum.Y).Scale(1 / count)).Scale(1 / count)
}

// cut moves the k marks that are lowest along the axis of greater scatter to
// the front, by Hoare's selection.
func cut(marks []mark, k int, scatter geom.Vec) {
	axis := geom.V(1, 0)
	if scatter.Y > scatter.X {
		axis = geom.V(0, 1)
	}
	for low, high := 0, len(marks)-1; low < high; {
		pivot, i, j := marks[k].at.Dot(axis), low, high
		for i <= j {
			for marks[i].at.Dot(axis) < pivot {
				i++
			}
			for marks[j].at.Dot(axis) > pivot {
				j--
			}
			if i <= j {
				marks[i], marks[j] = marks[j], marks[i]
				i, j = i+1, j-1
			}
		}
		if j < k {
			low = i
		}
		if k < i {
			high = j
		}
	}
}

// divide cuts marks into compact groups of equal size, and visits them in turn.
func divide(marks []mark, groups int, visit func(group []mark)) {
	if groups == 1 {
		visit(marks)
		return
	}
	k := len(marks) * (groups / 2) / groups
	cut(marks, k, scatterOf(marks))
	divide(marks[:k], groups/2, visit)
	divide(marks[k:], groups-groups/2, visit)
}
