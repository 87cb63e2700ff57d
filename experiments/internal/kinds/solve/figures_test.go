package solve

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/plots/testdata/drawn"
)

const twoSolvers = "instances = 'uniform-9x2-s1'\nparameters.algorithm = ['msxf-ga', 'neh']"

func twoSolversRuns(c *kind.Case) []made {
	if algorithm.Of(c) == nehName {
		return []made{{trace: [][2]float64{{2, 150}}}, {trace: [][2]float64{{4, 160}}}}
	}
	return []made{
		{trace: [][2]float64{{1, 200}, {10, 120}, {100, 100}}}, {trace: [][2]float64{{0.5, 180}, {20, 110}}}, {trace: [][2]float64{{1, 190}, {5, 130}}},
	}
}

// heightAt returns where a line of steps stands at x.
func heightAt(points []drawn.Point, x float64) (y float64) {
	for _, point := range points {
		if point.X <= x {
			y = point.Y
		}
	}
	return math.Round(y*50) / 50
}

func TestConvergenceIsTheMedianAndRangeOverTime(t *testing.T) {
	panel := fed(t, twoSolvers, twoSolversRuns).Figure("convergence")[0]
	kindtest.Equal(t, "words", []any{panel.Title, panel.Note, panel.YLabel, panel.Legend},
		[]any{"uniform-9x2-s1", "median and range of 3 runs", "best makespan so far", []string{"msxf-ga", "neh"}})
	median, band := panel.Lines[0].Points, panel.Shapes[0].Points
	lows, highs := band[:len(median)], slices.Clone(band[len(median):])
	slices.Reverse(highs)
	for seconds, want := range map[float64][]float64{2: {190, 180, 200}, 7: {180, 130, 200}, 15: {130, 120, 180}, 50: {120, 110, 130}} {
		got := group.Map([][]drawn.Point{median, lows, highs}, func(line []drawn.Point) float64 { return math.Round(heightAt(line, seconds)) })
		kindtest.Close(t, fmt.Sprint("at ", seconds), got, want...)
	}
	kindtest.Traces(t, panel, []drawn.Point{median[0], median[len(median)-1], panel.Dots[0].Point}, []float64{1, 100, 4}, []float64{190, 110, 155})
}

func TestDiversityIsTheMeanOverTheRuns(t *testing.T) {
	panel := fed(t, twoSolvers, twoSolversRuns).Figure("diversity")[0]
	kindtest.Traces(t, panel, panel.Lines[0].Points, []float64{0, 1, 2}, []float64{2.5 / 3, 35.0 / 3, 100})
	var lone kind.Drawing
	lone.AddPages("lone", "", 1, 1, []plots.Panel{diversityPanel("title", []plots.Series{{X: []float64{0}, Y: []float64{9}}})})
	kindtest.Says(t, kindtest.Panels(t, lone, "lone")[0].Texts[0].Words, "The runs ended")
}

func TestTimeToTargetCountsEachRunOnce(t *testing.T) {
	// The median result is 130.
	panel := fed(t, twoSolvers, twoSolversRuns).Figure("time-to-target")[0]
	shares := func(line int) []float64 {
		return group.Map([]float64{4.5, 7, 15, 30}, func(seconds float64) float64 { return heightAt(panel.Lines[line].Points, seconds) })
	}
	kindtest.Close(t, "msxf-ga", shares(0), 0, 0.34, 0.66, 1)
	kindtest.Close(t, "neh", shares(1), 0, 0, 0, 0)
	curve := panel.Lines[0].Points
	kindtest.Traces(t, panel, []drawn.Point{curve[0], curve[len(curve)-1]}, []float64{4, 100}, []float64{0, 1})

	panel = fed(t, twoSolvers+"\nparameters.target = 155", twoSolversRuns).Figure("time-to-target")[0]
	kindtest.Close(t, "neh, with a target", shares(1), 0.5, 0.5, 0.5, 0.5)
}

