package world

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"flockbench/internal/geom"
)

// clutter returns overlapping concave polygons of both windings and circles,
// some of which stick out of the bounds.
func clutter(seed uint64) (*World, *rand.Rand) {
	rng := rand.New(rand.NewPCG(seed, 1))
	corner := geom.V(200*rng.Float64()-100, 200*rng.Float64()-100)
	bounds := geom.Rect{Min: corner, Max: corner.Add(geom.V(30+70*rng.Float64(), 30+70*rng.Float64()))}
	obstacles := make([]Obstacle, rng.IntN(40))
	for i := range obstacles {
		center, size := anywhere(bounds.Grow(3), rng), 1+15*rng.Float64()
		if i%4 == 0 {
			obstacles[i].Circle = &geom.Circle{Center: center, Radius: size / 2}
			continue
		}
		// A third are square to the axes.
		obstacles[i].Polygon = Field{Thickness: 0.2}.shapes()[rng.IntN(6)].Place(size, float64(i%3)*rng.Float64(), center)
		if i%2 == 0 {
			slices.Reverse(obstacles[i].Polygon)
		}
	}
	return New(bounds, obstacles), rng
}

func anywhere(r geom.Rect, rng *rand.Rand) geom.Vec { return r.At(rng.Float64(), rng.Float64()) }

func freePoint(w *World, radius float64, rng *rand.Rand) geom.Vec {
	for {
		if p := anywhere(w.Bounds, rng); !bruteBlocked(w, p) && bruteGap(w, p, p) > radius {
			return p
		}
	}
}

// bruteBlocked goes by winding angle, where the world counts crossings.
func bruteBlocked(w *World, p geom.Vec) bool {
	return !w.Bounds.Contains(p) || slices.ContainsFunc(w.Obstacles, func(o Obstacle) bool {
		if o.Circle != nil {
			return p.Dist(o.Circle.Center) < o.Circle.Radius
		}
		if !o.Bounds().Contains(p) {
			return false
		}
		angle := 0.0
		for i := range o.Polygon {
			a, b := o.Polygon.Edge(i).A.Sub(p), o.Polygon.Edge(i).B.Sub(p)
			angle += math.Atan2(a.Cross(b), a.Dot(b))
		}
		return math.Abs(angle) > math.Pi
	})
}

// bruteGap returns how near the line from a to b comes to any boundary.
func bruteGap(w *World, a, b geom.Vec) float64 {
	path, gap := geom.Segment{A: a, B: b}, math.Inf(1)
	for _, o := range append([]Obstacle{{Polygon: w.Bounds.Polygon()}}, w.Obstacles...) {
		if o.Circle != nil {
			gap = min(gap, math.Sqrt(path.Dist2(o.Circle.Center))-o.Circle.Radius)
		}
		for i := range o.Polygon {
			gap = min(gap, math.Sqrt(path.Gap2(o.Polygon.Edge(i))))
		}
	}
	return gap
}

func TestPointQueriesMatchBruteForce(t *testing.T) {
	for seed := range uint64(30) {
		w, rng := clutter(seed)
		for range 150 {
			p, reach := anywhere(w.Bounds.Grow(1), rng), 6*rng.Float64()
			blocked, want := bruteBlocked(w, p), 0.0
			if !blocked {
				want = bruteGap(w, p, p)
			}
			if w.Blocked(p) != blocked || math.Abs(w.Clearance(p)-want) > 1e-9 || w.Fits(p, reach) != (want >= reach) {
				t.Fatalf("seed %d at %v: blocked %v, clearance %g; want %v, %g", seed, p, w.Blocked(p), w.Clearance(p), blocked, want)
			}
			contact, near := w.Nearest(p, reach)
			if !blocked && (near != (want < reach) || near && math.Abs(contact.Point.Dist(p)-want) > 1e-9) {
				t.Fatalf("seed %d at %v: nearest within %g is %v, %v; want distance %g", seed, p, reach, contact, near, want)
			}
		}
	}
}

