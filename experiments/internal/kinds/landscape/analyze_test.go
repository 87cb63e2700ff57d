package landscape

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/combin"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/experiments/internal/own"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

func fileOf(t *testing.T, orders ...[]int) string {
	return kindtest.File(t, "orders.txt", strings.Join(group.Map(orders, perm.Format), "\n"))
}

func analyze(t *testing.T, instance, parameters string, orders ...[]int) kindtest.Outcome {
	return kindtest.Run(t, Analyze, fmt.Sprintf("instances = %q\nparameters = {solutions = %s, %s}", instance, fileOf(t, orders...), parameters))
}

func randomOrders(jobs, count int) [][]int {
	random := rng.New(1)
	return group.Map(make([]int, count), func(int) []int { return perm.Random(jobs, random) })
}

// twoClouds has 150 orders near 1..20, and then 90 near its reverse.
func twoClouds() (orders [][]int) {
	random, seen := rng.New(1), perm.NewSet(20)
	for len(orders) < 240 {
		order := perm.Identity(20)
		if len(orders) >= 150 {
			slices.Reverse(order)
		}
		for range 25 {
			at := random.Below(19)
			order[at], order[at+1] = order[at+1], order[at]
		}
		if _, added := seen.Add(order); added {
			orders = append(orders, order)
		}
	}
	return orders
}

const quickly = "reference_effort = 0"

func TestClustersHoldWhatWasPlanted(t *testing.T) {
	shop, orders := kindtest.Instance("ta011"), twoClouds()
	o := analyze(t, "ta011", quickly, orders...)
	optima, clusters := o.Table(optimaTable), o.Table(clustersTable)
	value := func(order []int) float64 { return float64(shop.Value(flowshop.Makespan, order)) }
	planted := [][][]int{orders[:150], orders[150:]}
	slices.SortFunc(planted, func(a, b [][]int) int {
		return cmp.Compare(slices.Min(group.Map(a, value)), slices.Min(group.Map(b, value)))
	})
	reference := slices.Min(group.Map(orders, value))
	for i, cloud := range planted {
		values := group.Map(cloud, value)
		meand := group.Map(cloud, func(order []int) float64 {
			return stat.Mean(group.Map(cloud, func(other []int) float64 { return float64(perm.Precedence.Between(order, other)) }), nil)
		})
		kindtest.Close(t, "cluster", []float64{clusterColumn.Float(clusters, i), sizeColumn.Float(clusters, i), bestColumn.Float(clusters, i),
			MeanOBJFN.At(clusters, i), withinTrend.R.At(clusters, i)},
			float64(i+1), float64(len(cloud)), slices.Min(values), stat.Mean(values, nil)-reference, stat.Correlation(meand, values, nil))
		kindtest.Says(t, traitsColumn.At(clusters, i), "job ")
	}
	for row, order := range ordersOf(optima) {
		if !slices.ContainsFunc(planted[clusterColumn.At(optima, row)-1], func(member []int) bool { return slices.Equal(member, order) }) {
			t.Fatalf("optimum %d is in the wrong cluster", row)
		}
	}
	kindtest.Equal(t, "summary", kindtest.Lines(o.Summary, ClusterCount, Valley, UndecidedReason), []string{"2 undecided improvable"})
	if ratio, p := sequenceRatioColumn.At(o.Summary, 0), pSequenceColumn.At(o.Summary, 0); !(ratio < 0.3 && ratio > 0.1 && p < 1e-9) {
		t.Errorf("the clouds come in turn, but the ratio is %v and p %v", ratio, p)
	}
	kindtest.Says(t, kind.Note.At(o.Summary, 0), "assume independent orders")
	kindtest.Says(t, kind.Verdict.At(o.Summary, 0), "wrote orders.txt (not polished here), and assumes")
}

func TestPolishKeepsTheHitsAndTheFilesSequence(t *testing.T) {
	orders := twoClouds()
	o := analyze(t, "ta011", quickly+", polish = true", append(orders, orders[:10]...)...)
	hits := 0
	for _, count := range hitsColumn.All(o.Table(optimaTable)) {
		hits += count
	}
	kindtest.Equal(t, "polished", []any{hits, kindtest.Lines(o.Summary, improvableShareColumn, UndecidedReason)}, []any{250, []string{"0 dependent"}})
}

