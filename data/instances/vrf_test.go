package instances_test

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/data/instances"
)

func csvRows(t *testing.T, path string) [][]string {
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(content))).ReadAll()
	if err != nil {
		t.Fatalf("%s: %v", path, err)
	}
	return rows
}

func TestTheVRFTableIsTheReferenceData(t *testing.T) {
	if want := referenceRows(t, "vrf.csv"); !slices.EqualFunc(csvRows(t, "vrf.csv")[1:], want, slices.Equal) {
		t.Error("the tables differ")
	}
}

func TestAVRFFileGetsItsBoundsAndKeepsItsName(t *testing.T) {
	table, recognised := map[string][]string{}, 0
	for _, row := range referenceRows(t, "vrf.csv") {
		table[row[0]] = row
	}
	for _, row := range referenceRows(t, "instances/expected.csv") {
		want := table[row[7]]
		if want == nil {
			continue
		}
		in := loadVRF(t, filepath.Join(referenceData, "instances", row[0]))
		got := fmt.Sprintln(in.Name, in.Family, in.SameAs, in.Known.MakespanBound, in.Known.MakespanBest, in.Known.FlowtimeBest)
		if got != fmt.Sprintln(strings.TrimSuffix(filepath.Base(row[0]), ".txt"), "file", want[0], want[3], want[4], 0) ||
			!slices.Contains(in.Source.Notes, "these are the times of "+want[0]) {
			t.Errorf("%s: %s%q", row[0], got, in.Source.Notes)
		}
		recognised++
	}
	if recognised < 10 {
		t.Errorf("only %d files", recognised)
	}
}

func TestWhatIsNotQuiteAVRFInstanceSaysSo(t *testing.T) {
	referenceRows(t, "vrf.csv")
	var table strings.Builder
	_ = loadVRF(t, filepath.Join(referenceData, "instances/pairs/VFR10_5_1_Gap.txt")).Write(&table, "csv")
	header, body, _ := strings.Cut(table.String(), "\n")
	large, _ := os.ReadFile(filepath.Join(referenceData, "instances/pairs/VFR800_60_1_Gap.txt"))
	var transposed strings.Builder
	_ = loadOne(t, fileWith(t, string(large))).Write(&transposed, "machine-matrix")
	for _, c := range []struct{ content, sameAs, says string }{
		{header + ",release\n" + strings.ReplaceAll(body, "\n", ",900\n"), "VFR10_5_1", "VFR10_5_1, whose bounds are for the problem without release dates"},
		{header + "\n" + body + "11,1,1,1,1,1\n", "", "read 11 jobs"},
		{strings.Replace(transposed.String(), "800 60", "60 800", 1), "", "WARNING: this is VFR800_60_1 transposed"},
	} {
		in := loadOne(t, fileWith(t, c.content))
		if notes := strings.Join(in.Source.Notes, "; "); in.SameAs != c.sameAs || !strings.Contains(notes, c.says) ||
			c.sameAs == "" && in.Known != (instances.Known{}) {
			t.Errorf("%q, %v: %s", in.SameAs, in.Known, notes)
		}
	}
}

func fileWith(t *testing.T, content string) string {
	path := filepath.Join(t.TempDir(), "shop.txt")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// loadVRF takes a square matrix as the published files have it.
func loadVRF(t *testing.T, path string) *instances.Instance {
	found, err := instances.Load(path, instances.Options{})
	if err != nil {
		found, err = instances.Load(path, instances.Options{Rows: instances.MachineRows})
	}
	if err != nil {
		t.Fatal(err)
	}
	return found[0]
}

func TestAVRFNameSaysWhereTheFilesAre(t *testing.T) {
	for name, want := range map[string]bool{
		"VFR100_20_1": true, "vrf10_5_1": true, "Large/VFR100_20_1_Gap.txt": true, "Large/VFR*.txt": true, "vrfshop.txt": false,
	} {
		_, err := instances.Load(name, instances.Options{})
		if err == nil || strings.Contains(err.Error(), "not built in") != want || strings.Contains(err.Error(), "librallu/dogs-pfsp") != want {
			t.Errorf("%s: %v", name, err)
		}
	}
}
