package landscape

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/combin"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

// Eight jobs are few enough to try every order.
const small = "uniform-8x5-s3"

func optimaByBruteForce(shop *instances.Instance) (best int, optima [][]int) {
	best = math.MaxInt
	for _, order := range combin.Permutations(shop.Jobs(), shop.Jobs()) {
		if value := shop.Value(flowshop.Makespan, order); value < best {
			best, optima = value, [][]int{order}
		} else if value == best {
			optima = append(optima, order)
		}
	}
	return best, optima
}

func ordersOf(t *tables.Table) [][]int {
	return group.Map(perm.Identity(t.Len()), func(row int) []int { return kind.OrderAt(t, row) })
}

func least(distance perm.Distance, order []int, others [][]int) int {
	return slices.Min(group.Map(others, func(other []int) int { return distance.Between(order, other) }))
}

// Adjacent swaps make d_s equal d_pre, and let brute force say what is improvable.
const smallStudy = "instances = '" + small + "'\nparameters = {runs = 150, iterations = 60, temperature = 3, polish = false, " +
	"neighborhood = 'adjacent-swap', distance = 'position'}"

func TestEveryOptimumsRowEqualsBruteForce(t *testing.T) {
	c := kindtest.Plan(Experiment, smallStudy).Cases[0]
	searcher := kindtest.Must(search.New(c.Instance.Instance, search.Config{Neighborhood: search.AdjacentSwap, Iterations: 60, Temperature: 3}))
	hits := map[string]int{}
	for run := range 150 {
		random := c.Random("run", run)
		hits[perm.Format(searcher.Run(perm.Random(8, random), random).Order)]++
	}
	best, references := optimaByBruteForce(c.Instance)
	o := kindtest.Run(t, Experiment, smallStudy)
	optima := o.Table(optimaTable)
	orders := ordersOf(optima)
	var want []string
	for row, order := range orders {
		value, sum, improvable := c.Instance.Value(flowshop.Makespan, order), 0, false
		for _, other := range orders {
			sum += perm.Position.Between(order, other)
		}
		for at := range 7 {
			swapped := slices.Clone(order)
			swapped[at], swapped[at+1] = swapped[at+1], swapped[at]
			improvable = improvable || c.Instance.Value(flowshop.Makespan, swapped) < value
		}
		prec := least(perm.Precedence, order, references)
		want = append(want, fmt.Sprint(value, value-best, hits[perm.Format(order)], least(perm.Position, order, references), prec, prec, improvable))
		kindtest.Close(t, "MEAND", []float64{meandColumn.At(optima, row)}, float64(sum)/float64(len(hits)-1))
	}
	kindtest.Equal(t, "optima", kindtest.Lines(optima, kind.ValueColumn, objfnColumn, hitsColumn, bestdColumn, precColumn, stepsColumn, improvableColumn), want)
	kindtest.Equal(t, "best first", slices.IsSorted(kind.ValueColumn.All(optima)), true)
	kindtest.Equal(t, "references", slices.SortedFunc(slices.Values(ordersOf(o.Table(referencesTable))), slices.Compare),
		slices.SortedFunc(slices.Values(references), slices.Compare))
	kindtest.Equal(t, "summary", kindtest.Lines(o.Summary, Distinct, ReferenceValue, ReferenceKind, ReferenceCount, walksColumn, arrivedColumn),
		[]string{fmt.Sprint(len(hits), best, " complete ", len(references), len(hits), len(hits))})
}

func TestTheSummaryFollowsFromTheOptima(t *testing.T) {
	o := kindtest.Run(t, Experiment, smallStudy)
	s, optima := o.Summary, o.Table(optimaTable)
	objfn, meand, bestd := objfnColumn.Floats(optima), meandColumn.All(optima), bestdColumn.Floats(optima)
	set, improvable := perm.NewSet(8), improvableColumn.All(optima)
	for _, order := range ordersOf(optima) {
		set.Add(order)
	}
	cloud := analysis.NewCloud(t.Context(), set, perm.Position, rng.New(1))
	isOptimum := func(row int) bool { return !improvable[row] }
	unimprovable := cloud.Trend(objfn, isOptimum)
	for c, want := range map[column.Number[float64]]float64{
		MeanOBJFN: stat.Mean(objfn, nil), meanMEANDColumn: stat.Mean(meand, nil), randomMEANDColumn: (8*8 - 1) / 3.0,
		MEANDTrend.R.Number: stat.Correlation(meand, objfn, nil), BESTDTrend.R.Number: stat.Correlation(bestd, objfn, nil),
		spearmanMEANDColumn: stats.Spearman(meand, objfn), spearmanBESTDColumn: stats.Spearman(bestd, objfn),
		StepsCorrelation: 1, BESTDTrend.P: 0.001,
		improvableShareColumn: 1 - float64(unimprovable.Orders)/float64(len(objfn)),
		mapShareColumn:        cloud.Projection(t.Context(), rng.New(1)).Explained,
	} {
		kindtest.Close(t, c.Name(), []float64{c.At(s, 0)}, want)
	}
	for c, want := range map[TrendColumns]analysis.Trend{
		MEANDTrend: cloud.Trend(objfn, nil), optimaTrend: unimprovable, coreTrend: cloud.CoreTrend(objfn, isOptimum),
	} {
		low, high := want.Interval()
		kindtest.Close(t, c.R.Name(), []float64{c.R.At(s, 0), c.R.Low.At(s, 0), c.R.High.At(s, 0), c.P.At(s, 0)}, want.R, low, high, want.P())
	}
	z, half := math.Atanh(BESTDTrend.R.At(s, 0)), 1.96/math.Sqrt(float64(len(objfn)-3)) // Fisher's interval
	if low, high := math.Atanh(BESTDTrend.R.Low.At(s, 0)), math.Atanh(BESTDTrend.R.High.At(s, 0)); math.Abs(low-z+half) > half/2 || math.Abs(high-z-half) > half/2 {
		t.Errorf("BESTD's interval is %v to %v round %v", low, high, z)
	}
	kindtest.Equal(t, "columns of analyze", kindtest.Lines(s, sequenceRatioColumn, pSequenceColumn), []string{"- -"})
	kindtest.Equal(t, "an estimate from a deep search", kindtest.Lines(s, richnessColumn, kind.Note), []string{"- -"})
	kindtest.Says(t, kind.Verdict.At(s, 0), "Metropolis search over adjacent-swap moves (60 proposals at temperature 3, not polished)")
}

