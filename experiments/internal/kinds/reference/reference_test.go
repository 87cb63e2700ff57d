package reference

import (
	"fmt"
	"testing"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/solver/exact"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

func caseOf(instance string) *kind.Case {
	return &kind.Case{Instance: kindtest.Instance(instance), Settings: kind.Settings{"objective": "makespan"}}
}

func TestAValueIsNamedByWhatIsKnown(t *testing.T) {
	for value, want := range map[int]string{
		3000: "No run of 200 reaches the best found, 3000. [the references are below the table's best known value, 3846]",
		3846: "No run of 200 reaches the best known, 3846. []",
		3850: "No run of 200 reaches the best found, 3850. [the references are 4 above the best known value; raise reference_effort or supply them]",
	} {
		c := caseOf("ta051")
		s := Candidates{Values: []int{4000}}.With(c, value)
		kindtest.Equal(t, "words", fmt.Sprintf("%s %v", s.Reached(c, 0, 200), s.Notes), want)
	}
	c := caseOf("ta011")
	s := Candidates{Values: []int{1582}}.With(c, 1600)
	kindtest.Equal(t, "shares", []string{s.Reached(c, 1, 9), s.Reached(c, 2, 2500), s.Reached(c, 2499, 2500), s.Reached(c, 9, 9)}, []string{
		"1 run of 9 reaches the optimum, 1582.", "2 runs of 2500 (under 1%) reach the optimum, 1582.",
		"2499 runs of 2500 (over 99%) reach the optimum, 1582.", "9 runs of 9 (100%) reach the optimum, 1582.",
	})
}

func TestOfAnUnfinishedEnumerationAHundredAreKept(t *testing.T) {
	c, random := caseOf("uniform-12x1-s1"), rng.New(1)
	orders := group.Map(make([]int, 250), func(int) []int { return perm.Random(12, random) })
	value := c.Instance.Value(c.Objective(), orders[0])
	for complete, want := range map[bool]string{true: "250 false complete", false: "84 true optimal"} {
		work := &kind.Work{}
		addSolved(work, exact.Result{Optima: orders, Complete: complete}, value, 250)
		found := kindtest.Must(Load(c, func(_ tables.Schema, visit func(*tables.Table)) error {
			return kind.ReadPayload(kindtest.Must(work.Payload()), func(string) bool { return true }, func(batch *tables.Table) error {
				visit(batch)
				return nil
			})
		}))
		kindtest.Equal(t, "references", fmt.Sprintf("%d %v %s", found.Orders.Len(), found.Capped, found.With(c, value).Kind), want)
	}
}
