package instances

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver/flowshop"
)

func named(t rapid.TB, name string, options Options) *Instance {
	t.Helper()
	found, err := Load(name, options)
	if err != nil {
		t.Fatal(err)
	}
	return found[len(found)-1]
}

func written(t rapid.TB, in *Instance, format string) string {
	var content strings.Builder
	if err := in.Write(&content, format); err != nil {
		t.Fatal(err)
	}
	return content.String()
}

func folderWith(t *testing.T, contents map[string]string) Options {
	options := Options{Folder: t.TempDir()}
	for name, content := range contents {
		if err := os.WriteFile(filepath.Join(options.Folder, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return options
}

func TestSuffixesHaveOneSpellingThatLoadsAgain(t *testing.T) {
	identities := map[string]bool{}
	for name, want := range map[string]string{
		"Ta21+SETUPS50-s1": "ta021+setups50", "ta021+setups050-s2": "ta021+setups50-s2", "ta021..ta022+setups50": "ta022+setups50",
		"ta021+due-t0.40-r.6-s1": "ta021+due", "ta021+due-r1": "ta021+due-t0.4-r1", "ta021+due-s2": "ta021+due-s2",
		"ta021+due+setups50": "ta021+setups50+due", "uniform-5x3-s1..2+due-t1-s3": "uniform-5x3-s2+due-t1-r0.6-s3",
	} {
		in := named(t, name, Options{IgnoreSetups: true, IgnoreDueDates: true})
		again, identity := named(t, want, Options{}), in.SetupsDigest+in.DueDigest
		if in.Name != want || in.OwnName != want || again.SetupsDigest+again.DueDigest != identity || identities[identity] {
			t.Errorf("%s is %s, %s", name, in.Name, in.OwnName)
		}
		identities[identity] = true
	}
}

// Published results depend on these numbers.
func TestGeneratedNumbersNeverChange(t *testing.T) {
	in := named(t, "ta001+setups50+due", Options{})
	if got := fmt.Sprint(in.Setups(0, 1), in.DueDates()[:3], in.Weights()[:3], in.Digest[:8], " ", in.DueDigest[:8]); got != "[33 23 44 11 34] [632 808 542] [5 4 6]81f04eef 5407b467" {
		t.Error(got)
	}
}

func TestGeneratedNumbersFillTheirRanges(t *testing.T) {
	in := named(t, "uniform-400x2-s1+setups10+due-t0.2-r0.4", Options{})
	var setups []int
	for job := 1; job < in.Jobs(); job++ {
		setups = append(setups, in.Setups(0, job)...)
	}
	shareOf := func(due int) float64 { return float64(due) / float64(in.LowerBound(flowshop.Makespan)) }
	got := fmt.Sprintf("%d %d %d %d %.2f %.2f", slices.Min(setups), slices.Max(setups), slices.Min(in.Weights()), slices.Max(in.Weights()),
		shareOf(slices.Min(in.DueDates())), shareOf(slices.Max(in.DueDates())))
	if got != "1 9 1 10 0.61 1.00" || slices.Min(named(t, "ta001+due-t1-r2", Options{}).DueDates()) != 0 {
		t.Error(got)
	}
}

func TestSuffixesOnFiles(t *testing.T) {
	options := folderWith(t, map[string]string{
		"two.txt": layouts["pairs"] + written(t, named(t, "ta001", Options{}), "pairs"), "a+due": layouts["pairs"], "b+c.csv": dueTable,
		"tenths.csv": "job,M1,M2\nA,1.5,2\nB,3,4\n",
	})
	for name, want := range map[string]string{
		"two.txt#2+due-s1":   "ta001+due two#2+due +due uniform 1278",
		"two.txt#2+setups50": "two#2+setups50 two#2+setups50 +setups50 file 0",
		"tw*.txt+due":        "ta001+due two#2+due +due uniform 1278",
		"a+due":              "a+due a+due  file 0",
		"a+due+setups5":      "a+due+setups5 a+due+setups5 +setups5 file 0",
		"b+c.csv+due":        "b+c+due b+c+due +due file 0",
	} {
		if in := named(t, name, options); fmt.Sprintf("%s %s %s %s %d", in.Name, in.OwnName, in.Source.Additions, in.Family, in.Known.MakespanBest) != want {
			t.Errorf("%s: %+v, %s", name, in, in.Source.Additions)
		}
	}
	if named(t, "two.txt#2+due", options).DueDigest != named(t, "ta001+due", options).DueDigest {
		t.Error("the numbers depend on the name")
	}
	if in := named(t, "b+c.csv+due", options); in.JobName(0) != "A" || !strings.Contains(fmt.Sprint(Notes([]*Instance{in})), "WARNING: +due replaces") {
		t.Error(in.Source.Notes)
	}
	if got := named(t, "tenths.csv+setups2", options).Setups(0, 1); !slices.Equal(got, []int{10, 10}) {
		t.Error(got)
	}
	for name, want := range map[string]string{
		"ta021+setups": `"+setups" is no suffix`, "ta021+dew+due": `"+dew" is no suffix`, "two.txt#1+due-x": `"+due-x" is no suffix`,
		"b+c.csv+setup50": `"+setup50" is no suffix`, "ta021+setups1": "must be from 2", "ta021+due-t1.5": "-t must be from 0 to 1",
		"ta021+due-r3": "-r from 0 to 2", "ta021+due+due": "once each", "+due": "needs an instance", "ta121+due": "run from ta001 to ta120",
		"uniform-800x20-s1+setups50": "limit of 10000000", "uniform-500x20-s1..20+setups50": "100000000 setup times in all",
	} {
		if _, err := Load(name, options); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: %v, want %s", name, err, want)
		}
	}
}

func TestVariantsRoundTripOrAreRefused(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		jobs, machines := rapid.IntRange(1, 9).Draw(t, "jobs"), rapid.IntRange(1, 6).Draw(t, "machines")
		suffix := rapid.SampledFrom([]string{"+setups2", "+setups4", "+setups99+due", "+due", "+due-t1-r0"}).Draw(t, "suffix")
		want := named(t, fmt.Sprintf("uniform-%dx%d-s%d%s", jobs, machines, rapid.IntRange(1, 99).Draw(t, "seed"), suffix), Options{})
		want.Unit.Scale = rapid.SampledFrom([]float64{1, 1000}).Draw(t, "scale")
		for _, format := range Formats() {
			if want.HasSetups() && format != "pairs" && format != "job-matrix" {
				if err := want.Write(nil, format); !strings.Contains(fmt.Sprint(err), format+" cannot hold; pairs") {
					t.Fatal(err)
				}
				continue
			}
			options := Options{Scale: want.Unit.Scale}
			if jobs == machines {
				options.Rows = map[string]Orientation{"job-matrix": JobRows, "machine-matrix": MachineRows}[format]
			}
			content := written(t, want, format)
			if got, err := load(content, options); err != nil || len(got) != 1 || got[0].Digest != want.Digest || got[0].DueDigest != want.DueDigest {
				t.Fatalf("%s: %v\n%s", format, err, content)
			}
		}
	})
}
