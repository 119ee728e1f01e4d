// Package builtin lists the scenarios that flockbench ships.
package builtin

import (
	"flockbench/experiments"
	"flockbench/internal/scenarios"
	"flockbench/internal/scenarios/homing"
)

var constructors = []func() *scenarios.Scenario{
	homing.Scenario,
}

// Catalog returns the shipped scenarios and experiments.
func Catalog() scenarios.Catalog {
	catalog := scenarios.Catalog{Embedded: experiments.Files}
	for _, construct := range constructors {
		catalog.Scenarios = append(catalog.Scenarios, construct())
	}
	return catalog
}
