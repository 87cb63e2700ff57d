package landscape

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/reference"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/search"
)

func meanDistance(order []int, others [][]int) float64 {
	others = slices.DeleteFunc(slices.Clone(others), func(other []int) bool { return slices.Equal(other, order) })
	return stat.Mean(group.Map(others, func(other []int) float64 { return float64(perm.Precedence.Between(order, other)) }), nil)
}

const deepStudy = "instances = 'ta011'\nparameters = {runs = 1000, iterations = 600, temperature = 4, ds_limit = 0%s}"

func TestEachDepthEqualsItsTwin(t *testing.T) {
	source := fmt.Sprintf(deepStudy, "")
	c, o := kindtest.Plan(Experiment, source).Cases[0], kindtest.Run(t, Experiment, source)
	all := o.Table(depthsTable)
	kindtest.Equal(t, "depths", kindtest.Lines(all, depthColumn, runsColumn, mainColumn), []string{"0 100 false", "600 1000 true", "6000 70 false"})
	for row, config := range map[int]search.Config{0: {Method: search.FirstDescent}, 2: {Iterations: 6000, Temperature: 4, Polish: true}} {
		searcher, runs, reached := kindtest.Must(search.New(c.Instance.Instance, config)), runsColumn.At(all, row), 0
		var orders [][]int
		var objfn []float64
		for run := range runs {
			random := c.Random(fmt.Sprint("depth ", config.Iterations), run)
			order := searcher.Run(perm.Random(20, random), random).Order
			value := c.Instance.Value(flowshop.Makespan, order)
			if value == 1582 {
				reached++
			}
			if !slices.ContainsFunc(orders, func(other []int) bool { return slices.Equal(other, order) }) {
				orders, objfn = append(orders, order), append(objfn, float64(value-1582))
			}
		}
		meand := group.Map(orders, func(order []int) float64 { return meanDistance(order, orders) })
		kindtest.Close(t, "a depth", []float64{Distinct.Float(all, row), MeanOBJFN.At(all, row), MEANDTrend.R.At(all, row), reference.Share.At(all, row)},
			float64(len(orders)), stat.Mean(objfn, nil), stat.Correlation(meand, objfn, nil), float64(reached)/float64(runs))
	}
	kindtest.Equal(t, "the main row", kindtest.Lines(all, Distinct, MeanOBJFN, MEANDTrend.R, reference.Share, Valley)[1],
		kindtest.Lines(o.Summary, Distinct, MeanOBJFN, MEANDTrend.R, reference.Share, Valley)[0])
	kindtest.Says(t, kind.Verdict.At(o.Summary, 0), fmt.Sprintf("With a plain descent, r is %.2f (", MEANDTrend.R.At(all, 0)), "; with 6000 proposals, r ")

	panels := o.Figure("depths")
	kindtest.Scatters(t, panels[0], []float64{0, 1, 2}, MEANDTrend.R.All(all))
	kindtest.Scatters(t, panels[1], []float64{0, 1, 2}, group.Map(reference.Share.All(all), func(share float64) float64 { return 100 * share }))
	kindtest.Equal(t, "words", []string{panels[0].Note, panels[0].XLabel, panels[1].YLabel},
		[]string{"100, 1000 and 70 runs", "length of the search, in proposals", "% of the runs at 1582"})
}

func TestDepthsLeaveTheMainSampleAsItIs(t *testing.T) {
	with, without := kindtest.Run(t, Experiment, fmt.Sprintf(deepStudy, ", depths = [900, 0]")), kindtest.Run(t, Experiment, fmt.Sprintf(deepStudy, ", depths = 'none'"))
	cells := func(o kindtest.Outcome) []string {
		return kindtest.Lines(o.Table(optimaTable), kind.CaseID, kind.PermutationColumn, hitsColumn, meandColumn, clusterColumn)
	}
	kindtest.Equal(t, "optima", cells(with), cells(without))
	kindtest.Equal(t, "depths", []any{kindtest.Lines(with.Summary, depths), without.Table(depthsTable).Len()}, []any{[]string{"0,900"}, 0})
	isOfDepths := func(figure kind.Figure) bool { return figure.Name == "depths" }
	if verdict := kind.Verdict.At(without.Summary, 0); strings.Contains(verdict, "descent") || strings.Contains(verdict, "deeper") ||
		slices.ContainsFunc(without.Drawing().Figures, isOfDepths) {
		t.Errorf("without depths there is a figure, or: %s", verdict)
	}
}

func TestADepthIsTakenByDefaultOnlyIfItFits(t *testing.T) {
	for source, want := range map[string]string{
		"instances = 'ta011'": "0,50000", "instances = 'ta051'": "0,312500", "instances = 'ta081'": "0",
		"instances = 'ta011'\nparameters.runs = 500": "0", "instances = 'ta011'\nparameters.search = 'tabu'": "0,4000",
		"instances = 'ta011'\nparameters.search = 'best-descent'": "0",
	} {
		c := kindtest.Plan(Experiment, source).Cases[0]
		kindtest.Equal(t, source, string(depths.Of(c)), want)
		cost := func(tasks []kind.Task) (sum float64) {
			for _, task := range tasks {
				sum += task.Cost
			}
			return sum
		}
		if cost(depthTasks(c)) > cost(sampleTasks(c)) {
			t.Errorf("%s: the depths cost more than the sample", source)
		}
	}
}

func TestTheVerdictSaysThatNoDeeperSearchWasTried(t *testing.T) {
	for parameters, want := range map[string]string{"iterations = 50": "--depths 0,500 adds", "search = 'first-descent'": "--depths 0,5000 adds"} {
		o := kindtest.Run(t, Experiment, "instances = 'ta011'\nparameters = {runs = 70, reference_effort = 0, "+parameters+"}")
		kindtest.Says(t, kind.Verdict.At(o.Summary, 0), "A deeper search was not tried; "+want)
	}
	o := kindtest.Run(t, Experiment, "instances = 'ta011'\nparameters = {runs = 70, reference_effort = 0, search = 'first-descent', depths = '0,5000'}")
	kindtest.Equal(t, "depths", kindtest.Lines(o.Table(depthsTable), depthColumn, mainColumn), []string{"0 true", "5000 false"})
	kindtest.Says(t, kind.Verdict.At(o.Summary, 0), "The references are not the best orders: a search of another length found 158", "With 5000 proposals, r ", " or less.")
	if verdict := kind.Verdict.At(o.Summary, 0); strings.Contains(verdict, "The best order") {
		t.Error(verdict)
	}
}

func TestAnalyzeShowsADescentBesideTheFile(t *testing.T) {
	o := analyze(t, "ta011", quickly, randomOrders(20, 80)...)
	kindtest.Equal(t, "depths", kindtest.Lines(o.Table(depthsTable), depthColumn, runsColumn, mainColumn), []string{"0 250 false", "- 80 true"})
	kindtest.Says(t, kind.Verdict.At(o.Summary, 0), "With a plain descent, r rises to 0.")
}

func TestBadDepthsAreRefused(t *testing.T) {
	for value, want := range map[string]string{"-1": "at least 0", "'deep'": `not the text "deep"`, "['none', 5]": `or "none" alone`, "2.5": "whole number"} {
		_, err := plan.New(kindtest.Must(kindtest.Study(Experiment, "instances = 'ta011'\nparameters.depths = "+value)))
		kindtest.Says(t, fmt.Sprint(err), "depths takes", want)
	}
}
