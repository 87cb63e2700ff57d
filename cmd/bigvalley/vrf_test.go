package main

import (
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

const (
	vrfFile = "VFR20_20_1_Gap.txt"
	vrfBest = 2270.0
)

// releasedVRF returns the release's folders of a VRF file, which is not ours to keep in them.
func releasedVRF(t *testing.T) (folder string) {
	content, err := os.ReadFile("../../../shared/data/instances/pairs/" + vrfFile)
	if err != nil {
		t.Skip("needs the reference data")
	}
	folder = t.TempDir()
	if err := os.CopyFS(folder, os.DirFS(filepath.Join(release1, "vrf"))); err != nil {
		t.Fatal(err)
	}
	for _, place := range []string{".", "finished/inputs/535e4a94ba3c"} {
		_ = os.MkdirAll(filepath.Join(folder, place), 0o777) // or writing fails
		writeFile(t, filepath.Join(folder, place, vrfFile), string(content))
	}
	return folder
}

func jsonRows(t *testing.T, folder, line string) []map[string]any {
	return decode[[]map[string]any](t, bigvalley(t, folder, append(strings.Fields(line), "--json")...))
}

func checkColumns(t *testing.T, got, want map[string]any, columns ...string) {
	t.Helper()
	for _, column := range columns {
		if !reflect.DeepEqual(got[column], want[column]) {
			t.Errorf("%s is %v, want %v", column, got[column], want[column])
		}
	}
}

func TestTheReleasesRunsOnAVRFFileAreKeptAndGetTheirGaps(t *testing.T) {
	folder := releasedVRF(t)
	if status := bigvalley(t, folder, "status", "finished"); !strings.Contains(status, "1 done, 0 left") {
		t.Error(status)
	}
	released := decode[[]map[string]any](t, readFile(t, filepath.Join(folder, "runs.json")))
	for _, out := range []string{"finished", "half-done", "new"} {
		runs := jsonRows(t, folder, "run original.toml --out "+out)
		for i, want := range released {
			checkColumns(t, runs[i], want, "case_id", "instance", "value", "permutation")
			if out == "finished" { // it was not run again
				checkColumns(t, runs[i], want, "seconds")
			}
			gap, _ := runs[i]["gap_percent"].(float64)
			if runs[i]["best_known"] != vrfBest || math.Abs(gap-100*(want["value"].(float64)/vrfBest-1)) > 1e-6 {
				t.Errorf("%s: %v", out, runs[i])
			}
		}
	}
}

func TestTheReleasesSampleOfAVRFFileIsFoundAndDrawnAgain(t *testing.T) {
	folder := releasedVRF(t)
	released := decode[[]map[string]any](t, readFile(t, filepath.Join(folder, "summary.json")))[0]
	for _, flags := range []string{"", " --iterations 5000 --polish=false --out new"} {
		got := jsonRows(t, folder, "landscape "+vrfFile+" --runs 20"+flags)[0]
		checkColumns(t, got, released, "case_id", "instance", "distinct", "reference_value", "mean_objfn", "r_meand")
		checkColumns(t, got, map[string]any{"reference_value": vrfBest, "reference_kind": "best-known"}, "reference_value", "reference_kind")
	}
	if folders, _ := os.ReadDir(filepath.Join(folder, "results")); len(folders) != 1 {
		t.Errorf("the release's folder became %v", folders)
	}
	short := jsonRows(t, folder, "landscape "+vrfFile+" --runs 3 --iterations 1 --reference-effort 0 --out short")[0]
	if note, _ := short["note"].(string); short["reference_kind"] != "best-found" || !strings.Contains(note, "above the best known value") {
		t.Errorf("%v: %s", short["reference_kind"], note)
	}
}

func TestCommandsSayWhichVRFInstanceAFileIs(t *testing.T) {
	folder := releasedVRF(t)
	want := map[string]any{"instance": "VFR20_20_1_Gap", "same_as": "VFR20_20_1", "makespan_best": vrfBest, "makespan_proven": false}
	checkColumns(t, jsonRows(t, folder, "evaluate "+vrfFile)[0], want, "instance", "same_as")
	for _, line := range []string{"instances list ", "instances show "} {
		checkColumns(t, jsonRows(t, folder, line+vrfFile)[0], want, "instance", "same_as", "makespan_best", "makespan_proven", "flowtime_best")
	}
	const order = "1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20\n"
	writeFile(t, filepath.Join(folder, "runs.csv"), "instance,order\nVFR20_20_2,"+order+"VFR20_20_1,"+order)
	if runs := jsonRows(t, folder, "solve "+vrfFile+" --solutions runs.csv --out own"); len(runs) != 1 || runs[0]["value"] != 2715.0 {
		t.Error(runs)
	}
	bigvalley(t, folder, "export", "own", "--out", "csv")
	if table := strings.TrimSpace(readFile(t, filepath.Join(folder, "csv", "instances.csv"))); !strings.HasSuffix(table, ",VFR20_20_1,,,") {
		t.Error(table)
	}
}
