package instances

import (
	"fmt"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/solver/flowshop"
)

func TestOnlyThePlainProblemHasTaillardsNameAndBounds(t *testing.T) {
	plain := named(t, "ta001", Options{})
	due := mustLoad(t, written(t, named(t, "ta001+due", Options{}), "csv"), Options{})
	if due.Name != "ta001" || due.OwnName != "shop" || due.Known != plain.Known || due.Digest != plain.Digest {
		t.Errorf("%+v", due)
	}
	for _, objective := range []flowshop.Objective{flowshop.Tardiness, flowshop.WeightedTardiness, "other"} {
		if best, proven := due.Known.Best(objective); best != 0 || proven {
			t.Errorf("the best %s is %d", objective, best)
		}
	}
	generated := named(t, "ta001+setups50", Options{})
	content := written(t, generated, "pairs")
	setups := mustLoad(t, content, Options{})
	if setups.Name != "shop" || setups.Family != "file" || setups.Known != (Known{}) || setups.TimesDigest != plain.Digest ||
		generated.Known != (Known{}) || generated.Family != "uniform+setups50" {
		t.Errorf("%+v\n%+v", setups, generated)
	}
	if in := mustLoad(t, content, Options{IgnoreSetups: true}); in.Name != "ta001" || in.Known != plain.Known || in.LeftOut != "setup times" {
		t.Errorf("%+v", in)
	}
}

func TestTheDueDigestCoversDueDatesAndWeights(t *testing.T) {
	digest := mustLoad(t, dueTable, Options{}).DueDigest
	for _, change := range []string{"51,3", "50,4"} {
		if mustLoad(t, strings.Replace(dueTable, "50,3", change, 1), Options{}).DueDigest == digest {
			t.Error(change)
		}
	}
}

func TestAConstraintHasItsOwnKnownValues(t *testing.T) {
	for name, want := range map[string]string{
		"ta001":          "none {1278 1278 14033} blocking {0 1374 0} no-idle {0 0 0} no-wait {0 1486 0} ",
		"ta001+due":      "none {1278 1278 14033} blocking {0 1374 0} no-idle {0 0 0} no-wait {0 1486 0} ",
		"uniform-5x3-s1": "none {0 0 0} blocking {0 0 0} no-idle {0 0 0} no-wait {0 0 0} ",
	} {
		in, got := named(t, name, Options{}), ""
		for _, constraint := range flowshop.Constraints() {
			under, err := in.Under(constraint)
			if err != nil {
				t.Fatal(err)
			}
			got += fmt.Sprint(under.Constraint(), " ", under.Known, " ")
			back, _ := under.Under(flowshop.None)
			if back.Known != in.Known || under.Digest != in.Digest || under.Name != name || (under == in) != (constraint == flowshop.None) {
				t.Errorf("%s under %s: %+v", name, constraint, under)
			}
		}
		if got != want {
			t.Errorf("%s: %s", name, got)
		}
	}
	setups := named(t, "ta001+setups50", Options{})
	if under, err := setups.Under(flowshop.NoWait); err == nil && under.Known != (Known{}) {
		t.Error(under.Known)
	}
	if _, err := setups.Under(flowshop.NoIdle); err == nil {
		t.Error("no-idle took setups")
	}
}

func TestAnInstanceWithSetupsIsRecognisedByItsDigest(t *testing.T) {
	if count := len(variants().withSetups); count != 480 {
		t.Errorf("%d digests", count)
	}
	short := mustLoad(t, bareSetups, Options{}).Digest[:shortDigest]
	variants().withSetups[short] = benchmark{name: "SDST0_ta000", known: Known{MakespanBest: 7}}
	defer delete(variants().withSetups, short)
	in := mustLoad(t, labelledSetups, Options{})
	if in.Name != "shop" || in.SameAs != "SDST0_ta000" || in.Known.MakespanBest != 7 ||
		!strings.Contains(fmt.Sprint(in.Source.Notes), "the times and setups of SDST0_ta000") {
		t.Errorf("%+v", in)
	}
}
