package metrics

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
)

// RunsHeader returns the header of runs.csv, or with wallClock that of the
// metric columns of timings.csv.
func (t *Table) RunsHeader(wallClock bool) []string {
	header := slices.Concat([]string{"run", "method", "seed"}, t.Keys, []string{"status"})
	for _, m := range t.Metrics {
		if m.WallClock == wallClock {
			header = append(header, m.Name)
		}
	}
	return header
}

// RunCells returns a row's cells under RunsHeader.
func (t *Table) RunCells(row Row, wallClock bool) []string {
	cells := slices.Concat([]string{strconv.Itoa(row.Run), Text(row.Method), strconv.Itoa(row.Seed)}, texts(row.Point), []string{string(row.Status)})
	for i, m := range t.Metrics {
		if m.WallClock == wallClock {
			cells = append(cells, Format(row.Values[i]))
		}
	}
	return cells
}

// SeriesHeader returns the header of series.csv.
func SeriesHeader() []string { return []string{"run", "method", "seed", "series", "x", "y"} }

// WriteSeries appends one run's curves under SeriesHeader.
func WriteSeries(w *csv.Writer, row Row, list []Series) error {
	cells := []string{strconv.Itoa(row.Run), Text(row.Method), strconv.Itoa(row.Seed), "", "", ""}
	for _, series := range list {
		for _, p := range series.Points {
			cells[3], cells[4], cells[5] = Text(series.Name), formatDigits(p.X, 6), formatDigits(p.Y, 6)
			if err := w.Write(cells); err != nil {
				return err
			}
		}
	}
	return nil
}

// WriteSummary writes summary.csv.
func (t *Table) WriteSummary(w io.Writer) error {
	out := csv.NewWriter(w)
	// A csv.Writer keeps its first error for Error.
	_ = out.Write(slices.Concat([]string{"method"}, t.Keys, []string{"metric", "n", "missing", "mean", "sd", "median", "low", "high"}))
	for s := range t.Summaries() {
		_ = out.Write(slices.Concat([]string{Text(s.Method)}, texts(s.Point), []string{
			s.Metric.Name, strconv.Itoa(s.N), strconv.Itoa(s.Missing),
			Format(s.Mean.Value), Format(s.SD), Format(s.Median), Format(s.Mean.Low), Format(s.Mean.High),
		}))
	}
	out.Flush()
	return out.Error()
}

// WriteClaims writes claims.csv.
func (t *Table) WriteClaims(w io.Writer, verdicts []Verdict) error {
	rows := [][]string{slices.Concat([]string{"id", "source"}, t.Keys, []string{"paper", "measured", "low", "high", "runs_holding", "verdict"})}
	for _, v := range verdicts {
		rows = append(rows, slices.Concat(texts([]string{v.Claim.ID, v.Claim.Source}), texts(v.Point), []string{
			Text(v.Claim.Paper), Format(v.Measured.Value), Format(v.Measured.Low), Format(v.Measured.High), Format(v.Holding), v.Outcome.String(),
		}))
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// Text returns a user's text as a cell that no spreadsheet takes for a formula.
func Text(text string) string {
	if looksLikeFormula(text) {
		return "'" + text
	}
	return text
}

func looksLikeFormula(text string) bool {
	if text == "" || !slices.Contains([]byte("=+-@\t\r"), text[0]) {
		return false
	}
	_, err := strconv.ParseFloat(text, 64)
	return err != nil
}

func texts(list []string) []string {
	cells := make([]string, len(list))
	for i, text := range list {
		cells[i] = Text(text)
	}
	return cells
}
