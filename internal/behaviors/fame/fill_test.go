package fame

import (
	"math"
	"testing"

	"flockbench/internal/geom"
	"flockbench/internal/sim"
)

var (
	square = geom.PolygonOf(-10, -10, 10, -10, 10, 10, -10, 10)
	comb   = geom.PolygonOf(-12, -10, -12, 10, -8, 10, -8, -6, -2, -6, -2, 10, 2, 10, 2, -6, 8, -6, 8, 10, 12, 10, 12, -10)
	dart   = geom.PolygonOf(20, 0, -12, 14, -4, 0, -12, -14)
	strip  = geom.PolygonOf(-100, -0.5, 100, -0.5, 100, 0.5, -100, 0.5)
)

func closestPair(points []geom.Vec) float64 {
	least := math.Inf(1)
	for i, p := range points {
		for _, q := range points[:i] {
			least = min(least, p.Dist2(q))
		}
	}
	return math.Sqrt(least)
}

func TestFillIsInsideAndKeepsSlotsApart(t *testing.T) {
	for i, shape := range []geom.Polygon{square, comb, dart, strip} {
		for _, count := range []int{1, 2, 3, 7, 40, 333, 2500} {
			slots := Fill(shape, count, sim.Stream(count, "slots"))
			if len(slots) != count {
				t.Fatalf("shape %d has %d slots, want %d", i, len(slots), count)
			}
			for _, slot := range slots {
				if !shape.Contains(slot) {
					t.Fatalf("shape %d, %d slots: %v is outside", i, count, slot)
				}
			}
			if gap := closestPair(slots) / Spacing(shape.Area(), count); gap < packing {
				t.Errorf("shape %d, %d slots: two are %.2f spacings apart", i, count, gap)
			}
		}
	}
}

func TestFillGivesEachPartItsShare(t *testing.T) {
	const count = 288 // one to a square metre
	slots := Fill(comb, count, sim.Stream(1, "slots"))
	for _, part := range []geom.Rect{
		{Min: geom.V(-12, -6), Max: geom.V(-8, 10)}, {Min: geom.V(-2, -6), Max: geom.V(2, 10)}, {Min: geom.V(-12, -10), Max: geom.V(12, -6)},
	} {
		held := 0.0
		for _, slot := range slots {
			if part.Contains(slot) {
				held++
			}
		}
		if want := part.Polygon().Area(); math.Abs(held-want) > 0.06*want {
			t.Errorf("%v holds %v slots, want about %v", part, held, want)
		}
	}
}
