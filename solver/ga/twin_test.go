package ga

import (
	"context"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

// figure6 is the paper's pseudocode, on a plain list.
type figure6 struct {
	Config
	searcher *search.Searcher
	random   *rng.Source
	members  []flowshop.Solution
	made     map[string]int // children, by operator
}

func (f *figure6) admit(q flowshop.Solution) {
	switch last := len(f.members) - 1; {
	case slices.ContainsFunc(f.members, func(member flowshop.Solution) bool { return member.Value == q.Value }):
	case len(f.members) < f.Population:
		f.members = append(f.members, q)
	case q.Value < f.members[last].Value:
		f.members[last] = q
	}
	slices.SortFunc(f.members, func(a, b flowshop.Solution) int { return a.Value - b.Value })
}

func (f *figure6) draw() flowshop.Solution {
	var tickets []flowshop.Solution
	for rank, member := range f.members {
		tickets = append(tickets, slices.Repeat([]flowshop.Solution{member}, len(f.members)-rank)...)
	}
	return tickets[f.random.Below(len(tickets))]
}

func (f *figure6) child() flowshop.Solution {
	p1, p2 := f.draw(), f.draw()
	for p1.Value == p2.Value && len(f.members) > 1 {
		p2 = f.draw()
	}
	if f.random.Unit() < f.CrossoverRate {
		if f.Search.Distance.Between(p1.Order, p2.Order) < f.MinDistance {
			f.made["MSMF"]++
			return f.searcher.MSMF(p1, p2, f.random)
		}
		f.made["MSXF"]++
		return f.searcher.MSXF(p1, p2, f.random)
	}
	f.made["search"]++
	return f.searcher.Run(p1.Order, f.random)
}

// history returns the members of every generation.
func (f *figure6) history(jobs int) (all [][]flowshop.Solution) {
	for range 2 * f.Population {
		if len(f.members) < f.Population {
			f.admit(f.searcher.Run(perm.Random(jobs, f.random), f.random))
		}
	}
	all = append(all, slices.Clone(f.members))
	for range f.Generations {
		f.admit(f.child())
		all = append(all, slices.Clone(f.members))
	}
	return all
}

func TestEveryGenerationFollowsFigure6(t *testing.T) {
	made := map[string]int{}
	rapid.Check(t, func(t *rapid.T) {
		jobs, objective := rapid.SampledFrom([]int{12, 20, 3}).Draw(t, "jobs"), testkit.Objective(t)
		seed := rapid.Uint64().Draw(t, "seed")
		instance := testkit.Uniform(jobs, 10, 1, 99, seed)
		config := Defaults(instance, objective)
		config.Generations, config.Search.Iterations = 25, 5
		config.Population = rapid.IntRange(2, 8).Draw(t, "population")
		config.CrossoverRate = rapid.SampledFrom([]float64{0.7, 1, 0}).Draw(t, "rate")
		config.MinDistance = rapid.IntRange(0, 2*jobs).Draw(t, "distance")
		config.Search.Distance = rapid.SampledFrom(perm.Distances()).Draw(t, "measure")
		var got [][]flowshop.Solution
		config.OnGeneration = func(_ int, members []flowshop.Solution) { got = append(got, slices.Clone(members)) }
		run := solver.NewRun(context.Background(), instance, objective)
		if err := Solve(run, config, rng.New(seed)); err != nil {
			t.Fatal(err)
		}
		if run.Proven() { // the paper knows no such end
			return
		}
		config.Search.Objective = objective
		twin := figure6{Config: config, random: rng.New(seed), made: made}
		twin.searcher, _ = search.New(instance, config.Search)
		if want := twin.history(jobs); !reflect.DeepEqual(got, want) {
			t.Fatalf("generations %v, want %v", got, want)
		}
		if run.Evaluations() != twin.searcher.Evaluations() || run.Value() != twin.members[0].Value {
			t.Fatalf("%d after %d evaluations, want %d after %d",
				run.Value(), run.Evaluations(), twin.members[0].Value, twin.searcher.Evaluations())
		}
	})
	if min(made["MSXF"], made["MSMF"], made["search"]) < 100 {
		t.Errorf("an operator was hardly compared: %v", made)
	}
}