func TestTheVerdictNamesTheSearchAndARemedyThatSuitsIt(t *testing.T) {
	for parameters, phrases := range map[string][]string{
		"search = 'best-descent', runs = 5":                                   {"describes best-descent over representative moves;", "try another --neighborhood"},
		"iteration_unit = 'moves', iterations = 3, runs = 5":                  {"(3 accepted moves at temperature 5.16, polished)", "shorten the search"},
		"polish = false, iterations = 1, runs = 70":                           {"To decide, use --polish, and search longer"},
		"search = 'first-descent', neighborhood = 'adjacent-swap', runs = 70": {"hardly or no closer", "To decide, use --search metropolis."},
	} {
		o := kindtest.Run(t, Experiment, "instances = 'ta011'\nparameters = {reference_effort = 0, ds_limit = 0, "+parameters+"}")
		kindtest.Says(t, kind.Verdict.At(o.Summary, 0), phrases...)
	}
}

func TestDefaultsFollowTheManual(t *testing.T) {
	for instance, want := range map[string][3]int{
		"uniform-5x3-s1": {2500, 5000, 100_000}, "ta001": {2500, 50_000, 100_000}, "ta011": {2500, 5000, 100_000},
		"ta051": {1000, 31_250, 3200}, "ta081": {500, 80_000, 200}, "ta111": {200, 125_000, 20},
	} {
		c := kindtest.Plan(Experiment, "instances = '"+instance+"'").Cases[0]
		kindtest.Equal(t, instance, [3]int{Runs.Of(c), kind.Iterations.Of(c), walkLimit.Of(c)}, want)
	}
	cases := kindtest.Plan(Experiment, "instances = ['ta051', 'uniform-800x2-s1']\nparameters.iteration_unit = 'moves'").Cases
	kindtest.Equal(t, "in moves", []int{kind.Iterations.Of(cases[0]), kind.Iterations.Of(cases[1])}, []int{5000, 8000})
}

// The ranges are a tenth to ten times what docs/performance.md has measured.
func TestEstimatesAreOfTheRightSize(t *testing.T) {
	for instance, seconds := range map[string][3]float64{"ta021": {0.2, 1, 0.2}, "ta111": {4, 45, 1}} {
		c := kindtest.Plan(Experiment, "instances = '"+instance+"'").Cases[0]
		tasks, sampling := Tasks(c), 0.0
		for _, task := range tasks[1:] {
			sampling += task.Cost
		}
		for i, estimate := range []float64{tasks[0].Cost, sampling, FinishCost(c)} {
			if ratio := estimate / seconds[i]; ratio < 0.1 || ratio > 10 {
				t.Errorf("%s, part %d: %g s, against about %g", instance, i, estimate, seconds[i])
			}
		}
	}
}

func TestTheOptimaAreEstimatedOnceMostHaveBeenHitAgain(t *testing.T) {
	o := kindtest.Run(t, Experiment, "instances = 'uniform-8x6-s1'\nparameters = {runs = [3000, 30], search = 'best-descent', ds_limit = 0}")
	want, _ := analysis.Richness(hitsColumn.All(kind.CaseID.Split(o.Table(optimaTable))[0]))
	kindtest.Close(t, "estimate", richnessColumn.Floats(o.Summary)[:1], want)
	kindtest.Equal(t, "from few runs", richnessColumn.Has(o.Summary, 1), false)
	kindtest.Says(t, kind.Note.At(o.Summary, 1), "hit only once")
}

func TestTheReferencesOfASmallFlowtimeAreComplete(t *testing.T) {
	o := kindtest.Run(t, Experiment, "instances = 'uniform-8x6-s1'\nparameters = {runs = 3, objective = 'flowtime'}")
	kindtest.Equal(t, "kind", ReferenceKind.At(o.Summary, 0), "complete")
}
