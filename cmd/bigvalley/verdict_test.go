package main

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// summaryOf runs a command line, and returns the first row of its main table.
func summaryOf(t *testing.T, folder, line string) map[string]any {
	t.Helper()
	return decode[[]map[string]any](t, bigvalley(t, folder, append(strings.Fields(line), "--json")...))[0]
}

func TestNoControlIsAValley(t *testing.T) {
	const controls = "../../../shared/data/controls"
	if _, err := os.Stat(controls); err != nil {
		t.Skip("needs the reference data")
	}
	for name, reason := range map[string]string{
		"ta011-five-improving-moves": "hardly or no closer", "ta011-random-orders": "hardly or no closer",
		"ta011-one-trajectory": "look dependent", "ta021-blind-walk": "look dependent", "ta021-two-clusters": "not local optima",
	} {
		folder := t.TempDir()
		lines := strings.Split(strings.TrimSpace(readFile(t, filepath.Join(controls, name+".txt"))), "\n")
		for _, shuffled := range []bool{false, true} {
			if shuffled {
				rand.New(rand.NewPCG(1, 1)).Shuffle(len(lines), func(a, b int) { lines[a], lines[b] = lines[b], lines[a] })
			}
			writeFile(t, filepath.Join(folder, "orders.txt"), strings.Join(lines, "\n"))
			row := summaryOf(t, folder, "analyze "+name[:5]+" --solutions orders.txt --reference-effort 0 --ds-limit 0")
			verdict := row["verdict"].(string)
			if row["valley"] != "undecided" || !shuffled && !strings.Contains(verdict, reason) ||
				!strings.Contains(verdict, "assumes that its orders come from independent runs") {
				t.Errorf("%s, shuffled %v: %s", name, shuffled, verdict)
			}
			if name == "ta021-two-clusters" && row["clusters"] != 2.0 {
				t.Errorf("%s has %v clusters", name, row["clusters"])
			}
		}
	}
}

func TestPolishMakesEveryOrderALocalOptimum(t *testing.T) {
	const quickly = " --reference-effort 0 --ds-limit 0"
	folder := t.TempDir()
	rough := summaryOf(t, folder, "landscape ta051 --runs 80 --iterations 1000 --polish=false --out rough"+quickly)
	if verdict := rough["verdict"].(string); rough["undecided_reason"] != "improvable" || rough["improvable_share"].(float64) < 0.6 ||
		!strings.Contains(verdict, "use --polish") ||
		!strings.Contains(verdict, "Metropolis search over representative moves (1000 proposals at temperature 5.19, not polished)") {
		t.Errorf("%v improvable: %s", rough["improvable_share"], verdict)
	}
	const analyze = "analyze ta051 --solutions rough/tables/optima.parquet"
	if given := summaryOf(t, folder, analyze+quickly); given["improvable_share"] != rough["improvable_share"] || given["polish"] != false {
		t.Errorf("analyze finds %v improvable", given["improvable_share"])
	}
	mean := func(row map[string]any) float64 {
		return row["mean_objfn"].(float64) + row["reference_value"].(float64)
	}
	for _, line := range []string{"landscape ta051 --runs 80 --iterations 1000", analyze + " --polish"} {
		if row := summaryOf(t, folder, line+quickly); row["improvable_share"] != 0.0 || mean(row) >= mean(rough) {
			t.Errorf("%s: %v improvable, mean %v against %v", line, row["improvable_share"], mean(row), mean(rough))
		}
	}
}

func TestTheDefaultLengthBeatsNEH(t *testing.T) {
	folder := t.TempDir()
	for instance, runs := range map[string]string{"ta001": "300", "ta011": "100", "ta041": "30", "ta081": "3", "ta111": "2"} {
		neh := summaryOf(t, folder, "solve --algorithm neh "+instance)["value"].(float64)
		row := summaryOf(t, folder, "landscape --reference-effort 0 --ds-limit 0 "+instance+" --runs "+runs)
		if mean := row["mean_objfn"].(float64) + row["reference_value"].(float64); mean >= neh || row["improvable_share"] != 0.0 {
			t.Errorf("%s: mean %v against NEH's %v; %v improvable", instance, mean, neh, row["improvable_share"])
		}
	}
}

func TestTheDefaultRunsFallWithTheJobs(t *testing.T) {
	for instance, want := range map[string]float64{"ta011": 2500, "ta051": 1000, "ta081": 500, "ta111": 200} {
		row := summaryOf(t, t.TempDir(), "landscape --reference-effort 0 --ds-limit 0 --iterations 1 --polish=false "+instance)
		if row["runs"] != want {
			t.Errorf("%s: %v runs, want %v", instance, row["runs"], want)
		}
	}
}

func TestFigure4SaysWhyItIsEmpty(t *testing.T) {
	folder := t.TempDir()
	const line = "landscape ta101 --runs 5 --iterations 100 --reference-effort 0.0001 --ds-limit 4"
	stuck := summaryOf(t, folder, line+" --out stuck")
	if !strings.Contains(stuck["note"].(string), "0 of 4 walks arrived, because") ||
		!strings.Contains(readFile(t, filepath.Join(folder, "stuck/figures/fig4.svg")), "No d_s: 0 of 4 walks arrived") {
		t.Errorf("%v arrived: %s", stuck["ds_reached"], stuck["note"])
	}
	if advised := summaryOf(t, folder, line+" --neighborhood insert"); advised["ds_reached"] != 4.0 {
		t.Errorf("with insertions, %v of 4 walks arrive", advised["ds_reached"])
	}
}

func TestFunnelsAreCountedOnlyWhereRunsMeet(t *testing.T) {
	folder := t.TempDir()
	apart := summaryOf(t, folder, "network ta051 --runs 6 --patience 20")
	if apart["funnels"] != nil || apart["lone_sinks"] != 6.0 || !strings.Contains(apart["verdict"].(string), "only one run reached 6 of the 6 sinks") {
		t.Errorf("%v funnels: %s", apart["funnels"], apart["verdict"])
	}
	if meeting := summaryOf(t, folder, "network uniform-9x5-s1 --runs 60 --patience 200"); meeting["funnels"] != meeting["sinks"] {
		t.Errorf("%v funnels: %s", meeting["funnels"], meeting["verdict"])
	}
}
