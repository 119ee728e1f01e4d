package builtin

import "flockbench/internal/scenarios/explore"

func init() { constructors = append(constructors, explore.Covering, explore.GoalSearch) }
