package geom

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestZeroHasNoDirection(t *testing.T) {
	if got := (Vec{}).Unit().Add(Vec{}.Limit(0)); got != (Vec{}) {
		t.Errorf("got %v", got)
	}
}

func TestAConcavePolygonInEitherWindingAndFarAway(t *testing.T) {
	ell := Polygon{{0, 0}, {3, 0}, {3, 1}, {1, 1}, {1, 2}, {0, 2}}
	for _, offset := range []Vec{{}, {4e5, 6e6}} {
		p := ell.Place(1, 0, offset)
		for _, sign := range []float64{1, -1} {
			if contact, _, _ := p.SelfContact(); contact != Apart || p.SignedArea() != 4*sign {
				t.Errorf("area %v, contact %v", p.SignedArea(), contact)
			}
			for q, inside := range map[Vec]bool{{0.5, 1}: true, {2, 0.5}: true, {2, 1.5}: false, {-1, 1}: false} {
				if p.Contains(q.Add(offset)) != inside {
					t.Errorf("Contains(%v) should be %v", q, inside)
				}
			}
			slices.Reverse(p)
		}
	}
}

func TestSegmentGapMatchesSampling(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	// Whole coordinates make parallel, touching and zero-length segments common.
	point := func() Vec { return V(float64(rng.IntN(4)), float64(rng.IntN(4))) }
	for range 500 {
		s, o := Segment{point(), point()}, Segment{point(), point()}
		const samples = 60
		sampled := math.Inf(1)
		for i := range (samples + 1) * (samples + 1) {
			sampled = min(sampled, s.A.Lerp(s.B, float64(i%(samples+1))/samples).Dist(o.A.Lerp(o.B, float64(i/(samples+1))/samples)))
		}
		if gap := math.Sqrt(s.Gap2(o)); gap > sampled+1e-9 || gap < sampled-0.08 || s.Touches(o) != (sampled < 0.08) {
			t.Errorf("%v and %v: gap %v, touching %v; sampled %v", s, o, gap, s.Touches(o), sampled)
		}
	}
}

func TestCrossingsBoundTheArmsOfAU(t *testing.T) {
	u := PolygonOf(0, 0, 7, 0, 7, 7, 5, 7, 5, 2, 2, 2, 2, 7, 0, 7)
	for y, want := range map[float64][]float64{-1: nil, 1: {0, 7}, 2: {0, 2, 5, 7}, 4: {0, 2, 5, 7}, 7: nil} {
		if got := u.CrossingsAt(y, []float64{99}); !slices.Equal(got, want) {
			t.Errorf("at y = %v: got %v, want %v", y, got, want)
		}
	}
}

func TestCentralIsOneOfThePoints(t *testing.T) {
	if got := Central([]Vec{{0, 0}, {1, 0}, {3, 0}, {12, 0}}); got != V(3, 0) {
		t.Errorf("got %v, want the nearest to (4, 0)", got)
	}
}
