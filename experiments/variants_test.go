package experiments

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
)

func runSource(t *testing.T, source, folder string) (*Results, Progress) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "study.toml")
	if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	return runFile(t, path, folder)
}

func problemIn(summary *tables.Table, row int) flowshop.Problem {
	instance := must(instances.Load(summary.Text(row, "instance"), instances.Options{}))[0]
	return must(flowshop.NewProblem(instance.Instance, flowshop.Constraint(summary.Text(row, "constraint")), flowshop.Objective(summary.Text(row, "objective"))))
}

func orderIn(table *tables.Table, row int) (order []int) {
	for _, job := range table.List(row, "permutation") {
		order = append(order, int(job-1))
	}
	return order
}

// optimaOf tries every order.
func optimaOf(problem flowshop.Problem) (best, count int) {
	order := perm.Identity(problem.Instance.Jobs())
	best = problem.Value(order)
	var fill func(position int)
	fill = func(position int) {
		for i := position; i < len(order); i++ {
			order[position], order[i] = order[i], order[position]
			fill(position + 1)
			order[position], order[i] = order[i], order[position]
		}
		if position < len(order) {
			return
		}
		if value := problem.Value(order); value < best {
			best, count = value, 1
		} else if value == best {
			count++
		}
	}
	fill(0)
	return best, count
}

const everyProblem = `instances = ["uniform-6x3-s1+due", "uniform-6x3-s2+setups50+due"]
[parameters]
objective = ["makespan", "flowtime", "tardiness", "weighted-tardiness"]
constraint = ["none", "no-wait", "blocking"]
`

func TestEveryExperimentValuesItsOrdersByItsOwnProblem(t *testing.T) {
	for _, c := range []struct{ experiment, parameters, table string }{
		{"landscape", "runs = 20\niterations = 50", "optima"},
		{"network", "runs = 3\npatience = 5", "nodes"},
		{"solve", "algorithm = ['auto', 'neh', 'greedy', 'msxf-ga', 'exact']\nevaluations = 3000", "runs"},
	} {
		results, _ := runSource(t, "experiment = '"+c.experiment+"'\n"+everyProblem+c.parameters, t.TempDir())
		summary, orders := must(results.Table("summary")), must(results.Table(c.table))
		problems := map[string]flowshop.Problem{}
		for row := range summary.Len() {
			problems[summary.Text(row, "case_id")] = problemIn(summary, row)
		}
		for row := range orders.Len() {
			problem := problems[orders.Text(row, "case_id")]
			if got, want := orders.Int(row, "value"), problem.Value(orderIn(orders, row)); got != want {
				t.Fatalf("%s, %s: %d, want %d", c.experiment, problem, got, want)
			}
		}
		if len(problems) < 24 || orders.Len() < len(problems) {
			t.Errorf("%s: %d cases with %d orders", c.experiment, len(problems), orders.Len())
		}
	}
}

func TestTheReferencesOfASmallVariantAreAllItsOptima(t *testing.T) {
	results, _ := runSource(t, "experiment = 'landscape'\n"+everyProblem+"runs = 5\niterations = 10", t.TempDir())
	summary := must(results.Table("summary"))
	for row := range summary.Len() {
		problem := problemIn(summary, row)
		if problem.IsPlain() && problem.Objective.IsSum() {
			continue
		}
		best, count := optimaOf(problem)
		if summary.Text(row, "reference_kind") != "complete" || summary.Int(row, "reference_value") != best || summary.Int(row, "reference_count") != count {
			t.Errorf("%s: %v, want %d orders of %d", problem, linesOf(t, summary.Select("reference_kind", "reference_value", "reference_count"))[row+1], count, best)
		}
	}
}

func TestNoVariantTakesAnothersWorkOrBestKnownValue(t *testing.T) {
	const study = "experiment = 'solve'\ninstances = ['ta001', 'ta001+setups50']\n[parameters]\nalgorithm = 'neh'\n"
	folder := t.TempDir()
	plain, _ := runSource(t, study, folder)
	plainID := must(plain.Table("summary")).Text(0, "case_id")
	swept, progress := runSource(t, study+"constraint = ['none', 'no-wait', 'blocking']", folder)
	summary := must(swept.Table("summary"))
	var known []any
	for row := range summary.Len() {
		known = append(known, summary.Cell(row, "best_known"))
		if problem := problemIn(summary, row); summary.Int(row, "best") != problem.Value(orderIn(summary, row)) {
			t.Errorf("%s has %d", problem, summary.Int(row, "best"))
		}
	}
	if want := []any{1278, 1486, 1374, nil, nil, nil}; !slices.Equal(known, want) || summary.Text(0, "case_id") != plainID || progress.Reused == 0 {
		t.Errorf("best known %v, want %v; %+v", known, want, progress)
	}
}

func TestDueDatesBelongToAnInstanceJustWhereTheyAreUsed(t *testing.T) {
	const study = "experiment = 'solve'\ninstances = ['ta001+due', 'ta001+due-s2']\n[parameters]\nalgorithm = 'neh'\n"
	for objective, want := range map[string]int{"makespan": 1, "tardiness": 2} {
		results, _ := runSource(t, study+"objective = '"+objective+"'", t.TempDir())
		summary := must(results.Table("summary"))
		if summary.Len() != want || want == 2 && (summary.Int(0, "best") == summary.Int(1, "best") || summary.Cell(0, "best_known") != nil) {
			t.Errorf("%s: %v", objective, linesOf(t, summary.Select("instance", "best", "best_known")))
		}
	}
}

func TestATardinessOfNothingGivesFiniteGaps(t *testing.T) {
	results, _ := runSource(t, "experiment = 'solve'\ninstances = ['uniform-12x3-s1..3+due-t0-r0.8']\n[parameters]\n"+
		"objective = 'tardiness'\nalgorithm = ['auto', 'msxf-ga']\nevaluations = [1, 20000]\nruns = 2", t.TempDir())
	bests := must(results.Table("summary")).Floats("best")
	if slices.Min(bests) != 0 || slices.Max(bests) == 0 {
		t.Fatalf("the values are %v", bests)
	}
	for _, name := range results.Tables() {
		if text := strings.Join(linesOf(t, must(results.Table(name))), ""); strings.Contains(text, "Inf") || strings.Contains(text, "NaN") {
			t.Errorf("%s", text)
		}
	}
}

func TestAReleasedFolderGoesOnWithoutItsFilesSetups(t *testing.T) {
	released := must(Open("testdata/release1/variants/finished"))
	home := copyOf(t, "release1/variants")
	for range 2 { // by then its study is written anew
		again, found := runFile(t, filepath.Join(home, "finished", studyFile), filepath.Join(home, "finished"))
		checkHoldsWhatTheReleaseHad(t, again, released)
		if leftOut := must(again.Table("summary")).Text(0, "left_out"); leftOut != "setup times" || found.Reused == 0 {
			t.Errorf("left out: %q; %+v", leftOut, found)
		}
	}
	anew, _ := runFile(t, filepath.Join(home, "original.toml"), t.TempDir())
	now, then := must(anew.Table("summary")), must(released.Table("summary"))
	if now.Int(0, "best") <= then.Int(0, "best") || now.Text(0, "case_id") == then.Text(0, "case_id") || now.Text(1, "case_id") != then.Text(1, "case_id") {
		t.Errorf("a new folder has %v", linesOf(t, now.Select("case_id", "instance", "best")))
	}
}
