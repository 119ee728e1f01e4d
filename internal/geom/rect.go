package geom

// Rect is an axis-aligned rectangle.
type Rect struct{ Min, Max Vec }

// BoundsOf returns the smallest rectangle that holds the points.
func BoundsOf(points ...Vec) Rect {
	if len(points) == 0 {
		return Rect{}
	}
	r := Rect{points[0], points[0]}
	for _, p := range points[1:] {
		r = r.Include(p)
	}
	return r
}

// Include returns r grown to hold p.
func (r Rect) Include(p Vec) Rect {
	return Rect{Vec{min(r.Min.X, p.X), min(r.Min.Y, p.Y)}, Vec{max(r.Max.X, p.X), max(r.Max.Y, p.Y)}}
}

// Size returns the width and height.
func (r Rect) Size() Vec { return r.Max.Sub(r.Min) }

// Center returns the middle.
func (r Rect) Center() Vec { return r.Min.Lerp(r.Max, 0.5) }

// At returns the point at shares u of the width and v of the height.
func (r Rect) At(u, v float64) Vec {
	return Vec{r.Min.X + u*(r.Max.X-r.Min.X), r.Min.Y + v*(r.Max.Y-r.Min.Y)}
}

// Contains reports whether p is inside r or on its edge.
func (r Rect) Contains(p Vec) bool {
	return p.X >= r.Min.X && p.X <= r.Max.X && p.Y >= r.Min.Y && p.Y <= r.Max.Y
}

// Overlaps reports whether the rectangles share a point.
func (r Rect) Overlaps(o Rect) bool {
	return r.Min.X <= o.Max.X && o.Min.X <= r.Max.X && r.Min.Y <= o.Max.Y && o.Min.Y <= r.Max.Y
}

// Grow moves every side outwards by margin.
func (r Rect) Grow(margin float64) Rect {
	return Rect{r.Min.Sub(Vec{margin, margin}), r.Max.Add(Vec{margin, margin})}
}

// Polygon returns the corners, anticlockwise.
func (r Rect) Polygon() Polygon {
	return Polygon{r.Min, {r.Max.X, r.Min.Y}, r.Max, {r.Min.X, r.Max.Y}}
}
