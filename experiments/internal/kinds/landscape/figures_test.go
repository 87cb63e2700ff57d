package landscape

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/plots/testdata/drawn"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

const ta011Study = "instances = 'ta011'\nparameters = {runs = 90, iterations = 300}"

func TestFigure3HasTheDistancesAcrossAndTheValueUp(t *testing.T) {
	o := kindtest.Run(t, Experiment, ta011Study)
	optima, panels := o.Table(optimaTable), o.Figure("fig3")
	kindtest.Scatters(t, panels[0], meandColumn.All(optima), objfnColumn.Floats(optima))
	kindtest.Scatters(t, panels[1], bestdColumn.Floats(optima), objfnColumn.Floats(optima))
	for i, trend := range []TrendColumns{MEANDTrend, BESTDTrend} {
		kindtest.Equal(t, "words", []string{panels[i].Title, panels[i].Note, panels[i].YLabel},
			[]string{"ta011 (20 x 10)", fmt.Sprintf("r = %.2f, 90 optima", trend.R.At(o.Summary, 0)), "OBJFN (makespan above 1582)"})
	}
	kindtest.Equal(t, "axes", []string{panels[0].XLabel, panels[1].XLabel},
		[]string{"MEAND (mean precedence distance to the others)", "BESTD (distance to the nearest global optimum)"})
}

func TestFigure4HasPrecAcrossAndStepsUp(t *testing.T) {
	o := kindtest.Run(t, Experiment, ta011Study)
	optima, panel := o.Table(optimaTable), o.Figure("fig4")[0]
	prec, steps := precColumn.Floats(optima), stepsColumn.Floats(optima)
	kindtest.Scatters(t, panel, prec, steps)
	kindtest.Equal(t, "words", []string{panel.Note, panel.XLabel[:4], panel.YLabel[:5]},
		[]string{fmt.Sprintf("r = %.2f, 90 of 90 walks arrived", stat.Correlation(prec, steps, nil)), "PREC", "STEPS"})
}

func TestFigure4SaysWhyItHasNoWalks(t *testing.T) {
	for parameters, want := range map[string]string{"ds_limit = 0": "since ds_limit is 0", "ds_limit = 2": "No d_s: 0 of 2 walks arrived"} {
		o := analyze(t, "ta101", "reference_effort = 0.0001, "+parameters, randomOrders(200, 3)...)
		kindtest.Says(t, strings.Join(group.Map(o.Figure("fig4")[0].Texts, func(text drawn.Text) string { return text.Words }), " "), want)
	}
	kindtest.Says(t, analyze(t, small, "ds_limit = 2", randomOrders(8, 3)...).Figure("fig4")[0].Note, "r = undefined, 2 of 2 walks")
}

func TestTheMapShadesTheOptimaAndStarsTheReferences(t *testing.T) {
	o := kindtest.Run(t, Experiment, ta011Study)
	optima, references, panels := o.Table(optimaTable), o.Table(referencesTable), o.Figure("map")
	panel, x, y := panels[0], mapXColumn.All(optima), mapYColumn.All(optima)
	kindtest.Scatters(t, panel, x, y)
	set := perm.NewSet(20)
	for _, order := range ordersOf(optima) {
		set.Add(order)
	}
	wantX, wantY := analysis.NewProjection(set, perm.Precedence, rng.New(1)).Place(t.Context(), set)
	kindtest.Close(t, "axes", []float64{math.Abs(stat.Correlation(x, wantX, nil)), math.Abs(stat.Correlation(y, wantY, nil))}, 1, 1)
	star := drawn.Point{X: mapXColumn.At(references, 0), Y: mapYColumn.At(references, 0)}
	if !slices.ContainsFunc(panel.Shapes, func(shape drawn.Shape) bool { return panel.Near(drawn.Centre(shape.Points...), star) }) {
		t.Errorf("no star at %v", star)
	}
	last := len(x) - 1
	if best, worst := panel.DotsAt(drawn.Point{X: x[0], Y: y[0]}), panel.DotsAt(drawn.Point{X: x[last], Y: y[last]}); best[0].Fill >= worst[0].Fill {
		t.Errorf("the best is %s and the worst %s", best[0].Fill, worst[0].Fill)
	}
	kindtest.Equal(t, "one panel", []any{len(panels), panel.Note},
		[]any{1, fmt.Sprintf("star: global optimum; the axes hold %.0f%% of the spread", 100*mapShareColumn.At(o.Summary, 0))})
}

func TestClustersHaveTheirColoursInFigure3AndOnTheMap(t *testing.T) {
	o := analyze(t, "ta011", quickly, twoClouds()...)
	optima, valley, layout := o.Table(optimaTable), o.Figure("fig3")[0], o.Figure("map")[1]
	for _, c := range []struct {
		panel drawn.Panel
		x, y  column.Numeric
	}{{valley, meandColumn, objfnColumn}, {layout, mapXColumn, mapYColumn}} {
		for i, cluster := range clusterColumn.Split(optima) {
			own := c.panel
			own.Dots = slices.DeleteFunc(slices.Clone(own.Dots), func(dot drawn.Dot) bool {
				return dot.Fill != c.panel.Keys[i+1].Dots[0].Fill || dot.Radius > 2 // a badge
			})
			kindtest.Scatters(t, own, c.x.Floats(cluster), c.y.Floats(cluster))
		}
	}
	kindtest.Says(t, valley.Note+"|"+layout.Note, "240 orders; undecided: improvable|at least 2 clusters")
	figures := o.Drawing().Figures
	kindtest.Says(t, figures[0].Caption+figures[2].Caption, "each has its colour", "the same points by cluster")
}

func TestALargeSampleIsThinnedAndSaysSo(t *testing.T) {
	o := analyze(t, small, quickly, randomOrders(8, 30)...)
	claimed := tables.New(o.Summary.Schema)
	claimed.AppendFrom(o.Summary.Select(column.Names(kind.CaseID, kind.Jobs)...), 0, column.Row(Distinct.Is(2*maxDrawnOptima+1), ClusterCount.Is(3)))
	o.Summary = claimed
	shown := kindtest.Must(shownCases(o.Results))[0]
	kindtest.Equal(t, "drawn", shown.optima.Len(), 10)
	kindtest.Says(t, o.Figure("fig3")[0].Note, "400001 optima (1 in 3 drawn) in at least 3 clusters")
	kindtest.Equal(t, "explored", len(kindtest.Must(cloudsOf(o.Results))[0].Points), 1)
}

func TestTheExplorerHasEachOptimumsCells(t *testing.T) {
	o := kindtest.Run(t, Experiment, ta011Study)
	optima := o.Table(optimaTable)
	_, data, _ := strings.Cut(string(o.Drawing().Sections[0]), `id="clouds">`)
	var clouds []cloud
	kindtest.Must(0, json.NewDecoder(strings.NewReader(data)).Decode(&clouds))
	kindtest.Equal(t, "cloud", []any{clouds[0].Title, clouds[0].Total, len(clouds[0].Points)}, []any{"ta011 (20 x 10)", 90, 90})
	meand := strings.TrimRight(strings.TrimRight(fmt.Sprintf("%.2f", meandColumn.At(optima, 7)), "0"), ".")
	kindtest.Equal(t, "a point", fmt.Sprint(clouds[0].Points[7]), fmt.Sprintf("[%s %s %s]", kindtest.Lines(optima, kind.ValueColumn, objfnColumn)[7],
		meand, kindtest.Lines(optima, bestdColumn, stepsColumn, hitsColumn, kind.PermutationColumn)[7]))
}
