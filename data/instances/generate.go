package instances

import (
	"fmt"
	"math"
	"strconv"

	"github.com/bigvalley/bigvalley/data/internal/shop"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/rng"
)

const (
	uniform           = "uniform"
	jobCorrelated     = "job-correlated"
	machineCorrelated = "machine-correlated"
	mixedCorrelated   = "mixed-correlated"
)

// Kinds lists the kinds of instance that a Recipe can have.
func Kinds() []string { return []string{uniform, jobCorrelated, machineCorrelated, mixedCorrelated} }

// Recipe describes a generated instance, with times from 1 to 99. The correlated
// kinds follow Watson, Barbulescu, Whitley and Howe (2002).
type Recipe struct {
	Kind           string
	Jobs, Machines int
	// Correlation, from 0 to 1, is how far apart the means of the jobs or machines may lie.
	Correlation float64
	// Seed is from 1 to 2^31-2. A uniform recipe with one of Taillard's seeds gives his instance.
	Seed int
}

// Name returns the name by which Load makes the same instance.
func (r Recipe) Name() string {
	if r.Kind == uniform {
		return fmt.Sprintf("%s-%dx%d-s%d", r.Kind, r.Jobs, r.Machines, r.Seed)
	}
	return fmt.Sprintf("%s-%dx%d-a%s-s%d", r.Kind, r.Jobs, r.Machines, strconv.FormatFloat(r.Correlation, 'f', -1, 64), r.Seed)
}

// Generate makes the instance.
func (r Recipe) Generate() (in *Instance, err error) {
	r.Kind, err = text.Choose("kind", r.Kind, Kinds())
	if err != nil {
		return nil, err
	}
	switch err := flowshop.CheckSize(r.Jobs, r.Machines); {
	case err != nil:
		return nil, err
	case r.Seed < 1 || r.Seed >= math.MaxInt32:
		return nil, fmt.Errorf("seed %d is not between 1 and %d", r.Seed, math.MaxInt32-1)
	case r.Correlation < 0 || r.Correlation > 1 || math.IsNaN(r.Correlation):
		return nil, fmt.Errorf("correlation %v is not between 0 and 1", r.Correlation)
	case r.Kind != uniform:
		return newInstance(r.Name(), fmt.Sprintf("%s %v", r.Kind, r.Correlation), r.correlatedTimes())
	}
	seed := r.Seed
	if seed < 1_000_000 { // Taillard's generator turns small seeds into multiples of one stream
		seed = 1 + rng.New(uint64(seed)).Below(math.MaxInt32-1)
	}
	return newInstance(r.Name(), uniform, taillardTimes(r.Jobs, r.Machines, seed))
}

func (r Recipe) correlatedTimes() [][]int {
	const widestHalf = 5 // of the range of one line's times
	random := rng.New(uint64(r.Seed))
	between := func(low, high int) int { return low + random.Below(high-low+1) }
	spread := int(math.Round((longestTime - 1) * r.Correlation))
	start := between(1, longestTime-spread)

	lines, length := r.Machines, r.Jobs
	if r.Kind == jobCorrelated {
		lines, length = length, lines
	}
	ranks := make([]float64, length)
	for i := range ranks {
		ranks[i] = random.Unit()
	}
	times := make([][]int, lines)
	for line := range times {
		mean, halfWidth := between(start, start+spread), between(1, widestHalf)
		for _, rank := range ranks {
			if r.Kind != mixedCorrelated {
				rank = random.Unit()
			}
			time := mean - halfWidth + int(rank*float64(2*halfWidth+1))
			times[line] = append(times[line], min(max(time, 1), longestTime))
		}
	}
	if r.Kind == jobCorrelated {
		return times
	}
	return shop.Transposed(times)
}
