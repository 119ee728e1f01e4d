package geom

import (
	"math"
	"strings"
	"testing"
)

func mustCurve(t *testing.T, degree int, points []Vec, weights, knots []float64) *NURBS {
	t.Helper()
	c, err := NewNURBS(degree, points, weights, knots)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestWeightedNURBSIsAnExactCircle(t *testing.T) {
	const w = math.Sqrt2 / 2
	square := []Vec{{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}, {1, 0}}
	circle := mustCurve(t, 2, square, []float64{1, w, 1, w, 1, w, 1, w, 1}, []float64{0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4})
	for i := range 401 {
		if p := circle.At(float64(i) / 100); math.Abs(p.Len()-1) > 1e-14 {
			t.Fatalf("at %v the radius is %v", float64(i)/100, p.Len())
		}
	}
	line := circle.Flatten(1e-6)
	if math.Abs(line.Length()-2*math.Pi) > 1e-5 {
		t.Errorf("its length is %v", line.Length())
	}
	for i, p := range line.Resample(12) {
		if want := Polar(1, float64(i)*math.Pi/6); p.Dist(want) > 1e-5 {
			t.Errorf("hour %d is at %v, want %v", i, p, want)
		}
	}
}

func TestNURBSMatchesClosedForms(t *testing.T) {
	p := []Vec{{0, 0}, {1, 3}, {4, 3}, {6, -1}}
	bezier, uniform := mustCurve(t, 3, p, nil, nil), mustCurve(t, 3, p, nil, []float64{-3, -2, -1, 0, 1, 2, 3, 4})
	for _, u := range []float64{0, 0.3, 0.5, 1} {
		v := 1 - u
		if got, want := bezier.At(u), Polygon(p).Blend([]float64{v * v * v, 3 * v * v * u, 3 * v * u * u, u * u * u}); got.Dist(want) > 1e-12 {
			t.Errorf("clamped, at %v: got %v, want %v", u, got, want)
		}
		basis := []float64{v * v * v, 3*u*u*u - 6*u*u + 4, 3*v*v*v - 6*v*v + 4, u * u * u}
		if got, want := uniform.At(u), Polygon(p).Blend(basis).Scale(1.0/6); got.Dist(want) > 1e-12 {
			t.Errorf("unclamped, at %v: got %v, want %v", u, got, want)
		}
	}
}

func TestBadKnotsAreRefusedWithTheCause(t *testing.T) {
	points := []Vec{{0, 0}, {1, 1}, {2, 0}, {3, 1}}
	for want, knots := range map[string][]float64{
		"need 6 knots, got 3":  {0, 1, 2},
		"1 follows 2":          {0, 0, 2, 1, 3, 3},
		"both are 1":           {0, 1, 1, 1, 1, 2},
		"inner knot 1":         {0, 0, 1, 1, 2, 2},
		"knot 0 is repeated":   {0, 0, 0, 1, 2, 2},
		"knot 2 is repeated m": {0, 0, 1, 2, 2, 2},
	} {
		if _, err := NewNURBS(1, points, nil, knots); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", knots, err, want)
		}
	}
}
