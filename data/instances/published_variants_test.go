package instances_test

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// loadVariant takes the constraint, the instance and the file, with which the rows of the reference tables start.
func loadVariant(t *testing.T, constraint, name, file string) *instances.Instance {
	if file != "" {
		name = filepath.Join(referenceData, "variants", file)
	}
	in, err := loadOne(t, name).Under(flowshop.Constraint(constraint))
	if err != nil {
		t.Fatal(err)
	}
	if notes := fmt.Sprint(instances.Notes([]*instances.Instance{in})); in.LeftOut != "" || strings.Contains(notes, "WARNING") {
		t.Error(notes)
	}
	return in
}

func TestTheIdentityHasItsValueInEveryVariant(t *testing.T) {
	for _, row := range referenceRows(t, "variants/identity.csv") {
		in := loadVariant(t, row[0], row[1], row[2])
		if got := in.Value(flowshop.Objective(row[3]), perm.Identity(in.Jobs())); strconv.Itoa(got) != row[4] {
			t.Errorf("%v: %d", row, got)
		}
	}
}

func TestThePeersOrdersHaveTheirValues(t *testing.T) {
	for _, row := range referenceRows(t, "variants/peers.csv") {
		in, objective := loadVariant(t, row[0], row[1], row[2]), flowshop.Objective(row[3])
		order, err := perm.Parse(row[7], in.Jobs())
		if err != nil || strconv.Itoa(in.Value(objective, order)) != row[6] {
			t.Errorf("%v: %v", row[:7], err)
		}
		want, _ := strconv.Atoi(row[4])
		if best, proven := in.Known.Best(objective); best != want && !objective.UsesDueDates() || proven {
			t.Errorf("%v: the best known is %d", row[:7], best)
		}
		if in.HasSetups() && in.SameAs != row[1] {
			t.Errorf("%s is the same as %q", row[1], in.SameAs)
		}
	}
}

func TestConstrainedValuesAreThoseOfThePublishedTable(t *testing.T) {
	for _, row := range referenceRows(t, "variants/best_known.csv") {
		if row[0] != "none" && strconv.Itoa(loadVariant(t, row[0], row[1], "").Known.MakespanBest) != row[3] {
			t.Error(row)
		}
	}
}

func ExampleInstance_Under() {
	found, _ := instances.Load("ta001+due", instances.Options{})
	noWait, _ := found[0].Under(flowshop.NoWait)
	fmt.Println(noWait.Name, len(noWait.DueDates()), noWait.Known.MakespanBest)
	// Output: ta001+due 20 1486
}
