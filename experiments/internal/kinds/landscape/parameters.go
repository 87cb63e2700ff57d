package landscape

import (
	"math"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/reference"
	"github.com/bigvalley/bigvalley/experiments/internal/own"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// Runs is the size of the sample.
var Runs = kind.Runs("searches from random orders", paperRuns, 1e7)

var (
	maxReferences = kind.Parameter[int]{
		Traits:  kind.Traits{Name: "max_references", Topic: kind.OfReferences, Help: "the most references that are kept", Min: 1, Max: 1e6, AfterRuns: true},
		Default: 10_000,
	}
	walkLimit = kind.Parameter[int]{Traits: kind.Traits{
		Name: "ds_limit", Topic: kind.OfReferences, Help: "the most optima, drawn at random, for which d_s is measured",
		Max: 1e7, AfterRuns: true, Auto: "100,000 at 20 jobs, 3,200 at 50, 200 at 100, and at least 20",
	}}
)

// AnalysisParameters act on a sample once it is drawn.
var AnalysisParameters = append(kind.Declare(distanceAfterRuns(), own.Reference, reference.Effort, maxReferences, walkLimit), own.Guides...)

func distanceAfterRuns() kind.Parameter[perm.Distance] {
	p := kind.Distance
	p.AfterRuns = true
	return p
}

func polishOrders() kind.Parameter[bool] {
	p := kind.Polish
	p.Help = "descend from each order first, so that it is a local optimum"
	return p
}

// Resolve fills in the search and the walks, and reads the files.
func Resolve(instance *instances.Instance, s kind.Settings) (notes []string, err error) {
	if _, err := kind.ResolveSearch(instance, s); err != nil {
		return nil, err
	}
	walkLimit.Fill(s, defaultWalks(instance.Jobs()))
	return own.CheckFiles(instance, s)
}

// defaultWalks holds the walks to a few seconds. One costs about n^4 on the largest instances.
func defaultWalks(jobs int) int {
	const budget, fewest, most = 2e10, 20, 100_000
	return int(min(max(budget/math.Pow(float64(jobs), 4), fewest), most))
}
