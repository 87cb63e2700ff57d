package solve

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
)

// export writes the runs of a study whose results are said to be in a folder.
func export(t *testing.T, results, to, study string) (paths []string) {
	o := fed(t, study, always(ends(1400)))
	o.Folder = results
	return kindtest.Must(writeIOHprofiler(to, o.Results))
}

func glob(folder, pattern string) []string { return kindtest.Must(fs.Glob(os.DirFS(folder), pattern)) }

const (
	nehOn    = "parameters.algorithm = 'neh'\ninstances = "
	bothOn   = "parameters.algorithm = ['greedy', 'neh']\ninstances = "
	anyIndex = "*/*.json"
)

func TestAFunctionHasItsNumberInEveryExport(t *testing.T) {
	number := func(study string) string {
		paths := export(t, "results", t.TempDir(), study)
		return regexp.MustCompile(`_f(\d+)_`).FindStringSubmatch(filepath.Base(paths[len(paths)-1]))[1]
	}
	kindtest.Equal(t, "Taillard's", []string{number(nehOn + "'ta051'"), number(nehOn + "'ta052'"), number(nehOn + "'ta052'\nparameters.objective = 'flowtime'")},
		[]string{"51", "52", "1052"})
	own := number(nehOn + kindtest.File(t, "ta051.txt", "3 2\n1 2 3\n4 5 6\n"))
	renamed := number(nehOn + "['ta001', " + kindtest.File(t, "line.txt", "3 2\n1 2 3\n4 5 6\n") + "]")
	namesake := number(nehOn + kindtest.File(t, "ta051.txt", "3 2\n1 2 3\n4 5 7\n"))
	kindtest.Equal(t, "a user's", []any{len(own), renamed, namesake == own}, []any{9, own, false})
}

func TestAnExportReplacesItsEarlierOneAndNothingElse(t *testing.T) {
	to := filepath.Join(t.TempDir(), "[ioh]")
	export(t, "a", to, bothOn+"['ta001', 'ta002']")
	export(t, "b", to, nehOn+"['ta001', 'ta003']")
	kindtest.Equal(t, "the later of two sets of runs stays", glob(to, "*-neh/*f1_*.json"), []string{"1-neh/IOHprofiler_f1_ta001_makespan.json"})

	kindtest.Must(0, os.CopyFS(filepath.Join(to, "old-greedy"), os.DirFS(filepath.Join(to, "1-greedy"))))
	for _, name := range []string{"1-greedy/data_f1_ta001_makespan/notes.txt", "1-greedy/IOHprofiler_f7_theirs.json"} {
		kindtest.Must(0, os.WriteFile(filepath.Join(to, name), []byte("{}"), 0o600))
	}
	export(t, "a", to, nehOn+"'ta002'")
	kindtest.Equal(t, "folders", glob(to, "*"), []string{"1-greedy", "1-neh", "old-greedy"})
	kindtest.Equal(t, "the user's", []int{len(glob(to, "old-greedy/*")), len(glob(to, "1-greedy/*")), len(glob(to, "1-greedy/*/*"))}, []int{4, 2, 1})
	kindtest.Equal(t, "ours", glob(to, "1-neh/*.json"), []string{
		"1-neh/IOHprofiler_f1_ta001_makespan.json", "1-neh/IOHprofiler_f2_ta002_makespan.json", "1-neh/IOHprofiler_f3_ta003_makespan.json",
	})
}

func TestAnExportOfTheFirstReleaseIsReplacedWhereItIsSurelyStale(t *testing.T) {
	results := t.TempDir()
	for to, want := range map[string][]string{
		filepath.Join(results, "iohprofiler"): {"1-neh/IOHprofiler_f5_ta005_makespan.json"},
		t.TempDir():                           {"1-neh/IOHprofiler_f2_ta006_makespan.json", "1-neh/IOHprofiler_f5_ta005_makespan.json"},
	} {
		for i, name := range []string{"ta005_makespan", "ta006_makespan"} {
			kindtest.Must(writeFunction(filepath.Join(to, "1-neh"), iohIndex{
				FunctionID: i + 1, FunctionName: name, Algorithm: map[string]string{"name": "neh", "info": "bigvalley"}, Scenarios: []iohScenario{{Dimension: 20}},
			}))
		}
		export(t, results, to, nehOn+"'ta005'")
		kindtest.Equal(t, "indexes", glob(to, anyIndex), want)
	}
}

func TestExportsOfTwoResultFoldersShareAPlace(t *testing.T) {
	to := t.TempDir()
	for _, instance := range []string{"'ta051'", "'ta052'"} {
		kindtest.Must(writeIOHprofiler(to, fed(t, nehOn+instance, always(ends(4000))).Results))
	}
	kindtest.Equal(t, "indexes", glob(to, anyIndex), []string{"1-neh/IOHprofiler_f51_ta051_makespan.json", "1-neh/IOHprofiler_f52_ta052_makespan.json"})
}
