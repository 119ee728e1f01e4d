package mapfile

import (
	"testing"

	"flockbench/internal/geom"
)

// checkLoad wants either an error or a world that the simulation can use.
func checkLoad(t *testing.T, path string, folder files) {
	m, err := Load(path, 0, folder.read)
	if err != nil {
		return
	}
	if size := m.World.Bounds.Size(); !size.Finite() || size.X <= 0 || size.Y <= 0 {
		t.Fatalf("bounds %v", m.World.Bounds)
	}
	for _, o := range m.World.Obstacles {
		if len(o.Polygon) < 3 || !geom.Mean(o.Polygon).Finite() {
			t.Fatalf("obstacle %v", o.Polygon)
		}
	}
	if area := freeArea(m); !(area >= 0) {
		t.Fatalf("free area %v", area)
	}
	if g := m.Grid; g != nil && len(g.Blocked) != g.Cols*g.Rows {
		t.Fatalf("%d cells in a grid of %d × %d", len(g.Blocked), g.Cols, g.Rows)
	}
}

func FuzzMovingAI(f *testing.F) {
	f.Add(lopsidedMap)
	f.Fuzz(func(t *testing.T, text string) { checkLoad(t, "m.map", files{"m.map": text}) })
}

func FuzzROSHeader(f *testing.F) {
	f.Add(lopsidedYAML)
	f.Add("a: &a {mode: raw}\n<<: *a\n" + lopsidedYAML)
	f.Fuzz(func(t *testing.T, text string) { checkLoad(t, "m.yaml", files{"m.yaml": text, "m.pgm": lopsidedP2}) })
}

func FuzzImage(f *testing.F) {
	for _, seed := range []string{lopsidedP2, lopsidedP5, lopsidedPNG()} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data string) { checkLoad(t, "m", rosFiles(data)) })
}

func FuzzWKT(f *testing.F) {
	f.Add(lopsidedWKT)
	f.Add("GEOMETRYCOLLECTION (MULTIPOLYGON Z (((0 0 1, 9 1 1, 5 8 1), (4 2 1, 6 3 1, 5 9 1)), ((1 1, 7 2, 2 7))), POLYGON EMPTY)")
	f.Fuzz(func(t *testing.T, text string) { checkLoad(t, "m.wkt", files{"m.wkt": text}) })
}

func FuzzQueries(f *testing.F) {
	f.Add([]byte(lopsidedScen))
	f.Fuzz(func(t *testing.T, data []byte) {
		queries, err := parseQueries(data, &Grid{Cols: 4, Rows: 3})
		for _, q := range queries {
			if err == nil && (min(q.StartX, q.StartY, q.GoalX, q.GoalY) < 0 || max(q.StartX, q.GoalX) >= 4 || max(q.StartY, q.GoalY) >= 3 || !(q.Optimum >= 0)) {
				t.Fatalf("accepted %+v", q)
			}
		}
	})
}
