package geom

// Centroid returns the centre of the enclosed area, which must not be zero.
func (p Polygon) Centroid() Vec {
	var moment Vec
	for i := 2; i < len(p); i++ {
		a, b := p[i-1].Sub(p[0]), p[i].Sub(p[0])
		moment = moment.Add(a.Add(b).Scale(a.Cross(b)))
	}
	return p[0].Add(moment.Scale(1 / (6 * p.SignedArea())))
}

// Ring returns the outline as a chain that ends where it starts.
func (p Polygon) Ring() Polyline { return append(Polyline(p[:len(p):len(p)]), p[0]) }
