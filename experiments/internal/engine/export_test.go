package engine

import "github.com/bigvalley/bigvalley/experiments/internal/plan"

func CheckWith(p *plan.Plan, disk, memory float64) error { return room{disk, memory}.check(p) }
