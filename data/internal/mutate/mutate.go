// Package mutate seeds the readers' fuzz targets, so that a plain test run fuzzes reproducibly.
package mutate

import (
	"testing"

	"github.com/bigvalley/bigvalley/solver/rng"
)

// Seed adds the samples, and so many random edits of them, to a fuzz target.
func Seed(f *testing.F, samples []string, mutants int) {
	pieces := []string{"", "\n", "\n\n", " ", ",", ";", "\t", "0", "1", "2", "-1", "1e9",
		"0.5", "x", "\"", "#", "[", "]", "M1", "job", "\xff"}
	random := rng.New(1)
	for _, sample := range samples {
		f.Add(sample)
	}
	for range mutants {
		mutant := samples[random.Below(len(samples))]
		for range 1 + random.Below(4) {
			start := random.Below(len(mutant) + 1)
			end := min(start+random.Below(1+random.Below(30)), len(mutant))
			mutant = mutant[:start] + pieces[random.Below(len(pieces))] + mutant[end:]
		}
		f.Add(mutant)
	}
}
