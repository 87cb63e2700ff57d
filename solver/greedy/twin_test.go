package greedy

import (
	"context"
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// naive is iterated greedy on a plain slice, with every value computed from scratch.
type naive struct {
	instance    *flowshop.Instance
	objective   flowshop.Objective
	random      *rng.Source
	order       []int
	evaluations int
}

func (n *naive) value() int { return n.instance.Value(n.objective, n.order) }

func (n *naive) remove(position int) int {
	job := n.order[position]
	n.order = slices.Delete(n.order, position, position+1)
	return job
}

func (n *naive) insert(job, avoid int) {
	best, draw := 0, lottery{least: math.MaxInt}
	for at := range len(n.order) + 1 {
		n.evaluations++
		value := n.instance.Value(n.objective, slices.Insert(slices.Clone(n.order), at, job))
		if at != avoid && value <= draw.least && draw.wins(value, n.random) {
			best = at
		}
	}
	n.order = slices.Insert(n.order, best, job)
}

// shifts lists the moves of a job from the end of its block onwards, shortest first.
func (n *naive) shifts(blocks []flowshop.Block, from, step int) (moves []perm.Move) {
	for _, block := range blocks {
		end, useless := block.Last, n.instance.Machines()-1
		if step < 0 {
			end, useless = block.First, 0
		}
		if from < block.First || from > block.Last || from == end || block.Machine == useless {
			continue
		}
		for past := range reach + 1 {
			if to := end + step*past; to >= 0 && to < len(n.order) {
				moves = append(moves, perm.Move{From: from, To: to})
			}
		}
	}
	return moves
}

func (n *naive) shiftOneOf(first int) {
	var chosen perm.Move
	blocks, draw := n.instance.Schedule(n.order).Blocks(), lottery{least: n.value()}
	for _, step := range []int{1, -1} {
		for from := first; from < first+kernel.Lanes; from++ {
			best, least := perm.Move{}, math.MaxInt
			for _, move := range n.shifts(blocks, from, step) {
				n.evaluations++
				if value := n.instance.Value(n.objective, testkit.Moved(n.order, move)); value < least {
					best, least = move, value
				}
			}
			if least <= draw.least && draw.wins(least, n.random) {
				chosen = best
			}
		}
	}
	chosen.Apply(n.order)
}

// cycle takes the turns round and round, until a whole lap improves nothing.
func (n *naive) cycle(turns []int, take func(int)) {
	for i, lapEnd := 0, len(turns); i < lapEnd; i++ {
		before := n.value()
		take(turns[i%len(turns)])
		if n.value() < before {
			lapEnd = i + 1 + len(turns)
		}
	}
}

func (n *naive) descend() {
	switch {
	case len(n.order) < 2:
	case n.objective == flowshop.Flowtime:
		jobs := slices.Clone(n.order)
		rng.Shuffle(n.random, jobs)
		n.cycle(jobs, func(job int) { n.insert(n.remove(slices.Index(n.order, job)), -1) })
	default:
		var firsts []int
		for first := 0; first < len(n.order); first += kernel.Lanes {
			firsts = append(firsts, first)
		}
		start := n.random.Below(len(firsts))
		n.cycle(slices.Concat(firsts[start:], firsts[:start]), n.shiftOneOf)
	}
}

func (n *naive) round(config Config) {
	order, before := slices.Clone(n.order), n.value()
	var removed []int
	last := 0
	for len(removed) < config.Removals && len(n.order) > 0 {
		last = n.random.Below(len(n.order))
		removed = append(removed, n.remove(last))
	}
	if n.objective == flowshop.Makespan {
		n.descend()
	}
	rng.Shuffle(n.random, removed)
	for _, job := range removed {
		n.insert(job, last)
	}
	n.descend()
	if n.value() <= before || n.random.Unit() < math.Exp(float64(before-n.value())/config.Temperature) {
		return
	}
	n.order = order
}

func (n *naive) solve(config Config) flowshop.Solution {
	n.descend()
	best := flowshop.Solution{Order: slices.Clone(n.order), Value: n.value()}
	for range config.Rounds {
		n.round(config)
		if n.value() < best.Value {
			best = flowshop.Solution{Order: slices.Clone(n.order), Value: n.value()}
		}
	}
	return best
}

func TestSolveEqualsItsNaiveTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		jobs, seed := rapid.SampledFrom([]int{12, 40, 17, 32, 3}).Draw(t, "jobs"), rapid.Uint64().Draw(t, "seed")
		instance := testkit.Uniform(jobs, 8, 0, rapid.SampledFrom([]int{99, 5}).Draw(t, "most"), seed)
		config := Config{
			Removals: rapid.IntRange(1, 5).Draw(t, "removals"), Rounds: 8,
			Temperature: rapid.SampledFrom([]float64{10, 0, 1000}).Draw(t, "temperature"),
		}
		twin := naive{instance: instance, objective: testkit.Objective(t), random: rng.New(seed), order: perm.Identity(jobs)}
		run := solver.NewRun(context.Background(), instance, twin.objective)
		got, want := Solve(run, perm.Identity(jobs), config, rng.New(seed)), twin.solve(config)
		if run.Proven() { // the twin knows no such end
			return
		}
		if !reflect.DeepEqual(got, want) || !reflect.DeepEqual(run.Best(), want) || run.Evaluations() != twin.evaluations {
			t.Fatalf("%v after %d evaluations, want %v after %d", got, run.Evaluations(), want, twin.evaluations)
		}
	})
}

func TestTheLotteryIsFairAmongTheLeast(t *testing.T) {
	const draws = 9000
	values, random := []int{7, 7, 5, 5, 5}, rng.New(1)
	wins := make([]float64, len(values))
	for range draws {
		winner, draw := -1, lottery{least: 7}
		for i, value := range values {
			if draw.wins(value, random) {
				winner = i
			}
		}
		wins[winner]++
	}
	for i, want := range []float64{0, 0, draws / 3, draws / 3, draws / 3} {
		if math.Abs(wins[i]-want) > 4*math.Sqrt(want) {
			t.Errorf("entry %d wins %.0f times, want %.0f", i, wins[i], want)
		}
	}
}

func TestAcceptanceFollowsItsFormula(t *testing.T) {
	const draws, temperature = 10_000, 4
	random := rng.New(1)
	for increase, want := range []float64{1, 0.779, 0.607, 0.472, 0.368} {
		accepted := 0.0
		for range draws {
			if accepts(increase, temperature, random) {
				accepted++
			}
		}
		if math.Abs(accepted/draws-want) > 0.02 {
			t.Errorf("an increase of %d: share %.3f, want %.3f", increase, accepted/draws, want)
		}
	}
	if !accepts(-1, 0, random) || !accepts(0, 0, random) || accepts(1, 0, random) {
		t.Error("without heat, just the orders that are no worse must be accepted")
	}
}
