package metrics

import (
	"math"
	"slices"
)

// HasValues reports whether any run produced the metric in a column.
func (t *Table) HasValues(column int) bool {
	return slices.ContainsFunc(t.Rows, func(row Row) bool { return !math.IsNaN(row.Values[column]) })
}
