package scorecard

import (
	"fmt"
	"strings"

	"flockbench/internal/report/table"
)

// Markdown returns the scorecard: the headline, what fell short, and then each
// paper's claims. It depends on the folders' tables alone, not on where they are.
func (c *Card) Markdown() string {
	var out strings.Builder
	escape := table.EscapeMarkdown
	if c.Total() > 0 {
		fmt.Fprintf(&out, "**%s.**\n\n", c.Headline())
	}
	if rest := c.Uncounted(); rest != nil {
		out.WriteString(strings.Join(rest, " ") + "\n\n")
	}
	if c.Total() > 0 {
		fmt.Fprintf(&out, "%s\n%s\n\n", c.PaperTable().Markdown(), Legend)
	}
	if c.Reproduced < c.Total() {
		out.WriteString("## What falls short\n\n" + c.shortfallTable().Markdown() + "\n")
	}
	for _, paper := range c.Papers {
		if !paper.HasClaims() {
			continue
		}
		fmt.Fprintf(&out, "## %s\n\n", escape(joined(", ", paper.Authors(), paper.Title())))
		for _, e := range paper.Experiments {
			if len(e.Claims) > 0 {
				fmt.Fprintf(&out, "**%s**, %s\n\n", escape(e.Heading()), e.SeedRange())
			}
			if len(e.Verdicts) > 0 {
				out.WriteString(e.ClaimTable(e.Verdicts).Markdown() + "\n")
			}
			if len(e.Swept) > 0 {
				out.WriteString(SweptLegend + "\n\n" + e.SweptTable().Markdown() + "\n")
			}
		}
	}
	return out.String()
}

// Heading returns the experiment's name and title.
func (e *Experiment) Heading() string { return joined(": ", e.Name, e.Title) }

func (c *Card) shortfallTable() table.Table {
	t := table.Table{Columns: table.Columns("Experiment", "Claim", "Paper", "Band", "Ours [95% interval]", "Verdict")}
	for _, s := range c.Shortfalls() {
		row := table.Cells(s.Experiment.Name, s.Statement, s.Paper, s.Test.Expects(), s.Measured.String(), s.Outcome.String())
		row[4].Note = joined("; ", s.Measure, s.Caveat)
		t.Rows = append(t.Rows, row)
	}
	return t
}
