package scenarios

import (
	"flockbench/internal/metrics"
	"flockbench/internal/metrics/chart"
)

// sweepFigures draws how the metrics and verdicts vary over the swept keys.
func (r *Results) sweepFigures([]metrics.Verdict) []chart.Figure { return nil }
