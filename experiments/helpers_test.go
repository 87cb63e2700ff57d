package experiments

import (
	"strings"
	"testing"
)

const studyFile, manifestFile, partsFolder = "study.toml", "manifest.json", "parts"

func planOf(t testing.TB, source string) *Plan {
	t.Helper()
	study, err := ParseStudy("study.toml", []byte(source))
	if err != nil {
		t.Fatal(err)
	}
	plan, err := NewPlan(study)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

// run returns the results, and what the run found missing and done.
func run(t testing.TB, source, folder string, options Options) (results *Results, found Progress) {
	t.Helper()
	options.TablesOnly, options.Progress = true, func(progress Progress) { found = progress }
	results, err := planOf(t, source).Run(t.Context(), folder, options)
	if err != nil {
		t.Fatal(err)
	}
	return results, found
}

// contents returns every row of every table as a line of CSV, without the timings.
func contents(t testing.TB, results *Results) (lines []string) {
	t.Helper()
	for _, name := range results.Tables() {
		table, err := results.Table(name)
		if err != nil {
			t.Fatal(err)
		}
		var columns []string
		for _, field := range table.Fields {
			if !strings.HasSuffix(field.Name, "seconds") {
				columns = append(columns, field.Name)
			}
		}
		lines = append(lines, linesOf(t, table.Select(columns...))...)
	}
	return lines
}

func checkSame(t testing.TB, got, want []string) {
	t.Helper()
	for i := range max(len(got), len(want)) {
		if i >= len(got) || i >= len(want) || got[i] != want[i] {
			t.Fatalf("line %d differs:\n%q\nwant\n%q", i, got[min(i, len(got)-1)], want[min(i, len(want)-1)])
		}
	}
}

const small = `instances = ["uniform-9x5-s1..2"]` + "\n"

// oneOfEach has a quick, count-bounded study of every kind but analyze.
var oneOfEach = []string{
	`experiment = "landscape"` + "\n" + small +
		"[parameters]\nruns = 1200\niterations = [20, 60]\ndistance = [\"precedence\", \"insertion\"]",
	`experiment = "solve"` + "\n" + `instances = ["uniform-14x9-s1"]` +
		"\n[parameters]\nruns = 3\nevaluations = 300000\nalgorithm = [\"auto\", \"msxf-ga\", \"neh\", \"greedy\", \"beam\", \"exact\", \"tabu\"]\nall_optima = true",
	`experiment = "walk"` + "\n" + small + "[parameters]\nsteps = 100",
	`experiment = "network"` + "\n" + small + "[parameters]\nruns = 20\npatience = 20",
	`experiment = "relink"` + "\n" + small + "[parameters]\nruns = 20\niterations = 50",
	`experiment = "atlas"` + "\n" + small +
		"[parameters]\nruns = 30\niterations = 20\nga_runs = 2\ngenerations = 3\nga_iterations = 5\npairs = 8\nsearch = ['metropolis', 'tabu']",
	`experiment = "census"` + "\ninstances = ['uniform-8x5-s1', 'uniform-6x4-s1']\n[parameters]\nneighborhood = ['representative', 'swap']",
}
