package kind_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/plots/testdata/drawn"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/search"
)

func TestFlagsAreParsedByTheParametersType(t *testing.T) {
	traits := kind.Traits{Name: "p", Min: 2, Max: 90}
	declared := kind.Declare(kind.Parameter[int]{Traits: traits}, kind.Parameter[float64]{Traits: traits}, kind.Parameter[kind.Seconds]{Traits: traits},
		kind.Parameter[bool]{Traits: traits}, kind.Parameter[perm.Distance]{Traits: traits, Choices: perm.Distances()}, kindtest.Source)
	for _, c := range []struct {
		parameter  int
		word, want string
	}{
		{0, " 2", "int 2"}, {0, "9e1", "int 90"}, {0, "2.5", "p must be a whole number, not 2.5"}, {0, "1", "p must be at least 2, not 1"},
		{0, "91", "p must be at most 90, not 91"}, {0, "auto", `p must be a whole number, not the text "auto"`}, {0, "true", "p must be a whole number"},
		{1, "2.5", "float64 2.5"}, {1, "nan", "p must be a number"},
		{2, "1m30s", "float64 90"}, {2, "3", "float64 3"}, {2, "1s", "p must be at least 2 s, not 1"}, {2, "soon", "p must be a duration"},
		{3, "false", "bool false"}, {3, "5", "p must be true or false"},
		{4, "Adjacency_Both", "string adjacency-both"}, {4, "swop", `did you mean "swap"?`},
		{5, "AUTO", "<nil> <nil>"}, {5, "a.txt", "kind.File {a.txt"},
	} {
		value, err := declared[c.parameter].ParseText(c.word)
		got := fmt.Sprintf("%T %[1]v", value)
		if err != nil {
			got = err.Error()
		}
		kindtest.Says(t, got, c.want)
	}
	kindtest.Equal(t, "a Go duration", kindtest.Must(declared[2].Parse(3*time.Second)), any(3.0))
	for parameter, raw := range map[int]any{0: true, 3: 5, 4: 5.0} {
		if value, err := declared[parameter].Parse(raw); err == nil {
			t.Errorf("a %s took %v", declared[parameter].Type, value)
		}
	}
	kindtest.Equal(t, "columns", group.Map(declared, func(d kind.Declaration) string { return fmt.Sprint(d.Field().Type, d.Field().Description[10:]) }),
		[]string{"0 ", "1 ", "1 , in seconds", "3 ", "2 ", "2 a file"})
}

func TestACasesIdentityFollowsWhatItsResultsDependOn(t *testing.T) {
	caseOf := func(source string) *kind.Case {
		return kindtest.Plan(kindtest.Toy(nil), "instances = 'ta001'\nparameters.shape = 'round'\n"+source).Cases[0]
	}
	usual := caseOf("")
	for source, want := range map[string]string{
		"seed = 1": "stream tasks result", "seed = 2": "", "parameters.size = 11": "", "parameters.polish = false": "stream",
		"parameters.radius = 3": "stream tasks", "parameters.runs = 9": "stream tasks", "parameters.radius = 20": "stream tasks result",
	} {
		c := caseOf(source)
		var shared []string
		for _, same := range []struct {
			name  string
			holds bool
		}{
			{"stream", c.Random("x", 1).Uint64() == usual.Random("x", 1).Uint64()}, {"tasks", c.Key("x") == usual.Key("x")},
			{"result", c.ResultKey() == usual.ResultKey() && c.ID == usual.ID},
		} {
			if same.holds {
				shared = append(shared, same.name)
			}
		}
		kindtest.Equal(t, source, strings.Join(shared, " "), want)
	}
	draws := map[uint64]bool{usual.Random("x", 1).Uint64(): true, usual.Random("x", 2).Uint64(): true, usual.Random("y", 1).Uint64(): true}
	kindtest.Equal(t, "streams", len(draws), 3)
}

func TestBatchesTakeATenthOfASecondAndCoverEveryRun(t *testing.T) {
	c := kindtest.Plan(kindtest.Toy(nil), "instances = 'ta001'").Cases[0]
	for cost, want := range map[float64]string{1.0 / 16384: "0-1000 1000-2000 2000-2500 ", 0.03: "0-3 3-6 6-9 ", 5: "0-1 1-2 2-3 "} {
		got, total := "", 0.0
		for _, task := range c.Batches("x", 2500, cost, func(_ *kind.Work, first, end int) error {
			got += fmt.Sprintf("%d-%d ", first, end)
			return nil
		}) {
			total += kindtest.Must(task.Cost, task.Run(nil))
		}
		kindtest.Equal(t, "batches", got[:len(want)], want)
		kindtest.Close(t, "cost", []float64{total}, 2500*cost)
	}
}

// Costs divide runs into tasks, so half-done folders depend on these exact formulas of the first release.
func TestCostsAreThoseOfTheFirstRelease(t *testing.T) {
	const move = 0.25e-6 + 20*400*(0.9e-9+400*0.055e-9)
	shop := kindtest.Instance("uniform-400x20-s1")
	for want, config := range map[float64]search.Config{
		25 * move: {Iterations: 1000}, 28 * move: {Iterations: 1000, Polish: true}, 1000 * move: {Iterations: 1000, Unit: search.Moves},
		800 * move: {Method: search.BestDescent, Neighborhood: search.Insert}, 8000 * move: {Method: search.FirstDescent, Objective: flowshop.Flowtime},
		400 * 8.25e-6: {Method: search.FirstDescent, Neighborhood: search.AdjacentSwap},
	} {
		kindtest.Close(t, fmt.Sprint(config), []float64{1e6 * kind.SearchCost(shop, config)}, 2+1e6*want)
	}
}

