package search_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

// tabuTwin follows a search move by move, and works out from whole orders where the rules let it go.
type tabuTwin struct {
	problem flowshop.Problem
	config  search.Config
	walker  *search.Walker

	at         twinPlace
	elites     []twinPlace
	best, idle int
	events     map[string]int
}

type twinPlace struct {
	order []int
	list  [][2]int
	tried [][]int
}

func isBefore(order []int, pair [2]int) bool {
	return slices.Index(order, pair[0]) < slices.Index(order, pair[1])
}

// choices lists the moves to the best neighbours that are allowed.
func (w *tabuTwin) choices(from twinPlace) (moves []perm.Move) {
	w.walker.Reset(from.order)
	least := 0
	for i := range w.walker.Size() {
		next := testkit.Moved(from.order, w.walker.Move(i))
		value := w.problem.Value(next)
		restores := slices.ContainsFunc(from.list, func(pair [2]int) bool { return !isBefore(from.order, pair) && isBefore(next, pair) })
		if restores && value < w.best {
			w.events["aspiration"]++
		}
		if restores && value >= w.best || slices.ContainsFunc(from.tried, func(tried []int) bool { return slices.Equal(tried, next) }) {
			continue
		}
		if moves == nil || value < least {
			moves, least = nil, value
		}
		if value == least {
			moves = append(moves, w.walker.Move(i))
		}
	}
	return moves
}

func (w *tabuTwin) follow(t rapid.TB, next []int) {
	var moves []perm.Move
	for w.idle >= w.config.JumpAfter && len(w.elites) > 0 && moves == nil {
		last := &w.elites[len(w.elites)-1]
		moves = w.choices(*last)
		if moves == nil {
			w.elites = w.elites[:len(w.elites)-1]
			w.events["exhausted"]++
			continue
		}
		w.at, w.idle = twinPlace{order: last.order, list: last.list}, -1
		last.tried = append(last.tried, next)
		w.events["jump"]++
	}
	for moves == nil {
		moves = w.choices(w.at)
		if moves == nil {
			w.at.list = w.at.list[1:]
			w.events["all tabu"]++
		}
	}
	made := slices.IndexFunc(moves, func(move perm.Move) bool { return slices.Equal(testkit.Moved(w.at.order, move), next) })
	if made < 0 {
		t.Fatalf("from %v with the list %v it went to %v, and not by one of %v", w.at.order, w.at.list, next, moves)
	}
	value := w.problem.Value(next)
	if w.idle == 0 && value >= w.best {
		w.elites = append(w.elites[max(len(w.elites)-4, 0):], twinPlace{w.at.order, w.at.list, [][]int{next}})
	}
	w.idle = max(w.idle, 0) + 1
	if value < w.best {
		w.best, w.idle = value, 0
	}
	list := append(slices.Clone(w.at.list), listedPair(w.at.order, moves[made]))
	w.at = twinPlace{order: next, list: list[max(len(list)-w.config.Tenure, 0):]}
}

func listedPair(order []int, m perm.Move) [2]int {
	switch {
	case m.Swap:
		return [2]int{order[m.From], order[m.To]}
	case m.From < m.To:
		return [2]int{order[m.From+m.Followers], order[m.From+m.Followers+1]}
	}
	return [2]int{order[m.From-1], order[m.From]}
}

func TestTabuSearchObeysItsRules(t *testing.T) {
	events := map[string]int{}
	// Block neighbourhoods can list one order twice, which the twin could not tell apart after a jump.
	neighborhoods := []search.Neighborhood{search.Insert, search.Swap, search.AdjacentSwap, search.Stretch, search.Representative}
	rapid.Check(t, func(t *rapid.T) {
		problem, random := testkit.Problem(t, 8, 4), testkit.Random(t)
		config := search.Config{
			Objective: problem.Objective, Method: search.Tabu, Iterations: 60, Neighborhood: rapid.SampledFrom(neighborhoods).Draw(t, "neighborhood"),
			Tenure: rapid.IntRange(1, 9).Draw(t, "tenure"), JumpAfter: rapid.IntRange(1, 12).Draw(t, "jump"),
		}
		if config.Neighborhood == search.Representative {
			problem = flowshop.Problem{Instance: testkit.Instance(t, 12, 5), Objective: flowshop.Makespan}
			config.Objective, config.JumpAfter = flowshop.Makespan, 100
		}
		searcher, err := search.New(problem.Instance, config)
		if err != nil {
			t.Fatal(err)
		}
		walker, _ := search.NewWalker(problem.Instance, config.Objective, config.Neighborhood)
		for range 2 { // the second run must have forgotten the first
			start, moves := perm.Random(problem.Instance.Jobs(), random), 0
			twin := tabuTwin{problem: problem, config: config, walker: walker, at: twinPlace{order: start}, best: problem.Value(start), events: events}
			searcher.OnMove = func(w *search.Walker, _ int) {
				twin.follow(t, slices.Clone(w.Order()))
				moves++
			}
			result := searcher.Run(start, random)
			walker.Reset(twin.at.order)
			if result.Value != twin.best || problem.Value(result.Order) != twin.best || moves != config.Iterations && walker.Size() > 0 {
				t.Fatalf("%d moves ended with %v, and the best value was %d", moves, result, twin.best)
			}
		}
	})
	for _, event := range []string{"aspiration", "jump", "exhausted", "all tabu"} {
		if events[event] == 0 {
			t.Errorf("no case had this: %s", event)
		}
	}
}

func TestTabuSearchLeavesTheOptimaWhereADescentEnds(t *testing.T) {
	instance := testkit.Uniform(9, 6, 1, 99, 3)
	optimum, _ := testkit.Optima(instance, flowshop.Makespan)
	reached := map[search.Method]int{}
	for _, method := range []search.Method{search.BestDescent, search.Tabu} {
		searcher, _ := search.New(instance, search.Config{Method: method, Iterations: 500, JumpAfter: 50})
		for seed := range uint64(40) {
			if random := rng.New(seed); searcher.Run(perm.Random(9, random), random).Value == optimum {
				reached[method]++
			}
		}
	}
	if reached[search.Tabu] < 36 || reached[search.BestDescent] > 20 {
		t.Errorf("of 40 runs, these reached the optimum: %v", reached)
	}
}
