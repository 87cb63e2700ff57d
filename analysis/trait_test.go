package analysis

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// everyRule maps the words of each rule to whether an order follows it.
func everyRule(jobs int) map[string]func(order []int) bool {
	rules := map[string]func(order []int) bool{}
	add := func(rule, opposite string, holds func(order []int) bool) {
		rules[rule], rules[opposite] = holds, func(order []int) bool { return !holds(order) }
	}
	for job := range jobs {
		name := fmt.Sprint("job ", job+1)
		add(name+" first", name+" not first", func(order []int) bool { return order[0] == job })
		add(name+" last", name+" not last", func(order []int) bool { return order[jobs-1] == job })
		for places := 2; places <= jobs-2; places++ {
			add(fmt.Sprint(name, " among the first ", places), fmt.Sprint(name, " among the last ", jobs-places),
				func(order []int) bool { return slices.Contains(order[:places], job) })
		}
		for other := range job {
			add(fmt.Sprint(name, " before job ", other+1), fmt.Sprint(name, " after job ", other+1),
				func(order []int) bool { return slices.Index(order, job) < slices.Index(order, other) })
		}
	}
	return rules
}

func TestATraitIsTheBestOfAllRulesAndSaysTheTruth(t *testing.T) {
	random, rules := rng.New(1), everyRule(6)
	for range 60 {
		orders := randomOrders(6, 70, random)
		sides := [2][]int{perm.Identity(70)[:29], perm.Identity(70)[29:]}
		share := func(words string, side int) (share float64) {
			for _, order := range sides[side] {
				if rules[words](orders.At(order, nil)) {
					share += 1 / float64(len(sides[side]))
				}
			}
			return share
		}
		score := func(words string, side int) float64 {
			if strings.HasSuffix(words, "st") { // first or last, the simplest rules
				return share(words, side) - share(words, 1-side)
			}
			return share(words, side) - share(words, 1-side) - 0.03
		}
		best := 0.0
		for words := range rules {
			best = max(best, score(words, 0))
		}
		for side, trait := range contrast(orders, sides, perm.Precedence, random) {
			if rules[trait.Words] == nil || !about(score(trait.Words, side), best) ||
				!about(trait.Share, share(trait.Words, side)) || !about(trait.Elsewhere, share(trait.Words, 1-side)) {
				t.Fatalf("side %d has the trait %#v, and the best score is %v", side, trait, best)
			}
		}
	}
}

func TestATraitAllowsATenthOfExceptions(t *testing.T) {
	for trait, want := range map[Trait]string{{"so", 0.9, 0.1}: "so", {"so", 0.89, 0}: "mostly so", {"so", 1, 0.11}: "mostly so"} {
		if trait.String() != want {
			t.Errorf("%#v reads %q", trait, trait)
		}
	}
}
