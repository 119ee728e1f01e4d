package sim

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"flockbench/internal/geom"
)

// scatter returns a moving flock in a box, periodic if asked.
func scatter(rng *rand.Rand, count int, size geom.Vec, view float64, wraps bool) *State {
	s := NewState(make([]geom.Vec, count), 0.1, view, 1)
	for agent := range count {
		s.Pos[agent] = geom.Rect{Max: size}.At(rng.Float64(), rng.Float64())
		s.Vel[agent] = geom.Polar(1, 2*math.Pi*rng.Float64())
	}
	if wraps {
		s.Torus = NewTorus(size)
	}
	return s
}

// anyFlock varies everything that an index might depend on.
func anyFlock(seed int) (s *State, view float64) {
	rng := Stream(seed, "flock")
	size := geom.V(5+95*rng.Float64(), 5+95*rng.Float64())
	view = 0.3 * math.Pow(500, rng.Float64()) // from a speck to more than the world
	s = scatter(rng, 1+rng.IntN(120), size, view*math.Pow(4, 2*rng.Float64()-1), seed%2 == 0)
	if seed%3 == 0 {
		s.Absent = make([]bool, s.Len())
		for agent := range s.Absent {
			s.Absent[agent] = rng.IntN(4) == 0
		}
	}
	s.Pos[0], s.Pos[s.Len()-1] = geom.Vec{}, s.Pos[s.Len()/2]
	return s, view
}

func neighborsOf(s *State, agent int, radius float64) []int32 {
	s.Index.Update(s)
	return slices.Sorted(slices.Values((&View{State: s}).Neighbors(agent, radius)))
}

// nearestImage tries all nine copies of the world.
func nearestImage(a, b, size geom.Vec) float64 {
	nearest := math.Inf(1)
	for i := range 9 {
		nearest = min(nearest, a.Dist(b.Add(geom.V(float64(i%3-1)*size.X, float64(i/3-1)*size.Y))))
	}
	return nearest
}

func TestIndexesMatchBruteForce(t *testing.T) {
	for seed := range 200 {
		s, view := anyFlock(seed)
		cells := s.Index
		for agent := 0; agent < s.Len(); agent += 5 {
			var want []int32
			for other, p := range s.Pos {
				if other != agent && s.Present(other) && nearestImage(s.Pos[agent], p, s.Torus.size) <= view {
					want = append(want, int32(other))
				}
			}
			for _, s.Index = range []Index{cells, &AllPairs{}} {
				if got := neighborsOf(s, agent, view); !slices.Equal(got, want) {
					t.Fatalf("seed %d, agent %d: %T found %v, want %v", seed, agent, s.Index, got, want)
				}
			}
		}
	}
}

func TestEdgeCases(t *testing.T) {
	square := NewTorus(geom.V(100, 100))
	for name, c := range map[string]struct {
		torus  Torus
		radius float64
		pos    []geom.Vec
		want   []int32
	}{
		"exactly at the radius":  {Torus{}, 5, []geom.Vec{{X: 5}, {X: 10}, {}, {X: 10.001}}, []int32{1, 2}},
		"all on one point":       {Torus{}, 0, []geom.Vec{{X: 1}, {X: 1}, {X: 1}}, []int32{1, 2}},
		"far apart":              {Torus{}, 1, []geom.Vec{{}, {X: 1e308}, {X: -1e308}, {Y: 1}}, []int32{3}},
		"unlimited view":         {Torus{}, math.Inf(1), []geom.Vec{{}, {X: 1e6}}, []int32{1}},
		"on the periodic edge":   {square, 5, []geom.Vec{{}, {X: 95}, {X: 97, Y: 97}, {X: 94}}, []int32{1, 2}},
		"on the far edge":        {square, 5, []geom.Vec{{X: 100, Y: 100}, {X: 5}, {X: 97, Y: 3}, {Y: 6}}, []int32{1, 2}},
		"seeing round the world": {square, 70, []geom.Vec{{X: 10}, {X: 60}, {X: 50}, {X: 60, Y: 50}}, []int32{1, 2}},
	} {
		s := NewState(c.pos, 0.1, c.radius, 1)
		s.Torus = c.torus
		if got := neighborsOf(s, 0, c.radius); !slices.Equal(got, c.want) {
			t.Errorf("%s: found %v, want %v", name, got, c.want)
		}
	}
}

func TestWrap(t *testing.T) {
	torus := NewTorus(geom.V(10, 10))
	for x, want := range map[float64]float64{0: 0, 10: 0, -1e-30: 0, -10: 0, -1: 9, 12: 2, 1003: 3, -1003: 7} {
		if got := torus.Wrap(geom.V(x, 5)); got != geom.V(want, 5) {
			t.Errorf("%g wraps to %v, want %g", x, got, want)
		}
	}
}
