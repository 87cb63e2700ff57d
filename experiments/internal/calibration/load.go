package main

import (
	"context"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/experiments/internal/engine"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/solve"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/experiments/internal/spec"
	"github.com/bigvalley/bigvalley/experiments/internal/store"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// The race has two settings, each with raceRuns runs on raceInstances instances.
const (
	raceInstances, raceRuns = 4, 10
	raceTurns               = 2 * raceInstances * raceRuns
	race                    = `experiment = "solve"
instances = "ta001..ta004"
parameters = {algorithm = ["greedy", "tabu"], runs = 10, time = "1s"}`
)

// turn names a run of the race.
type turn struct{ instance, setting, run int }

func racesUnderLoad() section {
	s := section{
		title: "Races under load",
		text: "Two equal solvers make 10 timed runs each on 4 instances, and one should be named the better in at most 5% of the races. The runs\n" +
			"come in the sequence in which a study starts them. Their values are made up: the same noise, plus 2 standard deviations\n" +
			"under full load. The second column shows why a study does not finish one setting before it starts the next.",
		columns: []string{"A winner", "A winner, one setting after the other"},
	}
	add := func(data string, quick int, load func(progress float64) float64) {
		s.rows = append(s.rows, trials(data, 400, quick, func(random *rng.Source) []bool {
			started := turnsOfRace(random.Below(math.MaxInt32))
			bySetting := slices.Clone(started)
			slices.SortStableFunc(bySetting, func(a, b turn) int { return a.setting - b.setting })
			return []bool{hasWinner(started, load, random), hasWinner(bySetting, load, random)}
		}, atMost(level)))
	}
	add("No load", 0, func(float64) float64 { return 0 })
	add("A load that ends during the second instance", 20, func(progress float64) float64 { return oneIf(progress < 0.375) })
	add("A load that grows", 0, func(progress float64) float64 { return progress })
	add("A load during every second run", 20, func(progress float64) float64 { return math.Mod(math.Round(progress*raceTurns), 2) })
	return s
}

func hasWinner(turns []turn, load func(progress float64) float64, random *rng.Source) bool {
	g := grid{instances: raceInstances, levelsA: 2, levelsB: 1, runs: raceRuns, value: func(c cell) float64 {
		return c.noise + 2*load(float64(slices.Index(turns, turn{c.instance, c.a, c.run}))/raceTurns)
	}}
	return hasVerdict(g.compared(random))
}

// turnsOfRace lets the runner start the race's runs, which only note that they were started.
func turnsOfRace(seed int) (turns []turn) {
	noting := *solve.Experiment
	noting.Tasks = func(c *kind.Case) []kind.Task {
		tasks := solve.Experiment.Tasks(c)
		instance := slices.Index([]string{"ta001", "ta002", "ta003", "ta004"}, c.Instance.Name)
		setting := slices.Index([]any{"greedy", "tabu"}, c.Settings["algorithm"])
		for run := range tasks {
			tasks[run].Run = func(*kind.Work) error {
				turns = append(turns, turn{instance, setting, run})
				return nil
			}
		}
		return tasks
	}
	program := store.Program{Kinds: kind.Registry{&noting}}
	study := must(spec.Parse("race.toml", []byte(race), program.Kinds))
	study.Seed = seed
	inFolder(func(folder string) {
		must(engine.Run(context.Background(), must(plan.New(study)), program.At(folder), engine.Options{Workers: 1}))
	})
	return turns
}
