package metrics

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"flockbench/internal/textfile"
)

// A Line is one row of a CSV file, read by column name.
type Line struct {
	Header []string
	Cells  []string
	err    error
}

// Text returns a cell as the text that it stands for, or "" if the column is absent.
func (l *Line) Text(column string) string {
	i := slices.Index(l.Header, column)
	if i < 0 {
		return ""
	}
	if text, guarded := strings.CutPrefix(l.Cells[i], "'"); guarded && looksLikeFormula(text) {
		return text
	}
	return l.Cells[i]
}

// Number returns a cell's value, or NaN if it is empty or the column is absent.
func (l *Line) Number(column string) float64 {
	text := strings.TrimSpace(l.Text(column))
	if text == "" {
		return math.NaN()
	}
	value, err := strconv.ParseFloat(text, 64)
	if err != nil && l.err == nil {
		l.err = fmt.Errorf("%s: %q is not a number", column, text)
	}
	return value
}

// ReadCSV calls visit for each row of a file that must have the given columns.
func ReadCSV(path string, required []string, visit func(*Line) error) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if data, err = textfile.Decode(data); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	reader := csv.NewReader(bytes.NewReader(data))
	var line Line
	if line.Header, err = reader.Read(); err != nil {
		return fmt.Errorf("%s has no header: %w", path, err)
	}
	for _, column := range required {
		if !slices.Contains(line.Header, column) {
			return fmt.Errorf("%s has no column %q", path, column)
		}
	}
	for {
		if line.Cells, err = reader.Read(); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		if err := visit(&line); line.err != nil || err != nil {
			number, _ := reader.FieldPos(0)
			return fmt.Errorf("%s:%d: %w", path, number, errors.Join(line.err, err))
		}
	}
}

// ReadRuns fills Rows from runs.csv or timings.csv. Rows must already say which
// runs there are. A metric that the file lacks stays missing, so that a folder
// from before the metric existed still opens.
func (t *Table) ReadRuns(path string, wallClock bool) error {
	seen := make([]bool, len(t.Rows))
	err := ReadCSV(path, []string{"run", "method", "seed", "status"}, func(line *Line) error {
		number := line.Number("run")
		if !(number >= 1 && number <= float64(len(t.Rows))) || seen[int(number)-1] {
			return fmt.Errorf("run %s is repeated, or is not one of the spec's %d", line.Text("run"), len(t.Rows))
		}
		row := &t.Rows[int(number)-1]
		if line.Text("method") != row.Method || line.Number("seed") != float64(row.Seed) {
			return fmt.Errorf("by the spec, run %d is method %s on seed %d", row.Run, row.Method, row.Seed)
		}
		if seen[row.Run-1] = true; !wallClock {
			row.Status = Status(line.Text("status"))
		}
		for i, m := range t.Metrics {
			if m.WallClock == wallClock {
				row.Values[i] = line.Number(m.Name)
			}
		}
		return nil
	})
	if absent := slices.Index(seen, false); err == nil && absent >= 0 {
		return fmt.Errorf("%s lacks run %d of %d", path, absent+1, len(seen))
	}
	return err
}

// ReadSeries returns the named curve of each run from first to last that has one.
func ReadSeries(path, name string, first, last int) ([][]Point, error) {
	curves := make([][]Point, last-first+1)
	err := ReadCSV(path, []string{"run", "series", "x", "y"}, func(line *Line) error {
		if run := line.Number("run"); run >= float64(first) && run <= float64(last) && line.Text("series") == name {
			curves[int(run)-first] = append(curves[int(run)-first], Point{line.Number("x"), line.Number("y")})
		}
		return nil
	})
	return slices.DeleteFunc(curves, func(curve []Point) bool { return len(curve) == 0 }), err
}