func TestGapsHaveABoxForEachSettingOrElseEachInstance(t *testing.T) {
	panel := fed(t, twoSolvers, twoSolversRuns).Figure("gaps")[0]
	var medians []drawn.Point
	for _, line := range panel.Lines {
		if line.Width > 1 {
			medians = append(medians, drawn.Centre(line.Points...))
		}
	}
	kindtest.Traces(t, panel, medians, []float64{10, 55}, []float64{1, 0})
	kindtest.Equal(t, "settings", panel.YTicks, []string{"neh", "msxf-ga"})
	kindtest.Equal(t, "instances", fed(t, "instances = 'ta001..ta002'", always(ends(1400))).Figure("gaps")[0].YTicks, []string{"ta002", "ta001"})
	alone := fed(t, "instances = 'ta001'", always(ends(1400))).Drawing().Figures
	kindtest.Equal(t, "of one run", group.Map(alone, func(f kind.Figure) string { return f.Name }), []string{"convergence", "diversity"})
}

func TestOfALargeStudyTheFirstProblemsAndSettingsAreDrawn(t *testing.T) {
	o := fed(t, "instances = 'ta001..ta007'\nreplicates = 31\nparameters.evaluations = [1, 2, 3, 4, 5, 6, 7, 8, 9]", always(ends(1400)))
	for _, name := range []string{"convergence", "profiles", "time-to-target"} {
		kindtest.Says(t, o.Figure(name)[0].Note, "only the first 8 of 9 settings")
	}
	panels, settings := drawnCases(o.Results)
	kindtest.Equal(t, "drawn", []any{len(panels), len(settings), settings[7], len(panels[5].rows()), panels[1][2][0]},
		[]any{6, 8, "evaluations=8", 8 * 30, (9 + 2) * 31})
}

func TestIOHprofilerHoldsEachRunsTrace(t *testing.T) {
	o := fed(t, "instances = ['uniform-9x2-s1', 'ta001']\nparameters = {algorithm = ['msxf-ga', 'neh'], population = [3, 4]}", twoSolversRuns)
	paths := kindtest.Must(Experiment.Exports[IOHprofiler](t.TempDir(), o.Results))
	var names []string
	var index iohIndex
	for _, path := range paths {
		kindtest.Must(0, json.Unmarshal(kindtest.Must(os.ReadFile(path)), &index))
		names = append(names, fmt.Sprintf("%s: %s", index.Algorithm["name"], index.FunctionName))
	}
	kindtest.Equal(t, "functions", names[2:], []string{"msxf-ga, population=4: uniform-9x2-s1_makespan", "msxf-ga, population=4: ta001_makespan",
		"neh: uniform-9x2-s1_makespan", "neh: ta001_makespan"})
	kindtest.Must(0, json.Unmarshal(kindtest.Must(os.ReadFile(paths[0])), &index))
	first := index.Scenarios[0]
	kindtest.Equal(t, "scenario", []any{index.Maximization, first.Dimension, first.Runs[0].Evals, first.Runs[0].Best.Evals, first.Runs[0].Best.Y, first.Runs[0].Best.X},
		[]any{false, 9, 25, 20, 100, kind.PermutationColumn.At(o.Table(runsTable), 0)})
	kindtest.Equal(t, "data", string(kindtest.Must(os.ReadFile(filepath.Join(filepath.Dir(paths[0]), first.Path)))),
		"evaluations raw_y\n1 200\n10 120\n20 100\n25 100\nevaluations raw_y\n1 180\n10 110\n25 110\nevaluations raw_y\n1 190\n10 130\n25 130\n")
	kindtest.Says(t, filepath.ToSlash(paths[0]), "/1-msxf-ga")

	swept := fed(t, "instances = 'ta001'\nparameters = {algorithm = 'greedy', removals = [1, 2]}", always(ends(1400)))
	kindtest.Must(0, json.Unmarshal(kindtest.Must(os.ReadFile(kindtest.Must(writeIOHprofiler(t.TempDir(), swept.Results))[1])), &index))
	kindtest.Equal(t, "a setting without the algorithm", index.Algorithm["name"], "greedy removals=2")
}