func TestLineQueriesMatchBruteForce(t *testing.T) {
	for seed := range uint64(30) {
		w, rng := clutter(seed)
		for i := range 150 {
			a, radius := freePoint(w, 0, rng), 2*rng.Float64()
			b := a.Add(geom.Polar(math.Pow(100, rng.Float64())-1, 2*math.Pi*rng.Float64()))
			b = []geom.Vec{b, b, {X: a.X, Y: b.Y}, {X: b.X, Y: a.Y}, a}[i%5]
			if gap := bruteGap(w, a, b); w.Visible(a, b) != (gap > 0) || w.Clear(a, b, radius) != (gap >= radius) {
				t.Fatalf("seed %d, %v to %v with gap %g: visible %v, clear for %g %v", seed, a, b, gap, w.Visible(a, b), radius, w.Clear(a, b, radius))
			}
		}
	}
}

func TestSweepStopsAtTheFirstTouchAtAnySpeed(t *testing.T) {
	for seed := range uint64(30) {
		w, rng := clutter(seed)
		for range 100 {
			radius := 0.01 + rng.Float64()
			from := freePoint(w, radius, rng)
			to := from.Add(geom.Polar(math.Pow(1e7, rng.Float64())/10, 2*math.Pi*rng.Float64()))
			hit, hits := w.Sweep(from, to, radius)
			if hits != (bruteGap(w, from, to) <= radius) {
				t.Fatalf("seed %d, %v to %v: hits is %v", seed, from, to, hits)
			}
			if !hits {
				continue
			}
			stop := from.Lerp(to, hit.Share)
			wall := stop.Sub(hit.Normal.Scale(radius))
			if math.Abs(bruteGap(w, from, stop)-radius) > 1e-6 || math.Abs(bruteGap(w, wall, wall)) > 1e-6 {
				t.Fatalf("seed %d, %v to %v: %v is not the first touch", seed, from, to, hit)
			}
		}
	}
}

func TestTouchingDiscMayLeaveButNotEnter(t *testing.T) {
	w := New(geom.Rect{Max: geom.V(10, 10)}, nil)
	from := geom.V(5, 0.4)
	for to, want := range map[geom.Vec]bool{{X: 5, Y: 2}: false, {X: 7, Y: 0.4}: false, {X: 7, Y: 0.39}: true} {
		if _, hits := w.Sweep(from, to, 0.5); hits != want {
			t.Errorf("to %v: hits is %v", to, hits)
		}
	}
}

func TestSettle(t *testing.T) {
	slab := geom.Rect{Min: geom.V(0.6, 4), Max: geom.V(3, 9)}
	w := New(geom.Rect{Max: geom.V(10, 10)}, []Obstacle{{Polygon: slab.Polygon()}})
	for p, want := range map[geom.Vec]bool{
		{X: 5, Y: 5}: true, {X: 3.1, Y: 5}: true, {X: 9.9, Y: 0.1}: true, // clear, by a wall, in a corner
		{X: 3, Y: 5}: true, {X: 2, Y: 4}: true, {X: 10, Y: 5}: true, {}: true, // right on a boundary
		{X: 2, Y: 5}: false, {X: 0.3, Y: 6}: false, // inside, in a slit
	} {
		at, settled := w.Settle(p, 0.6)
		if settled != want || settled && (bruteBlocked(w, at) || bruteGap(w, at, at) < 0.6 || at.Dist(p) > 1) {
			t.Errorf("%v settled at %v, %v; want %v", p, at, settled, want)
		}
	}
}

func TestSettleFreesAWedgedDisc(t *testing.T) {
	w := New(geom.Rect{Max: geom.V(10, 10)}, []Obstacle{
		{Circle: &geom.Circle{Center: geom.V(3, 5), Radius: 1.52}},
		{Circle: &geom.Circle{Center: geom.V(7, 5), Radius: 1.52}},
	})
	if at, settled := w.Settle(geom.V(5, 5.02), 0.5); !settled || bruteGap(w, at, at) < 0.5 {
		t.Errorf("settled at %v, %v", at, settled)
	}
}

func TestRasterMatchesBruteForce(t *testing.T) {
	for seed := range uint64(10) {
		w, rng := clutter(seed)
		radius := 2 * rng.Float64()
		r := w.Rasterize(2+rng.Float64(), radius)
		for i, blocked := range r.Blocked {
			p := r.Center(i%r.Cols, i/r.Cols)
			if want := bruteBlocked(w, p) || bruteGap(w, p, p) < radius; blocked != want {
				t.Fatalf("seed %d: the cell at %v has blocked %v", seed, p, blocked)
			}
		}
	}
}
