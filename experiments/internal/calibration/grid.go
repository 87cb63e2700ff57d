package main

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"sync"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/experiments/internal/compare"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// noisePool is real makespans, with their skew and their ties, at mean 0 and standard deviation 1.
var noisePool = sync.OnceValue(func() []float64 {
	const size = 1000
	values := ta011.makespans(ta011.optima(size, rng.New(1)))
	mean, spread := stats.Mean(values), stats.StdDev(values)
	for i := range values {
		values[i] = (values[i] - mean) / spread
	}
	return values
})

// grid is a made-up study of two parameters.
type grid struct {
	instances, levelsA, levelsB, runs int
	// sharedA and sharedB say that a parameter's levels analyse the same runs, and fixedA that its first level is deterministic.
	sharedA, sharedB, fixedA bool
	// value defaults to the noise.
	value func(c cell) float64
}

// cell is one run. quirk is a normal draw that belongs to its instance, and fresh is noise that no other level shares.
type cell struct {
	instance, a, b, run int
	noise, fresh, quirk float64
}

func (g grid) compared(random *rng.Source) compare.Comparisons {
	design := compare.Design{Factors: []string{"a", "b"}[:min(g.levelsB, 2)], Cases: map[string]compare.Case{}}
	var observations []kind.Observation
	draw := func() float64 { return noisePool()[random.Below(len(noisePool()))] }
	noises := map[kind.Key][]float64{}
	for instance := range g.instances {
		quirk := rand.New(random).NormFloat64()
		for setting := range g.levelsA * g.levelsB {
			a, b := setting/g.levelsB, setting%g.levelsB
			id, stream := fmt.Sprint(instance, a, b), kind.NewKey(instance, unless(g.sharedA, a), unless(g.sharedB, b))
			design.Cases[id] = compare.Case{
				Levels: []string{strconv.Itoa(a), strconv.Itoa(b)}, Stream: stream, Evidence: kind.Evidence{Fixed: g.fixedA && a == 0},
			}
			for run := range g.runs {
				if run == len(noises[stream]) {
					noises[stream] = append(noises[stream], draw())
				}
				value := noises[stream][run]
				if g.value != nil {
					value = g.value(cell{instance, a, b, run, value, draw(), quirk})
				}
				observations = append(observations,
					kind.Observation{Case: id, Instance: strconv.Itoa(instance), Setting: fmt.Sprint(a, b), Run: run, Value: value})
			}
		}
	}
	metric := kind.Metric{Name: "cost", Ranked: g.levelsB == 1, Observe: func(*kind.Results) ([]kind.Observation, error) { return observations, nil }}
	return must(compare.Tables(nil, []kind.Metric{metric}, design))
}

func unless(isShared bool, level int) int {
	if isShared {
		return 0
	}
	return level
}

func isZero(level int) float64 { return float64(1 - min(level, 1)) }
