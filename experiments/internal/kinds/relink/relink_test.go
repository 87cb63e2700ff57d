package relink

import (
	"fmt"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/search"
)

// summaryOf takes the values of MSXF, plain search, the placebo and the goal for each pair. The fair placebo gets 1 below the goal, unless the other is lower.
func summaryOf(count int, values func(pair int) (msxf, plain, control, goal int)) *tables.Table {
	all := tables.New(pairs)
	for pair := range count {
		msxf, plain, control, goal := values(pair)
		all.Append(column.Row(startColumn.Is(200), guidedColumn.Is(msxf), unguidedColumn.Is(plain), placeboColumn.Is(control), goalColumn.Is(goal),
			fairColumn.Is(min(control, goal-1))))
	}
	summary := tables.New(column.Table("", "", summaryColumns))
	summary.Append(summarize(all, instances.Unit{}))
	return summary
}

func TestEveryColumnOfKnownPairs(t *testing.T) {
	// Over plain search MSXF gains -1, 1, 3 ... 13, and over the placebo 1 ... 8. The goal caps both at 5.
	s := summaryOf(8, func(pair int) (int, int, int, int) { return 100, 99 + 2*pair, 101 + pair, 105 })
	kindtest.Equal(t, "means", kindtest.Lines(s, meanStartColumn, meanGuidedColumn, meanUnguidedColumn, meanPlaceboColumn, winsColumn, lossesColumn),
		[]string{"200 100 106 104.5 7 1"})
	// These are R's t.test. Of the 256 patterns of signs, 3 have a rank sum of 1.5 or less, and 1 of 0.
	kindtest.Equal(t, "gains", kindtest.Lines(s, gainColumn, gainBeyondColumn, gainPlaceboColumn, gainBeyondPlaceboColumn),
		[]string{"6 1.904 10.1 3.5 4.5 2.452 6.548 3.75 2.428 5.072"})
	kindtest.Close(t, "tests", []float64{pColumn.At(s, 0), pBeyondColumn.At(s, 0), pPlaceboColumn.At(s, 0), pBeyondPlaceboColumn.At(s, 0), effectColumn.At(s, 0)},
		6.0/256, 6.0/256, 2.0/256, 2.0/256, 2*34.5/36-1)
	kindtest.Says(t, kind.Verdict.At(s, 0), "the better optimum, MSXF does better (mean gain 3.25, 95% interval 2.28 to 4.22, p = 0.0078)",
		"it does better (mean gain 3.75, 95% interval 2.43 to 5.07")
	kindtest.Equal(t, "the fair gain", kindtest.Lines(s, meanFairColumn, gainFairColumn, pFairColumn), []string{"103.2 3.25 2.276 4.224 0.007812"})
}

func TestTheVerdictRestsOnThePlaceboFromTheBetterOptimum(t *testing.T) {
	for name, c := range map[string]struct {
		values       func(pair int) (msxf, plain, control, goal int)
		guide, words string
	}{
		"the guide helps":       {func(i int) (int, int, int, int) { return 100, 90, 101 + i, 150 }, Helps, "optimum leads past better orders than"},
		"the guide harms":       {func(i int) (int, int, int, int) { return 101 + i, 150, 100, 150 }, Harms, "MSXF does worse"},
		"only the rule helps":   {func(i int) (int, int, int, int) { return 100 + i%2, 150, 101 - i%2, 150 }, NoDifference, "is not shown to"},
		"it only reaches goal":  {func(i int) (int, int, int, int) { return 100, 150, 101 + i, 100 }, Harms, "it shows no clear difference"},
		"it only starts better": {func(i int) (int, int, int, int) { return 99, 150, 101 + i, 100 }, NoDifference, "the better, it does better"},
		"one large loss":        {func(i int) (int, int, int, int) { return 100 + 40*(i/19), 150, 102, 150 }, NoDifference, "no clear difference"},
		"one large gain":        {func(i int) (int, int, int, int) { return 102, 150, 100 + 40*(i/19), 150 }, NoDifference, "no clear difference"},
	} {
		s := summaryOf(20, c.values)
		kindtest.Equal(t, name, guideColumn.At(s, 0), c.guide)
		kindtest.Says(t, kind.Verdict.At(s, 0), c.words)
	}
	better := func(i int) (int, int, int, int) { return 100, 100, 110 + i, 150 }
	same := func(int) (int, int, int, int) { return 100, 100, 100, 150 }
	for want, s := range map[string]*tables.Table{
		"- no test: it takes at least 6 pairs": summaryOf(5, better), "helps -": summaryOf(6, better),
		"- no test: all searches found the same value in every pair, as on a flat landscape": summaryOf(9, same),
	} {
		kindtest.Equal(t, "guide and note", kindtest.Lines(s, guideColumn, kind.Note)[0], want)
	}
}

const study = "instances = 'ta011'\nparameters = {runs = 7, iterations = 40, path_length = 100, temperature = 4, polish = true}"

