package homing

import "testing"

func BenchmarkHomingExperiment(b *testing.B) {
	for b.Loop() {
		bench.Table(b, "homing")
	}
}
