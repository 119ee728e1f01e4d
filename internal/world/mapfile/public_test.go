package mapfile

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"flockbench/internal/geom"
	"flockbench/internal/world/mapfile/publicdata"
)

// eachExpected loads every map that a folder's expected.csv lists.
func eachExpected(t *testing.T, folder string, check func(t *testing.T, m *Map, want map[string]float64)) {
	data, err := os.ReadFile(publicdata.Path(t, folder, "expected.csv"))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatalf("expected.csv has %d rows: %v", len(rows), err)
	}
	for _, row := range rows[1:] {
		t.Run(row[0], func(t *testing.T) {
			m, err := Load(publicdata.Path(t, folder, row[0]), 0, ReadFile)
			if err != nil {
				t.Fatal(err)
			}
			want := map[string]float64{}
			for i, column := range rows[0] {
				want[column], _ = strconv.ParseFloat(row[i], 64) // the text columns are not used
			}
			checkTiling(t, m)
			check(t, m, want)
		})
	}
}

func TestPublicROSMapsMatchTheirCounts(t *testing.T) {
	eachExpected(t, "ros", func(t *testing.T, m *Map, want map[string]float64) {
		free, occupied, unknown := m.Grid.Counts()
		for column, got := range map[string]int{"width": m.Grid.Cols, "height": m.Grid.Rows, "free": free, "occupied": occupied, "unknown": unknown} {
			if float64(got) != want[column] {
				t.Errorf("%s is %d, want %v", column, got, want[column])
			}
		}
		if area := want["free"] * want["resolution"] * want["resolution"]; math.Abs(freeArea(m)-area) > 1e-6 {
			t.Errorf("free area %v, want %v", freeArea(m), area)
		}
		if m.Grid.Origin != geom.V(want["origin_x"], want["origin_y"]) || m.Grid.Yaw != want["yaw"] {
			t.Errorf("origin %v and yaw %v", m.Grid.Origin, m.Grid.Yaw)
		}
		for i := 0; i < len(m.Grid.Blocked); i += 7 {
			if center := m.Grid.Center(i%m.Grid.Cols, i/m.Grid.Cols); m.World.Blocked(center) != m.Grid.Blocked[i] {
				t.Fatalf("the world and the cells differ at %v", center)
			}
		}
	})
}

func TestPublicWKTMapsMatchTheirAreas(t *testing.T) {
	eachExpected(t, "wkt", func(t *testing.T, m *Map, want map[string]float64) {
		if math.Abs(freeArea(m)-want["area"]) > 1e-6 || len(m.Regions()) != 1 {
			t.Errorf("regions %v, want one of %v m²", m.Regions(), want["area"])
		}
		if bounds := (geom.Rect{Min: geom.V(want["minx"], want["miny"]), Max: geom.V(want["maxx"], want["maxy"])}); m.World.Bounds != bounds {
			t.Errorf("bounds %v, want %v", m.World.Bounds, bounds)
		}
	})
}

func BenchmarkLoad(b *testing.B) {
	for _, name := range []string{"movingai/Berlin_0_1024.map", "movingai/random512-10-0.map", "ros/nav2_negate/100by100_10.yaml", "ros/mit_stata/stata_basement.yaml", "wkt/BUW.wkt"} {
		b.Run(filepath.Base(name), func(b *testing.B) {
			for b.Loop() {
				m, err := Load(publicdata.Path(b, name), 0, ReadFile)
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(len(m.World.Obstacles)), "obstacles")
			}
		})
	}
}