func TestRowsOutliveThePayloadInTheirSequence(t *testing.T) {
	const rows = 300_000 // more than one batch holds
	work, other := &kind.Work{Context: t.Context()}, column.Table("other", "", kind.RunColumn)
	for i := range rows {
		work.Add(kindtest.Values, kind.RunColumn.Is(i))
	}
	work.Add(other, kind.RunColumn.Is(-1))
	payload := kindtest.Must(work.Payload())
	var batches [][]int
	wanted := func(name string) bool { return name == kindtest.Values.Name }
	kindtest.Must(0, kind.ReadPayload(payload, wanted, func(batch *tables.Table) error {
		batches = append(batches, kind.RunColumn.All(batch))
		return nil
	}))
	if len(batches) != 2 || !slices.Equal(slices.Concat(batches...), perm.Identity(rows)) {
		t.Errorf("%d batches", len(batches))
	}
	for _, damaged := range [][]byte{payload[:len(payload)-1], {0x80}} {
		if err := kind.ReadPayload(damaged, wanted, func(*tables.Table) error { return nil }); err == nil {
			t.Error("a payload that is cut short was read")
		}
	}
}

func TestShareVisitsEachNumberOnceOnSoManyThreads(t *testing.T) {
	for _, c := range [][3]int{{3, 100, 3}, {8, 2, 2}, {0, 5, 1}} {
		var threads atomic.Int64
		visits := make([]int, c[1])
		kindtest.Must(0, (&kind.Work{Context: t.Context(), Threads: c[0]}).Share(c[1], func() (func(int), error) {
			threads.Add(1)
			return func(i int) { visits[i]++ }, nil
		}))
		kindtest.Equal(t, "threads and visits", []any{int(threads.Load()), visits}, []any{c[2], slices.Repeat([]int{1}, c[1])})
	}
}

func TestResultsPickNameAndThinTheCases(t *testing.T) {
	o := kindtest.Run(t, kindtest.Toy(nil), "instances = 'ta001..ta003'\nreplicates = 2\nparameters = {runs = 5, size = [10, 20]}")
	kindtest.Equal(t, "shown", [][]int{o.Shown(12), o.Shown(11), o.Shown(5), o.Shown(1)}, [][]int{perm.Identity(12), {0, 2, 4, 6, 8, 10}, {0, 2, 4, 6}, {0}})
	wide := kindtest.Run(t, kindtest.Toy(nil), "instances = 'ta001'\nparameters.size = [1, 2, 3, 4, 5]")
	kindtest.Equal(t, "of many settings", wide.Shown(3), []int{0, 2, 4})
	wide.Chosen = []int{1, 3}
	kindtest.Equal(t, "chosen", wide.Shown(1), []int{1, 3})
	kindtest.Equal(t, "titles", []string{o.Title(0), o.Title(7)}, []string{"ta001 (20 x 5), size=10", "ta002 (20 x 5), size=20, replicate 2"})
	rows := kindtest.Must(o.Rows(kindtest.Values, []int{6, 1}, func(row int) int { return 1 + row/3 }, kind.ValueColumn))
	kindtest.Equal(t, "rows", group.Map(rows, kind.ValueColumn.All), [][]int{{20, 23}, {10, 11, 12, 13, 14}})
	kindtest.Equal(t, "numbers", []string{o.Number(0, kindtest.Total, 1), o.Number(0, column.Float("none", ""), 1)}, []string{"60.0", "undefined"})
	observations := kindtest.Must(kind.MetricsOf(kindtest.Total)[0].Observe(o.Results))
	kindtest.Equal(t, "an observation", observations[6], kind.Observation{Case: kind.CaseID.At(o.Summary, 6), Instance: "ta002", Setting: "size=20", Value: 110})
	kindtest.Equal(t, "nulls are none", len(kindtest.Must(kind.MetricsOf(column.Float("none", ""))[0].Observe(o.Results))), 0)
	kindtest.Equal(t, "pages", group.Map(o.Drawing().Figures[:3], func(f kind.Figure) string { return f.Name }), []string{"totals", "totals-2", "totals-3"})
}

func TestASweepHasAPageForEachInstanceAndAColumnForEachSetting(t *testing.T) {
	o := kindtest.Run(t, kindtest.Toy(nil), "instances = 'ta001..ta003'\nparameters.size = [1, 2, 3, 4, 5]")
	rows := o.Shown(10)
	var panels []plots.Panel
	for _, row := range rows {
		for _, name := range []string{"upper", "lower"} {
			v := []float64{0, float64(row + 1)}
			panels = append(panels, plots.Scatter(plots.Labels{Title: fmt.Sprint(name, row), X: name}, v, v))
		}
	}
	var d kind.Drawing
	d.Of(o.Results, rows).AddSideBySide("pairs", "", 2, 8, panels)
	kindtest.Equal(t, "pages", group.Map(d.Figures, kind.Figure.Panels), []int{6, 4, 6, 4})
	kindtest.Says(t, d.Figures[0].Caption, "10 of the 15 cases are drawn")
	third := kindtest.Panels(t, d, "pairs-3")
	kindtest.Equal(t, "panels", group.Map(third, func(p drawn.Panel) string { return p.Letter + p.Title }),
		[]string{"(a)upper5", "(b)upper6", "(c)upper7", "(d)lower5", "(e)lower6", "(f)lower7"})
	kindtest.Equal(t, "the range of the instance", math.Round(third[0].Range.Max.X), 10.0)
}
