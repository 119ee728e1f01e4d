package geom

import "math"

// Polyline is an open chain of points.
type Polyline []Vec

// Length returns the length along the chain.
func (l Polyline) Length() float64 {
	length := 0.0
	for i := 1; i < len(l); i++ {
		length += l[i-1].Dist(l[i])
	}
	return length
}

// Subdivide keeps every point, and adds more so that none is further than
// spacing from the next.
func (l Polyline) Subdivide(spacing float64) Polyline {
	if len(l) == 0 {
		return nil
	}
	fine := Polyline{l[0]}
	for i := 1; i < len(l); i++ {
		parts := math.Ceil(l[i-1].Dist(l[i]) / spacing)
		for k := 1.0; k < parts; k++ {
			fine = append(fine, l[i-1].Lerp(l[i], k/parts))
		}
		fine = append(fine, l[i])
	}
	return fine
}