func TestPairsAndProfileEqualTheirTwins(t *testing.T) {
	c := kindtest.Plan(Experiment, study).Cases[0]
	sampler := kindtest.Must(search.New(c.Instance.Instance, search.Config{Iterations: 40, Temperature: 4, Polish: true}))
	explorer := kindtest.Must(search.New(c.Instance.Instance, search.Config{Iterations: 100, Temperature: 4}))
	var want []string
	var bests, values, distances []float64 // of MSXF, after 48 iterations
	for run := range 7 {
		random := c.Random("run", run)
		start := sampler.Run(perm.Random(20, random), random)
		goal := sampler.Run(perm.Random(20, random), random)
		best, at := start.Value, start
		explorer.OnMove = func(walker *search.Walker, iterations int) {
			if iterations <= 48 {
				best, at = min(best, walker.Value()), flowshop.Solution{Order: slices.Clone(walker.Order()), Value: walker.Value()}
			}
		}
		msxf := explorer.MSXF(start, goal, random)
		explorer.OnMove = nil
		ofPlacebos := c.Random("placebo", run)
		control := explorer.Placebo(start, ofPlacebos).Value
		fair := control
		if goal.Value < start.Value {
			fair = explorer.Placebo(goal, ofPlacebos).Value
		}
		want = append(want, fmt.Sprint(run+1, start.Value, goal.Value, perm.Precedence.Between(start.Order, goal.Order),
			msxf.Value, explorer.Run(start.Order, random).Value, control, fair))
		bests, values = append(bests, float64(best-start.Value)), append(values, float64(at.Value-start.Value))
		distances = append(distances, float64(perm.Precedence.Between(at.Order, goal.Order)))
	}
	o := kindtest.Run(t, Experiment, study)
	kindtest.Equal(t, "pairs", kindtest.Lines(o.Table(pairs),
		kind.RunColumn, startColumn, goalColumn, distanceColumn, guidedColumn, unguidedColumn, placeboColumn, fairColumn), want)

	searches := searchColumn.Split(o.Table(profile))
	half, p := 2.446912*stat.StdErr(stat.StdDev(bests, nil), 7), searches[0] // Student's quantile for 6 degrees of freedom
	mean := stat.Mean(bests, nil)
	kindtest.Close(t, "the twelfth point", []float64{iterationColumn.Float(p, 12), meanDistanceColumn.At(p, 12), meanValueColumn.At(p, 12),
		meanBestColumn.At(p, 12), meanBestColumn.Low.At(p, 12), meanBestColumn.High.At(p, 12)},
		48, stat.Mean(distances, nil), stat.Mean(values, nil), mean, mean-half, mean+half)
	for i, last := range []column.Number[float64]{meanGuidedColumn, meanUnguidedColumn, meanPlaceboColumn} {
		kindtest.Close(t, last.Name(), []float64{meanBestColumn.At(searches[i], 0), meanBestColumn.At(searches[i], points)},
			0, last.At(o.Summary, 0)-meanStartColumn.At(o.Summary, 0))
	}
	fair := searches[3]
	kindtest.Close(t, "the fair placebo", []float64{beyondColumn.At(fair, 0), meanBestColumn.At(fair, points), beyondColumn.At(fair, points) - beyondColumn.At(p, points)},
		0, meanFairColumn.At(o.Summary, 0)-meanStartColumn.At(o.Summary, 0), gainFairColumn.At(o.Summary, 0))
}

func TestTheFigureDrawsEachSearchsProfile(t *testing.T) {
	o := kindtest.Run(t, Experiment, study)
	panels := o.Figure("relink")
	left, right := panels[0], panels[1]
	kindtest.Equal(t, "words", []any{left.Legend, left.Note, left.XLabel, left.YLabel, right.YLabel}, []any{[]string{"MSXF", "unguided", "placebo", "fair placebo"},
		"where the searches go: mean of 7 pairs", "proposals since the start", "distance to the second optimum",
		"best makespan less the better optimum's"})
	kindtest.Says(t, right.Note, fmt.Sprintf("gains %.1f on the fair placebo, p = %s",
		gainFairColumn.At(o.Summary, 0), tables.Brief(pFairColumn.At(o.Summary, 0))))
	for i, p := range searchColumn.Split(o.Table(profile)) {
		x := iterationColumn.Floats(p)
		kindtest.Traces(t, left, left.Lines[i].Points, x, meanDistanceColumn.All(p))
		kindtest.Traces(t, right, right.Lines[i].Points, x, beyondColumn.All(p))
		kindtest.Traces(t, right, right.Shapes[i].Points[:len(x)], x, beyondColumn.Low.All(p))
	}
	o.Outdated = true
	kindtest.Equal(t, "an earlier folder's note", o.Figure("relink")[1].Note, "what they find, without the fair placebo")
}

func TestTheFigureClaimsNoGainWithoutATest(t *testing.T) {
	o := kindtest.Run(t, Experiment, "instances = 'ta011'\nparameters = {runs = 3, iterations = 40}")
	kindtest.Equal(t, "note", o.Figure("relink")[1].Note, "what they find; no test was possible")
}

func TestThePathIsAsLongAsTheSearchButHasItsPoints(t *testing.T) {
	cases := kindtest.Plan(Experiment, "instances = 'ta011'\nparameters.iterations = [5, 700]").Cases
	kindtest.Equal(t, "path_length", []int{pathLength.Of(cases[0]), pathLength.Of(cases[1])}, []int{25, 700})
}
