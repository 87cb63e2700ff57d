package auto

import (
	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/greedy"
	"github.com/bigvalley/bigvalley/solver/rng"
)

type Config struct{ Workers, Memory int }

func WarmUp(run *solver.Run, random *rng.Source) {
	config := greedy.Defaults(run.Instance, run.Objective)
	config.Rounds = 3000
	greedy.Solve(run, greedy.NEH(run).Order, config, random)
}

func Solve(run *solver.Run, config Config, random *rng.Source) {
	greedy.Solve(run, greedy.NEH(run).Order, greedy.Defaults(run.Instance, run.Objective), random)
}
