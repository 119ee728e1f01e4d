package planners

import (
	"flockbench/internal/geom"
	"flockbench/internal/world"
)

// retract moves a free point straight away from its nearest wall until another
// wall is as near, which puts it on the medial axis (Wilmarth, Amato and
// Stiller, "MAPRM"). It stops early once the clearance reaches enough.
func retract(w *world.World, p geom.Vec, enough float64) (at geom.Vec, clearance float64) {
	contact, near := w.Nearest(p, enough)
	if !near {
		return p, enough
	}
	if contact.Distance == 0 {
		return p, 0
	}
	// Grow a disc that touches the wall at the contact. While it holds another
	// boundary point, shrink it to the disc through both; that converges on the
	// largest empty one, whose centre is on the axis.
	away := p.Sub(contact.Point).Scale(1 / contact.Distance)
	radius := min(enough, 2*contact.Distance+w.Bounds.Size().Len()/128)
	shrunk := false
	for range 64 {
		other, inside := w.Nearest(contact.Point.Add(away.Scale(radius)), radius*(1-1e-7))
		if chord := other.Point.Sub(contact.Point); inside && chord.Dot(away) > 0 {
			radius, shrunk = chord.Len2()/(2*chord.Dot(away)), true
			continue
		}
		if inside || shrunk || radius >= enough {
			break
		}
		radius = min(enough, 2*radius)
	}
	radius = max(radius, contact.Distance)
	return contact.Point.Add(away.Scale(radius)), radius
}
