package world

import "flockbench/internal/geom"

// Obstacle is a solid polygon or a solid circle. Obstacles may overlap.
type Obstacle struct {
	Polygon geom.Polygon `key:"polygon,optional" unit:"m" doc:"Corners in either winding; concave is fine."`
	Circle  *geom.Circle `key:"circle" doc:"A disc."`
}

// Bounds returns the smallest rectangle round o.
func (o Obstacle) Bounds() geom.Rect {
	if o.Circle != nil {
		return geom.BoundsOf(o.Circle.Center).Grow(o.Circle.Radius)
	}
	return geom.BoundsOf(o.Polygon...)
}

// Contains reports whether p is inside o.
func (o Obstacle) Contains(p geom.Vec) bool {
	if o.Circle != nil {
		return p.Dist2(o.Circle.Center) < o.Circle.Radius*o.Circle.Radius
	}
	return o.Polygon.Contains(p)
}

// wall is a piece of boundary: all points within radius of a segment. A
// polygon's side has no radius, and a circle's segment has no length.
type wall struct {
	geom.Segment
	radius float64
}

func (o Obstacle) appendWalls(walls []wall) []wall {
	if o.Circle != nil {
		return append(walls, wall{geom.Segment{A: o.Circle.Center, B: o.Circle.Center}, o.Circle.Radius})
	}
	for i := range o.Polygon {
		walls = append(walls, wall{Segment: o.Polygon.Edge(i)})
	}
	return walls
}
