package eax

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

func TestMain(m *testing.M) { testkit.Main(m) }

var noWait = testkit.Variant{Constraint: flowshop.NoWait, Objective: flowshop.Makespan}

func citiesOf(t *member) []int {
	cities := []int{0}
	for len(cities) < len(t.next) {
		cities = append(cities, t.next[cities[len(cities)-1]])
	}
	return cities
}

func TestAnImprovedMotherIsAWholeTourOfHerLength(t *testing.T) {
	improved := 0
	rapid.Check(t, func(t *rapid.T) {
		random := testkit.Random(t)
		m := NewMap(solver.NewRun(t.Context(), noWait.Draw(t, 60, 5).Instance, flowshop.Makespan))
		members := make([]*member, 3)
		for i := range members {
			members[i] = m.newMember(perm.Random(m.delays.Cities(), random))
		}
		b := newBreeder(m, members, random)
		for i := range 12 {
			mother, before := members[i%3], members[i%3].length
			b.improve(mother, members[(i+1)%3])
			cities := citiesOf(mother)
			if want := m.newMember(cities); perm.Check(cities, len(cities)) != nil || mother.length != want.length ||
				!slices.Equal(mother.previous, want.previous) || mother.length > before {
				t.Fatalf("%v has the length %d after %d, want %d", cities, mother.length, before, want.length)
			}
			improved += min(before-mother.length, 1)
		}
		if !slices.Equal(b.uses, newBreeder(m, members, random).uses) {
			t.Fatal("the counts of the arcs are not those of the members")
		}
	})
	if improved == 0 {
		t.Error("no mother was improved")
	}
}

// With all cities among the likely successors, the descent misses no exchange of stretches.
func TestTheDescentEndsWhereNoExchangeOfStretchesImproves(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		run := solver.NewRun(t.Context(), noWait.Draw(t, 12, 5).Instance, flowshop.Makespan)
		m := NewMap(run)
		cities := m.descend(run, perm.Random(m.delays.Cities(), testkit.Random(t)))
		for followers := range cities {
			places := len(cities) - followers
			for pair := range places * places {
				move := perm.Move{From: pair / places, To: pair % places, Followers: followers}
				if m.newMember(testkit.Moved(cities, move)).length < m.newMember(cities).length {
					t.Fatalf("%+v improves %v", move, cities)
				}
			}
		}
	})
}

func TestCrossoverReachesThePublishedValueWhereDescentsDoNot(t *testing.T) {
	const best = 10675
	ta081 := noWait.On(testkit.Taillard(100, 20, 450926852), 1).Instance
	run := solver.NewRun(t.Context(), ta081, flowshop.Makespan)
	m, random := NewMap(run), rng.New(1)
	for range 100 {
		m.offer(run, m.newMember(m.descend(run, perm.Random(101, random))))
	}
	descended := run.Value()
	m.Evolve(run, 100, run.Done, random)
	testkit.CheckSolution(t, ta081, flowshop.Makespan, run.Best())
	if descended <= best || run.Value() != best || run.Bound() > best || run.Bound() < best*98/100 {
		t.Errorf("%d by descents, then %d, with the bound %d; want %d", descended, run.Value(), run.Bound(), best)
	}
}

func entropyOf(members []*member) (entropy float64) {
	shares := map[arc]float64{}
	for _, t := range members {
		for from, to := range t.next {
			shares[arc{from, to}] += 1 / float64(len(members))
		}
	}
	for _, share := range shares {
		entropy -= share * math.Log(share)
	}
	return entropy
}

func TestTheChildWithTheMostGainForItsLostEntropyWins(t *testing.T) {
	run := solver.NewRun(t.Context(), noWait.On(testkit.Uniform(60, 10, 1, 99, 1), 1).Instance, flowshop.Makespan)
	m, random := NewMap(run), rng.New(1)
	members := make([]*member, 12)
	for i := range members {
		members[i] = m.newMember(m.descend(run, perm.Random(61, random)))
	}
	b, notTheShortest := newBreeder(m, members, random), 0
	for i := range 36 {
		mother, father := members[i%12], members[(i+1)%12]
		b.findCycles(mother, father)
		b.child.startFrom(mother)
		var want, most int
		var bestScore float64
		for _, start := range b.starts {
			gain, after := b.child.assemble(father, start), slices.Clone(members)
			after[i%12] = &b.child.member
			if score := float64(gain) / max(entropyOf(members)-entropyOf(after), 1e-6); score > bestScore {
				bestScore, want = score, gain
			}
			most = max(most, gain)
			b.child.undo()
		}
		before := mother.length
		b.improve(mother, father)
		if before-mother.length != want {
			t.Fatalf("mating %d gains %d, want %d", i, before-mother.length, want)
		}
		notTheShortest += min(most-want, 1)
	}
	if notTheShortest == 0 {
		t.Error("the shortest child always won")
	}
}
