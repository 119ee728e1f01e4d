package builtin

import "flockbench/internal/scenarios/boids"

func init() { constructors = append(constructors, boids.Scenario) }
