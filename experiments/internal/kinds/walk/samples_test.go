package walk_test

import (
	"math"
	"testing"

	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/census"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/walk"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
)

func TestSampledPointsAndDescentsAreNearTheCensus(t *testing.T) {
	const samples = 20_000
	for _, problem := range []string{
		"instances = 'uniform-6x3-s2'\nparameters.neighborhood = 'adjacent-swap'\n", "instances = 'uniform-7x5-s1'\n",
		"instances = 'uniform-7x5-s1'\nparameters.objective = 'flowtime'\n",
	} {
		exact := kindtest.Run(t, census.Experiment, problem).Summary
		sampled := kindtest.Run(t, walk.Experiment, problem+"parameters.samples = 20000\nparameters.steps = 2").Summary
		for _, name := range column.Names(walk.PointShares) {
			want, got := exact.Float(0, name), sampled.Float(0, name)
			if !(math.Abs(got-want) <= 4*math.Sqrt(want*(1-want)/samples)) {
				t.Errorf("%s%s is %v, want %v", problem, name, got, want)
			}
		}
		// The census breaks ties by a rule, and the sample at random.
		best, first := walk.BestDescentLength.At(sampled, 0), sampled.Float(0, "first_descent_length")
		if want := walk.BestDescentLength.At(exact, 0); !(math.Abs(best-want) <= 0.03*want) || !(first > best) {
			t.Errorf("%sdescents take %v moves, want %v; first descents take %v", problem, best, want, first)
		}
	}
}

func TestSamplesAreLeftOutWhereTheyWouldBeSlow(t *testing.T) {
	s := kindtest.Run(t, walk.Experiment, "instances = ['ta001', 'ta111']\nparameters = {runs = 1, steps = 2}").Summary
	kindtest.Equal(t, "sampled", s.Floats("sampled"), []float64{1000, 0})
	kindtest.Says(t, kind.Note.At(s, 1), "--samples")
}
