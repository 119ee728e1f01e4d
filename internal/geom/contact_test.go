package geom

import (
	"slices"
	"testing"
)

func TestSelfContactFromAnyCornerInAnyPose(t *testing.T) {
	for name, c := range map[string]struct {
		outline Polygon
		want    Contact
	}{
		"closing corner":        {Polygon{{0, 0}, {4, 0}, {4, 4}, {0, 4}, {0, 0}}, Apart},
		"repeated corner":       {Polygon{{0, 0}, {4, 0}, {4, 0}, {0, 4}}, Apart},
		"collinear corners":     {Polygon{{0, 0}, {1, 0}, {2, 0}, {3, 0}, {4, 0}, {5, 0}, {2, 4}}, Apart},
		"collinear sides":       {Polygon{{0, 0}, {1, 0}, {1, 1}, {2, 1}, {2, 0}, {3, 0}, {3, 2}, {0, 2}}, Apart},
		"pinched at a corner":   {Polygon{{0, 0}, {2, 2}, {4, 0}, {4, 4}, {2, 2}, {0, 4}}, Touching},
		"corner on a side":      {Polygon{{0, 0}, {4, 0}, {4, 4}, {2, 0}, {0, 4}}, Touching},
		"keyhole":               {Polygon{{0, 0}, {6, 0}, {6, 6}, {0, 6}, {0, 0}, {2, 2}, {2, 4}, {4, 4}, {4, 2}, {2, 2}}, Touching},
		"bow tie":               {Polygon{{0, 0}, {4, 4}, {4, 0}, {0, 4}}, Crossing},
		"through a side":        {Polygon{{0, 0}, {6, 6}, {6, -2}, {2, 2}, {0, 4}}, Crossing},
		"through a corner":      {Polygon{{0, 0}, {2, 2}, {6, 6}, {6, -2}, {2, 2}, {0, 4}}, Crossing},
		"even lobes":            {Polygon{{0, 0}, {2, 2}, {4, 4}, {4, 0}, {2, 2}, {0, 4}}, Crossing},
		"along a shared length": {Polygon{{0, 0}, {9, 0}, {9, 3}, {5, 0}, {3, 0}, {0, -2}}, Crossing},
		"twice round":           {Polygon{{0, 0}, {4, 0}, {0, 4}, {0, 0}, {4, 0}, {0, 4}}, Crossing},
	} {
		for pose := range 400 {
			start := pose % len(c.outline)
			p := slices.Concat(c.outline[start:], c.outline[:start]).Place(0.7, 0.1*float64(pose/4), V(4e5, 6e6).Scale(float64(pose%2)))
			if pose%4 > 1 {
				slices.Reverse(p)
			}
			if got, _, _ := p.SelfContact(); got != c.want {
				t.Errorf("%s, as %v: contact %d, want %d", name, p, got, c.want)
				break
			}
		}
	}
}
