package planners

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
)

func randomCells(cols, rows int, density float64, rng *rand.Rand) []bool {
	blocked := make([]bool, cols*rows)
	for i := range blocked {
		blocked[i] = rng.Float64() < density
	}
	return blocked
}

// cellGraph joins free cells that touch, unless the move would cut a corner.
func cellGraph(cols int, blocked []bool) *simple.WeightedUndirectedGraph {
	g := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	for a := range blocked {
		g.AddNode(simple.Node(a))
		for b := max(0, a-cols-1); b < a; b++ {
			dx, dy := b%cols-a%cols, b/cols-a/cols
			if dx*dx <= 1 && dy*dy <= 1 && !blocked[a] && !blocked[b] && !blocked[a+dx] && !blocked[a+dy*cols] {
				g.SetWeightedEdge(g.NewWeightedEdge(simple.Node(a), simple.Node(b), math.Hypot(float64(dx), float64(dy))))
			}
		}
	}
	return g
}

func TestAStarMatchesDijkstra(t *testing.T) {
	for seed := range uint64(40) {
		rng := rand.New(rand.NewPCG(seed, 1))
		cols, rows := 1+rng.IntN(60), 1+rng.IntN(60)
		blocked := randomCells(cols, rows, 0.4*rng.Float64(), rng)
		from := rng.IntN(len(blocked))
		blocked[from] = false
		grid, graph := NewGrid(cols, rows, blocked), cellGraph(cols, blocked)
		shortest := path.DijkstraFrom(simple.Node(from), graph)
		for query := range 60 {
			if query == 30 {
				grid.floor = math.MinInt64>>4 + 1 // as after very many searches
			}
			to := rng.IntN(len(blocked))
			start, goal := Cell{from % cols, from / cols}, Cell{to % cols, to / cols}
			got, want := grid.Search(start, goal), shortest.WeightTo(int64(to))
			if (got.Cells == nil) != math.IsInf(want, 1) {
				t.Fatalf("seed %d, %v to %v: path %v, want length %g", seed, start, goal, got.Cells, want)
			}
			if got.Cells == nil {
				continue
			}
			walked := 0.0
			for i, c := range got.Cells[1:] {
				step, _ := graph.Weight(int64(got.Cells[i].Row*cols+got.Cells[i].Col), int64(c.Row*cols+c.Col))
				walked += step
			}
			if got.Cells[0] != start || got.Cells[len(got.Cells)-1] != goal || math.Abs(got.Length-want) > 1e-9 || math.Abs(walked-want) > 1e-9 {
				t.Fatalf("seed %d, %v to %v: length %g, walked %g, want %g", seed, start, goal, got.Length, walked, want)
			}
		}
	}
}

func TestAStarExpandsNoCellTwice(t *testing.T) {
	const side = 300
	blocked := make([]bool, side*side)
	grid := NewGrid(side, side, blocked)
	if open := grid.Search(Cell{0, 0}, Cell{299, 120}); open.Expansions != 299 {
		t.Errorf("%d expansions on open ground, want only the path's 299", open.Expansions)
	}
	blocked[1], blocked[side] = true, true // only a cut corner leads to (0, 0)
	if sealed := NewGrid(side, side, blocked).Search(Cell{200, 100}, Cell{0, 0}); sealed.Cells != nil || sealed.Expansions != side*side-3 {
		t.Errorf("a sealed goal gave %d cells after %d expansions", len(sealed.Cells), sealed.Expansions)
	}
	if outside := grid.Search(Cell{0, 0}, Cell{side, -1}); outside.Cells != nil {
		t.Error("found a path off the grid")
	}
}

func BenchmarkAStar(b *testing.B) {
	const side = 512
	rng := rand.New(rand.NewPCG(1, 1))
	grid, expansions := NewGrid(side, side, randomCells(side, side, 0.1, rng)), 0
	for b.Loop() {
		expansions += grid.Search(Cell{rng.IntN(side), rng.IntN(side)}, Cell{rng.IntN(side), rng.IntN(side)}).Expansions
	}
	b.ReportMetric(float64(b.Elapsed())/float64(expansions), "ns/expansion")
}
