package builtin

import (
	"flockbench/internal/scenarios/explore"
	"flockbench/internal/scenarios/passage"
)

func init() {
	constructors = append(constructors, explore.Covering, explore.GoalSearch, passage.Scenario)
}
