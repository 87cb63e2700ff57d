package perm_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

func TestMain(m *testing.M) { testkit.Main(m) }

// naive follows the definitions in section 2.2 of the paper, pair by pair.
func naive(distance perm.Distance, a, b []int) int {
	n, count := len(a), 0
	for i := range a {
		inB := slices.Index(b, a[i])
		if distance == perm.Position {
			count += max(i-inB, inB-i)
		}
		for j := i + 1; j < n; j++ {
			apart := slices.Index(b, a[j]) - inB
			if distance == perm.Precedence && apart < 0 ||
				distance == perm.Adjacency && j == i+1 && apart != 1 ||
				distance == perm.AdjacencyBoth && j == i+1 && apart != 1 && apart != -1 {
				count++
			}
		}
	}
	return count
}

func TestDistancesFollowTheirDefinitions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, random := rapid.IntRange(1, 140).Draw(t, "n"), testkit.Random(t)
		a, b := perm.Random(n, random), perm.Random(n, random)
		for _, distance := range perm.Distances()[:4] {
			if got, want := distance.Between(a, b), naive(distance, a, b); got != want {
				t.Fatalf("%s: %d, want %d", distance, got, want)
			}
		}
	})
}

func TestInsertionAndSwapAreShortestPaths(t *testing.T) {
	const n = 6
	for _, distance := range []perm.Distance{perm.Insertion, perm.Swap} {
		start := perm.Random(n, rng.New(3))
		reached, depths := perm.NewSet(n), []int{0}
		reached.Add(start)
		for i := 0; i < reached.Len(); i++ {
			order := reached.At(i, nil)
			if got := distance.Between(order, start); got != depths[i] {
				t.Fatalf("%s from %v: %d, want %d", distance, order, got, depths[i])
			}
			for pair := range n * n {
				if _, added := reached.Add(testkit.Moved(order,
					perm.Move{From: pair / n, To: pair % n, Swap: distance == perm.Swap})); added {
					depths = append(depths, depths[i]+1)
				}
			}
		}
		if reached.Len() != 720 {
			t.Fatalf("the set holds %d orders, want 720", reached.Len())
		}
	}
}

func TestAfterEqualsMeasuringTheMovedOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, random := rapid.IntRange(1, 200).Draw(t, "n"), testkit.Random(t)
		order, target := perm.Random(n, random), perm.Random(n, random)
		if rapid.Bool().Draw(t, "near") { // so that they share adjacent pairs
			target = testkit.Moved(order, perm.Move{From: random.Below(n), To: random.Below(n)})
		}
		for _, distance := range perm.Distances() {
			ruler := perm.NewRuler(distance, target)
			ruler.From(order)
			for range 10 {
				move := perm.Move{From: random.Below(n), To: random.Below(n), Swap: random.Below(3) == 0}
				if !move.Swap && random.Below(2) == 0 {
					move.Followers = random.Below(n - max(move.From, move.To))
				}
				if got, want := ruler.After(move), distance.Between(testkit.Moved(order, move), target); got != want {
					t.Fatalf("%s after %v: %d, want %d", distance, move, got, want)
				}
			}
		}
	})
}

func TestAStretchMovesAsOne(t *testing.T) {
	move := perm.Move{From: 1, To: 4, Followers: 1}
	moved := testkit.Moved(perm.Identity(7), move)
	if !slices.Equal(moved, []int{0, 3, 4, 5, 1, 2, 6}) || !slices.Equal(testkit.Moved(moved, move.Inverse()), perm.Identity(7)) {
		t.Errorf("got %v, and back %v", moved, testkit.Moved(moved, move.Inverse()))
	}
}

func TestParseNamesTheFaultyJob(t *testing.T) {
	for input, want := range map[string]string{
		"1 2": "job 3 is missing", "1 2 2": "job 2 is repeated", "1 2 4": "job 4 is out of range", "0 1 2": "job 0 is out of range", "1 x 3": `"x" is not`,
	} {
		if _, err := perm.Parse(input, 3); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", input, err, want)
		}
	}
}

func ExampleDistance_Between() {
	a, _ := perm.Parse("1 2 3 4 5", 5)
	b, _ := perm.Parse("[4, 5, 3, 1, 2]", 5)
	fmt.Println(perm.Format(b), perm.Precedence.Between(a, b), perm.Position.Between(a, b))
	// Output: 4 5 3 1 2 8 12
}
