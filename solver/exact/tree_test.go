package exact

import (
	"math"
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// recurse counts the nodes below limit, and the children that are bounded under them.
func recurse(tree *kernel.Tree, node kernel.Node, jobs []int, limit int) (nodes, evaluations int) {
	if len(jobs) == 0 {
		return 0, 0
	}
	columns := kernel.Columns{Jobs: jobs}
	set := make([]uint16, columns.Batches())
	tree.Arrange(&columns)
	columns.FillSet(set)
	side, survivors := tree.Branch(node, &columns, set, limit)
	for _, lane := range slices.Collect(kernel.Members(survivors)) {
		child := slices.Clone(node)
		tree.Extend(child, node, jobs[lane], side)
		below, bounded := recurse(tree, child, slices.Delete(slices.Clone(jobs), lane, lane+1), limit)
		nodes += 1 + below
		evaluations += 2*(len(jobs)-1) + bounded
	}
	return nodes, evaluations
}

func newRun(t *testing.T, jobs, machines int) *solver.Run {
	return solver.NewRun(t.Context(), testkit.Uniform(jobs, machines, 1, 99, 4), flowshop.Makespan)
}

// Given the optimum, the tree does not depend on the order of its visits.
func TestTheTeamVisitsEachNodeOfTheTreeOnce(t *testing.T) {
	run := newRun(t, 18, 18)
	_, _ = Solve(run, Config{})
	before := run.Evaluations()
	result, _ := Solve(run, Config{MaxOptima: 100_000, Stop: func() bool { return false }})
	tree := kernel.NewTree(run.Instance, run.Value()+1)
	nodes, evaluations := recurse(tree, tree.Root(), perm.Identity(18), run.Value()+1)
	if result.Nodes != nodes || run.Evaluations()-before != evaluations || !result.Complete || nodes < 20_000 {
		t.Errorf("%d nodes and %d evaluations, want %d and %d", result.Nodes, run.Evaluations()-before, nodes, evaluations)
	}
}

func TestEachLimitEndsTheSearchInTime(t *testing.T) {
	for _, limit := range []int{100, 50_000} {
		if result, _ := Solve(newRun(t, 40, 20), Config{MaxNodes: limit}); result.Nodes < limit || result.Nodes > limit+10 {
			t.Errorf("%d nodes under a limit of %d", result.Nodes, limit)
		}
	}
	run := newRun(t, 40, 20)
	run.MaxEvaluations = 100_000
	_, _ = Solve(run, Config{MaxNodes: 1_000_000})
	if run.Spent() < 1 || run.Spent() > 4 {
		t.Errorf("spent %v of the budget", run.Spent())
	}
	// Stop is asked before the round, and then about every 2,048 evaluations.
	run, asked := newRun(t, 40, 20), 0
	_, _ = Solve(run, Config{MaxNodes: 1_000_000, Stop: func() bool {
		asked++
		return asked > 4
	}})
	if run.Evaluations() < 3*2048 || run.Evaluations() > 3*(2048+80) {
		t.Errorf("stopped after %d evaluations", run.Evaluations())
	}
}

func TestAnOrderFromAnotherAlgorithmReplacesTheList(t *testing.T) {
	solved := newRun(t, 18, 12)
	_, _ = Solve(solved, Config{})
	want, _ := Solve(solved, Config{MaxOptima: 1000, Stop: func() bool { return false }})
	run, asked := newRun(t, 18, 12), 0
	got, _ := Solve(run, Config{MaxOptima: 1000, Stop: func() bool {
		asked++
		if asked == 10 {
			run.Offer(solved.Best())
		}
		return false
	}})
	if !got.Complete || !slices.EqualFunc(got.Optima, want.Optima, slices.Equal) {
		t.Errorf("%v, complete %v; want %v", got.Optima, got.Complete, want.Optima)
	}
}

func TestAnIdleExplorerTakesTheBestOfTheShallowestSubtrees(t *testing.T) {
	const ceiling = 10_000
	team := newTeam(testkit.Uniform(30, 10, 1, 99, 1), ceiling)
	first := team.explorers[0]
	first.explore(ceiling, 5, 0, func() bool { return false })
	open, least := slices.Clone(first.levels[0].children), math.MaxInt
	for _, l := range first.levels[:first.depth+1] {
		for _, c := range l.children {
			least = min(least, c.bound())
		}
	}
	for round := 1; round <= 3; round++ {
		if !team.rebalance() || len(team.explorers) != 1+round || team.leastOpenBound() != least {
			t.Fatalf("%d explorers with the bound %d, want %d", len(team.explorers), team.leastOpenBound(), least)
		}
		best, taker := slices.Min(open), team.explorers[round]
		open = slices.DeleteFunc(open, func(c child) bool { return c == best })
		if taker.depth != 0 || !slices.Equal(taker.levels[0].children, []child{best}) {
			t.Errorf("took %v at depth %d, want %v", taker.levels[0].children, taker.depth, best)
		}
	}
}

func TestAnExplorerPrunesByWhatItFindsWithinARound(t *testing.T) {
	const ceiling = 10_000
	for _, room := range []int{0, 50} {
		e := newTeam(testkit.Uniform(12, 4, 1, 99, 1), ceiling).explorers[0]
		e.explore(ceiling, 100_000, room, func() bool { return false })
		ties := 0
		for i, found := range e.found[1:] {
			if found.Value > e.found[i].Value {
				t.Fatalf("found %d after %d", found.Value, e.found[i].Value)
			}
			if found.Value == e.found[i].Value {
				ties++
			}
		}
		if (ties > 0) != (room > 0) || room > 0 && len(e.found) != room {
			t.Errorf("with room for %d: %d orders, of which %d tie", room, len(e.found), ties)
		}
	}
}

// Simulated time moves on only when every thread sleeps, so all that work are counted together.
func TestAsManyThreadsWorkAsWereAskedFor(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var asleep atomic.Int32
		var seen [8]atomic.Bool
		_, _ = Solve(newRun(t, 40, 20), Config{Workers: 3, MaxNodes: 60_000, Stop: func() bool {
			seen[asleep.Add(1)].Store(true)
			time.Sleep(time.Second)
			asleep.Add(-1)
			return false
		}})
		if !seen[3].Load() || seen[4].Load() {
			t.Errorf("three at once: %v; four: %v", seen[3].Load(), seen[4].Load())
		}
	})
}

func TestTheTeamFitsItsMemory(t *testing.T) {
	// An explorer of 1,000 x 20 takes 8.96 MB, and one of 6,000 x 2 more than all.
	for shape, want := range map[[2]int]int{{20, 20}: 64, {1000, 20}: 29, {6000, 2}: 1} {
		if got := newTeam(testkit.Uniform(shape[0], shape[1], 1, 9, 1), 1).size; got != want {
			t.Errorf("%v: %d explorers, want %d", shape, got, want)
		}
	}
}
