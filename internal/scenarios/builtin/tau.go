package builtin

import "flockbench/internal/scenarios/tau"

func init() { constructors = append(constructors, tau.Scenario) }
