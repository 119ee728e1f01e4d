package report

import (
	"flockbench/internal/report/scorecard"
	"flockbench/internal/report/table"
)

// ClaimTables returns an experiment's verdicts, at every sweep point, for a paper.
func ClaimTables(e *scorecard.Experiment) []table.Table {
	if len(e.Claims) == 0 {
		return nil
	}
	t := e.ClaimTable(e.AllVerdicts())
	t.Caption = "Claims of " + e.Name + ", over " + e.SeedRange() + "."
	return []table.Table{t}
}

// SummaryTables returns an experiment's summary, in parts that fit a printed page.
func SummaryTables(e *scorecard.Experiment) []table.Table {
	const methodsPerTable = 3
	tables := e.SummaryTables(methodsPerTable)
	for i := range tables {
		tables[i].Caption = "Summary of " + e.Name + ". " + e.SummaryCaption()
	}
	return tables
}