func TestReferencesAreNamedByWhatIsKnown(t *testing.T) {
	ta001 := kindtest.Must(perm.Parse("3 17 15 6 9 18 14 5 4 11 13 16 7 8 1 2 19 10 20 12", 20))
	ta001Value := kindtest.Instance("ta001").Value(flowshop.Makespan, ta001)
	_, optima := optimaByBruteForce(kindtest.Instance(small))
	for _, c := range []struct {
		instance, parameters string
		orders               [][]int
		want, note           string
	}{
		{"ta001", quickly, [][]int{ta001}, fmt.Sprint(ta001Value, " best-found 1"), fmt.Sprintf("are %d above the best known value", ta001Value-1278)},
		{"ta001", "max_references = 7", [][]int{ta001}, "1278 optimal 7", "more orders than max_references"},
		{"ta011", "objective = 'flowtime', reference_effort = 0.3", randomOrders(20, 2), "20911 best-known 1", "only a pair"},
		{"uniform-6x1-s1", quickly + ", max_references = 2", randomOrders(6, 3), " optimal 2", "more orders than max_references"},
		{small, "reference = " + fileOf(t, append(randomOrders(8, 2), optima[0])...), randomOrders(8, 1), " 1", "2 orders in the reference file did not reach"},
	} {
		s := analyze(t, c.instance, c.parameters, c.orders...).Summary
		kindtest.Says(t, kindtest.Lines(s, ReferenceValue, ReferenceKind, ReferenceCount)[0], c.want)
		kindtest.Says(t, kind.Note.At(s, 0), c.note)
	}
	s := analyze(t, "uniform-6x1-s1", quickly+", max_references = 3", randomOrders(6, 3)...).Summary
	kindtest.Equal(t, "with just room for all", strings.Contains(kind.Note.At(s, 0), "max_references"), false)
}

func TestEveryNullHasItsNote(t *testing.T) {
	for note, s := range map[string]*tables.Table{
		"only one distinct optimum":                              analyze(t, small, quickly, randomOrders(8, 1)...).Summary,
		"all 4 optima have the same value":                       analyze(t, "uniform-8x1-s1", quickly, randomOrders(8, 4)...).Summary,
		"no intervals or tests: they take 10":                    analyze(t, small, quickly, randomOrders(8, 9)...).Summary,
		"no r_meand: that distance is the same":                  analyze(t, "uniform-3x4-s1", quickly, combin.Permutations(3, 3)...).Summary,
		"no p_bestd: the optima that are not":                    analyze(t, small, quickly, randomOrders(8, 10)...).Summary,
		"no r_core: no cluster has 10":                           analyze(t, "ta011", quickly, randomOrders(20, 12)...).Summary,
		"no r_ds: of 4 walks that arrived, 0 moved; it takes 10": analyze(t, "uniform-8x1-s1", quickly, randomOrders(8, 4)...).Summary,
		"rest on a random 1000 of the optima":                    analyze(t, small, quickly+", ds_limit = 0, distance = 'swap'", randomOrders(8, 1100)...).Summary,
	} {
		kindtest.Says(t, kind.Note.At(s, 0), note)
	}
}

func TestTheStepsCorrelateOnlyWhereEnoughWalksMoved(t *testing.T) {
	c := &kind.Case{Settings: kind.Settings{"neighborhood": "blocks"}}
	for want, walks := range map[string]struct{ moved, still, stuck int }{
		"true []": {10, 10, 20},
		"true [r_ds describes the easier walks: 10 of 21 walks arrived, because blocks moves": {10, 0, 11},
		"false [no r_ds: 1 of 3 walks arrived, because":                                       {1, 0, 2},
		"false [no r_ds: of 9 walks that arrived, 9 moved; it takes 10":                       {9, 0, 0},
		"false [no r_ds: of 34 walks that arrived, 1 moved":                                   {1, 33, 0},
		"false [no r_ds: of 25 walks that arrived, 12 moved":                                  {12, 13, 0},
	} {
		counts := slices.Concat(perm.Identity(walks.moved + 1)[1:], make([]int, walks.still), slices.Repeat([]int{noArrival}, walks.stuck))
		s := summary{row: tables.Row{}}
		s.relateSteps(c, counts, steps{counts, len(counts)})
		kindtest.Says(t, fmt.Sprint(defined(StepsCorrelation.In(s.row)), s.notes), want)
	}
}

func TestAFileIsParsedOnce(t *testing.T) {
	file := fileOf(t, randomOrders(8, 5)...)
	p := kindtest.Plan(Analyze, fmt.Sprintf("instances = %q\nreplicates = 2\nparameters = {solutions = %s, distance = ['swap', 'position']}", small, file))
	kindtest.Must(0, os.Remove(kindtest.Must(strconv.Unquote(file))))
	distinct := group.Map(p.Cases, func(c *kind.Case) int { return kindtest.Must(readSample(c, own.Solutions.Of(c))).orders.Len() })
	kindtest.Equal(t, "distinct", distinct, []int{5, 5, 5, 5})
	kindtest.Says(t, fmt.Sprint(p.Notes), "orders.txt: read 5 orders")
}
