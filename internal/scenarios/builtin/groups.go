package builtin

import "flockbench/internal/scenarios/group"

func init() { constructors = append(constructors, group.Scenario) }
