package kernel

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

func randomMove(jobs int, random *rng.Source) perm.Move {
	move := perm.Move{Swap: random.Below(4) == 0}
	if !move.Swap && random.Below(2) == 0 {
		move.Followers = random.Below(jobs)
	}
	move.From, move.To = random.Below(jobs-move.Followers), random.Below(jobs-move.Followers)
	return move
}

// checkBoard changes an order at random, and holds every answer to the plain definition.
func checkBoard(t rapid.TB, problem flowshop.Problem, board Board, random *rng.Source) {
	order := perm.Random(problem.Instance.Jobs(), random)
	board.Load(order)
	var out []int
	for range 6 {
		if len(order) > 0 {
			move := randomMove(len(order), random)
			order = testkit.Moved(order, move)
			if got, want := board.After(move), problem.Value(order); got != want {
				t.Fatalf("%v after %+v: %d, want %d", problem, move, got, want)
			}
			board.Apply(move)
			checkBatch(t, problem, board, random)
			at := random.Below(len(order))
			out = append(out, board.Remove(at))
			order = slices.Delete(order, at, at+1)
		}
		job := out[len(out)-1]
		checkPlaces(t, problem, board, job, random)
		if random.Below(2) == 0 || len(order) == 0 {
			at := random.Below(len(order) + 1)
			board.Insert(at, job)
			order, out = slices.Insert(order, at, job), out[:len(out)-1]
		}
		if !slices.Equal(board.Order(), order) || board.Value() != problem.Value(order) {
			t.Fatalf("%v: %v has %d, want %v and %d", problem, board.Order(), board.Value(), order, problem.Value(order))
		}
	}
}

func checkPlaces(t rapid.TB, problem flowshop.Problem, board Board, job int, random *rng.Source) {
	order := slices.Clone(board.Order())
	low, high := 0, len(order)+1
	if random.Below(2) == 0 {
		low = random.Below(high)
		high -= random.Below(high - low)
	}
	var want []int
	for at := low; at < high; at++ {
		want = append(want, problem.Value(slices.Insert(slices.Clone(order), at, job)))
	}
	if got := board.Insertions(job, low, high); !slices.Equal(got, want) {
		t.Fatalf("%v: job %d in %v from %d gives %v, want %v", problem, job, order, low, got, want)
	}
}

func checkBatch(t rapid.TB, problem flowshop.Problem, board Board, random *rng.Source) {
	batches, hasBatches := board.(BatchBoard)
	if !hasBatches {
		return
	}
	order := slices.Clone(board.Order())
	batch := order[random.Below(len(order))] / Lanes
	for lane, got := range *batches.LeastShifts(batch) {
		want := slices.Repeat([]int{NoValue}, len(order))
		if from := slices.Index(order, batch*Lanes+lane); from >= 0 {
			for to := range order {
				if to != from {
					want[to] = problem.Value(testkit.Moved(order, perm.Move{From: from, To: to}))
				}
			}
			if shifts := batches.Shifts(from); !slices.Equal(shifts, want) {
				t.Fatalf("%v: the shifts of position %d in %v are %v, want %v", problem, from, order, shifts, want)
			}
		}
		if got != slices.Min(want) {
			t.Fatalf("%v: lane %d of batch %d in %v has %d, want %d", problem, lane, batch, order, got, slices.Min(want))
		}
	}
}

func TestEveryBoardKeepsToTheDefinition(t *testing.T) {
	everyBackEnd(t, func(t *rapid.T, least width) {
		instance, random := testkit.Instance(t, 36, 5), testkit.Random(t)
		for _, variant := range testkit.Variants() {
			problem := variant.On(instance, random.Uint64())
			checkBoard(t, problem, newBoard(problem, least), random)
		}
	})
}

// A tour too large for its delays, like a constraint without an acceleration, has only its recurrence.
func TestAChainNeedsOnlyTheRecurrence(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := testkit.Problem(t, 12, 4)
		checkBoard(t, problem, newChain(problem, narrowest), testkit.Random(t))

		constraint := problem.Instance.Constraint()
		known := accelerations[constraint]
		delete(accelerations, constraint)
		defer func() { accelerations[constraint] = known }()
		checkBoard(t, problem, newChain(problem, narrowest), testkit.Random(t))
	})
}

func TestTheLanesOfAChainWidenWhenTheyOverflow(t *testing.T) {
	for _, c := range []struct {
		jobs, least, most int
		objective         flowshop.Objective
		before, after     width
	}{
		{20, 1, 99, flowshop.Makespan, narrow, narrow},
		{20, 1, 99, flowshop.WeightedTardiness, narrow, narrow},
		{20, 1, 4000, flowshop.Makespan, narrow, wide},
		{20, 1, 4000, flowshop.Flowtime, narrow, wide},
		{20, 1, 9000, flowshop.Makespan, wide, wide},
		{40, 900_000, 1_000_000, flowshop.Flowtime, noLanes, noLanes},
		{430, 999_000, 1_000_000, flowshop.Makespan, noLanes, noLanes},
	} {
		variant := testkit.Variant{Constraint: flowshop.Blocking, Objective: c.objective}
		problem := variant.On(testkit.Uniform(c.jobs, 6, c.least, c.most, 1), 1)
		chain := newChain(problem, narrowest)
		widthNow := func() width {
			if chain.lanes == nil {
				return noLanes
			}
			return chain.lanes.width
		}
		before := widthNow()
		checkBoard(t, problem, chain, rng.New(1))
		if !hasVectors {
			c.before, c.after = noLanes, noLanes
		}
		if before != c.before || widthNow() != c.after {
			t.Errorf("%+v: the lanes had %d bytes, and then %d", c, before, widthNow())
		}
	}
}

func TestASetupMayBeTooLongForANarrowLane(t *testing.T) {
	for _, objective := range []flowshop.Objective{flowshop.Makespan, flowshop.Flowtime} {
		instance, _ := testkit.Uniform(2, 1, 1, 9, 1).WithSetups([][][]int{{{0, 1<<16 + 5}, {1<<16 + 7, 0}}})
		problem := flowshop.Problem{Instance: instance, Objective: objective}
		checkBoard(t, problem, NewBoard(problem), rng.New(1))
	}
}
