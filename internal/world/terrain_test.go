package world

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"flockbench/internal/geom"
)

func TestTerrainReproducesABilinearSurface(t *testing.T) {
	surface := func(x, y float64) float64 { return 2 + 0.3*x - 0.1*y + 0.05*x*y }
	var rows [][]float64
	for _, y := range []float64{9, 7, 5} {
		rows = append(rows, []float64{surface(-2, y), surface(1, y), surface(4, y), surface(7, y)})
	}
	terrain, err := NewTerrain(geom.Rect{Min: geom.V(-2, 5), Max: geom.V(7, 9)}, rows)
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range []geom.Vec{{X: -2, Y: 5}, {X: 7, Y: 9}, {X: 1, Y: 7}, {X: 5.3, Y: 6.1}} {
		height, gradient := terrain.At(p)
		if math.Abs(height-surface(p.X, p.Y)) > 1e-12 || gradient.Dist(geom.V(0.3+0.05*p.Y, -0.1+0.05*p.X)) > 1e-12 {
			t.Errorf("at %v: height %v, gradient %v", p, height, gradient)
		}
	}
}

func TestBarrierSeesAThinRidgeAndAllowsNoZigzag(t *testing.T) {
	ridge := []float64{0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0}
	terrain, err := NewTerrain(geom.Rect{Max: geom.V(10, 100)}, [][]float64{ridge, ridge})
	if err != nil {
		t.Fatal(err)
	}
	hills := Hills{terrain, Hiking{MaxSlope: 0.5}}
	for walk, want := range map[geom.Segment]bool{
		{A: geom.V(1, 1), B: geom.V(9, 1)}:      true,
		{A: geom.V(4.1, 1), B: geom.V(4.2, 50)}: true,
		{A: geom.V(5, 1), B: geom.V(9, 1)}:      false,
		{A: geom.V(1, 1), B: geom.V(3.9, 50)}:   false,
	} {
		if _, barred := hills.Barrier(walk.A, walk.B); barred != want {
			t.Errorf("%v: barred is %v", walk, barred)
		}
	}
}

func TestHeightsAreReadHoweverTheyWereSaved(t *testing.T) {
	for _, text := range []string{
		"1.5,2\n-3,4\n", "\ufeff1.5, 2,\r\n\r\n-3, 4,", "1,5;2\n-3;4\n;\n", "# a hill\n 1.5   2 # top\n−3 4", "1,5\t2\n-3\t4\t\n", `"1,5","2"` + "\n" + `"-3","4"`,
		"sep=;\r\n1,5;2\r\n-3;4",
	} {
		if rows, err := ParseHeights([]byte(text)); err != nil || !reflect.DeepEqual(rows, [][]float64{{1.5, 2}, {-3, 4}}) {
			t.Errorf("%q: got %v, %v", text, rows, err)
		}
	}
	for text, want := range map[string]string{"a,b\n1,2": "line 1, column 1", "1,2\n1,,2": "line 2, column 2", "1 NaN": "NaN", "#N/A,2\n1,2": "#N/A"} {
		if _, err := ParseHeights([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
