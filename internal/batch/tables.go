package batch

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strconv"

	"flockbench/internal/metrics"
	"flockbench/internal/scenarios"
)

// writeTables writes the folder's CSV files from the runs that feed hands over in order.
func writeTables(e *scenarios.Experiment, dir string, feed func(take func(outcome) error) error) (*scenarios.Results, error) {
	table := e.NewTable()
	var open []*os.File
	var writers []*csv.Writer
	var failures []error
	create := func(name string, header []string) *csv.Writer {
		file, err := os.Create(filepath.Join(dir, name))
		w := csv.NewWriter(file)
		open, writers, failures = append(open, file), append(writers, w), append(failures, err, w.Write(header))
		return w
	}
	runs, series := create(runsFile, table.RunsHeader(false)), create(seriesFile, metrics.SeriesHeader())
	timings := create(timingsFile, append(table.RunsHeader(true), "run_time", "build", "machine"))
	var failed *csv.Writer
	machine := fmt.Sprintf("%s, %d cores", Platform(), runtime.NumCPU())
	if errors.Join(failures...) == nil {
		err := feed(func(o outcome) error {
			row := e.Row(o.run, o.record)
			if row.Status == metrics.Error {
				if failed == nil {
					failed = create(errorsFile, []string{"run", "message"})
				}
				_ = failed.Write([]string{strconv.Itoa(row.Run), metrics.Text(o.record.Message)}) // kept for Error
			}
			return errors.Join(
				runs.Write(table.RunCells(row, false)),
				metrics.WriteSeries(series, row, o.record.Series),
				timings.Write(append(table.RunCells(row, true), metrics.Format(o.took.Seconds()), runtime.Version(), machine)),
			)
		})
		failures = append(failures, err)
	}
	for i, w := range writers {
		w.Flush()
		failures = append(failures, w.Error(), open[i].Close())
	}
	if err := errors.Join(failures...); err != nil {
		return nil, err
	}
	// Statistics come from the rounded values on disk, so anyone can recount them.
	results, err := readResults(e, dir)
	if err != nil {
		return nil, err
	}
	return results, writeStatistics(results, dir)
}

func writeStatistics(r *scenarios.Results, dir string) error {
	return errors.Join(
		WriteFile(filepath.Join(dir, summaryFile), r.Table.WriteSummary),
		WriteFile(filepath.Join(dir, claimsFile), func(w io.Writer) error { return r.Table.WriteClaims(w, r.Table.Judge(r.Claims)) }),
	)
}
