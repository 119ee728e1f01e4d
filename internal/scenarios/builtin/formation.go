package builtin

import "flockbench/internal/scenarios/formation"

func init() { constructors = append(constructors, formation.Scenario) }
