package world

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"flockbench/internal/textfile"
)

// ParseHeights reads a table of numbers, a row to a line, as a spreadsheet
// saves it or a person types it. Blank lines, Excel's "sep=;" line and what
// follows "# " are skipped.
func ParseHeights(data []byte) ([][]float64, error) {
	text, err := textfile.Decode(data)
	if err != nil {
		return nil, err
	}
	var rows [][]float64
	for number, line := range strings.Split(string(text), "\n") {
		line, _, _ = strings.Cut(line+" ", "# ") // #N/A is no comment, but a missing height
		if rows == nil && strings.HasPrefix(strings.ToLower(strings.TrimPrefix(line, `"`)), "sep=") {
			continue
		}
		var row []float64
		for column, cell := range cellsOf(line) {
			cell = strings.Trim(strings.TrimSpace(cell), `"`)
			// A comma that is left in a cell is a decimal one.
			height, err := strconv.ParseFloat(strings.NewReplacer(",", ".", "−", "-").Replace(cell), 64)
			if err != nil || !(math.Abs(height) <= 1e15) {
				return nil, fmt.Errorf("line %d, column %d: expected a height in metres, got %.40q; the file holds numbers only, with no header", number+1, column+1, cell)
			}
			row = append(row, height)
		}
		if row != nil {
			rows = append(rows, row)
		}
	}
	return rows, nil
}

// cellsOf splits a line at its separator, and drops empty cells at its end.
func cellsOf(line string) []string {
	line = strings.TrimRightFunc(line, func(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) })
	separator := ","
	switch {
	case strings.Contains(line, ";"):
		separator = ";"
	case strings.Contains(line, `","`):
		separator = `","`
	case strings.Contains(strings.TrimSpace(line), "\t") && !strings.Contains(line, ",\t"):
		line, separator = strings.TrimSpace(line), "\t"
	case !strings.Contains(line, ","):
		return strings.Fields(line)
	}
	return strings.Split(line, separator)
}
