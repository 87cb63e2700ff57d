package experiments

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/plots"
)

// The fixtures were written by the releases; see the README.md in testdata/release1 and testdata/release2.
var releasedKinds = []string{"landscape", "analyze", "solve", "walk", "network", "relink", "atlas"}

// releasedStudies lists the folders that hold a study with its finished and its half-done results.
func releasedStudies() (homes []string) {
	for _, name := range append(releasedKinds, "variants") {
		homes = append(homes, "release1/"+name, "release2/"+name)
	}
	return append(homes, "release2/census", "release2/own-solve", "release2/own-landscape")
}

// corrected lists, by release, the columns whose cells may differ from its own. They must still exist.
var corrected = map[string][]string{
	"release1": {"r_meand_low", "r_meand_high", "p_meand", "valley", "verdict", "note", "funnels", "map_x", "map_y", "low", "high", "estimated_optima", "r_ds"},
	"release2": {"verdict", "note", "r_ds", "guide", "path_gain_percent", "path_gain_percent_low", "path_gain_percent_high", "p_path", "p_path_holm", "p_ga_holm", "path_guide"},
}

func releaseOf(released *Results) string {
	if strings.Contains(released.Folder, "release2") {
		return "release2"
	}
	return "release1"
}

func needShellFor(t *testing.T, fixture string) {
	if _, err := exec.LookPath("sh"); err != nil && strings.Contains(fixture, "/own-") {
		t.Skip("needs a POSIX shell")
	}
}

func copyOf(t *testing.T, fixture string) string {
	t.Helper()
	folder := filepath.Join(t.TempDir(), "old")
	if err := os.CopyFS(folder, os.DirFS(filepath.Join("testdata", fixture))); err != nil {
		t.Fatal(err)
	}
	return folder
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func runFile(t *testing.T, studyPath, folder string) (results *Results, found Progress) {
	t.Helper()
	plan := must(NewPlan(must(ReadStudy(studyPath))))
	options := Options{TablesOnly: true, AllowCommands: true, Progress: func(progress Progress) { found = progress }}
	results = must(plan.Run(t.Context(), folder, options))
	return results, found
}

// checkHoldsWhatTheReleaseHad ignores the tables, columns and series that were added since.
func checkHoldsWhatTheReleaseHad(t *testing.T, now, released *Results) {
	t.Helper()
	release := releaseOf(released)
	for _, name := range released.Tables() {
		got, want := must(now.Table(name)), must(released.Table(name))
		var compared []string
		for _, field := range want.Fields {
			kept := got.Select(field.Name).Fields
			if len(kept) == 0 || kept[0].Type != field.Type {
				t.Errorf("%s has lost its column %s, or changed its type", name, field.Name)
			}
			if !slices.Contains(corrected[release], field.Name) && !strings.HasSuffix(field.Name, "seconds") {
				compared = append(compared, field.Name)
			}
		}
		checkSame(t, slices.DeleteFunc(linesOf(t, got.Select(compared...)), addedOrCorrected[release].MatchString),
			slices.DeleteFunc(linesOf(t, want.Select(compared...)), addedOrCorrected[release].MatchString))
	}
}

// addedOrCorrected matches the rows that are not compared. The first release counted each run of NEH and of a beam, though they are copies.
var addedOrCorrected = map[string]*regexp.Regexp{
	"release1": regexp.MustCompile(`^(profile: .*placebo,|comparison: .*,stratified,|(comparison|effects): .*,(neh|beam),)`),
	"release2": regexp.MustCompile(`^profile: .*,fair-placebo,`),
}

func linesOf(t testing.TB, table *tables.Table) (lines []string) {
	t.Helper()
	var out strings.Builder
	if err := table.WriteCSV(&out, true); err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(out.String()) {
		lines = append(lines, table.Name+": "+line)
	}
	return lines
}

func TestAFinishedFolderOfAReleaseOpensWhole(t *testing.T) {
	fixtures := []string{"format1"}
	for _, home := range releasedStudies() {
		fixtures = append(fixtures, home+"/finished")
	}
	for _, fixture := range fixtures {
		t.Run(fixture, func(t *testing.T) {
			needShellFor(t, fixture)
			released, folder := must(Open(filepath.Join("testdata", fixture))), copyOf(t, fixture)
			old := must(Open(folder))
			if err := old.Draw(t.Context(), []string{"svg"}, plots.Style{DPI: 30}); err != nil {
				t.Error(err)
			}
			if written := must(old.ExportCSV(t.TempDir())); len(written) != len(released.Tables()) {
				t.Errorf("exported only %v", written)
			}
			if status := must(ReadStatus(folder)); status.Left > 0 || status.Done == 0 {
				t.Errorf("status %+v", status)
			}
			anew, _ := runFile(t, filepath.Join(folder, studyFile), t.TempDir())
			checkHoldsWhatTheReleaseHad(t, anew, released)
			rebuilt, _ := runFile(t, filepath.Join(folder, studyFile), folder)
			checkHoldsWhatTheReleaseHad(t, rebuilt, released)
		})
	}
}

func TestAFolderOfAReleaseGoesOnFromItsUsersStudy(t *testing.T) {
	for _, fixture := range releasedStudies() {
		for _, state := range []string{"half-done", "finished"} {
			t.Run(fixture+"/"+state, func(t *testing.T) {
				needShellFor(t, fixture)
				released := must(Open(filepath.Join("testdata", fixture, "finished")))
				home := copyOf(t, fixture)
				resumed, found := runFile(t, filepath.Join(home, "original.toml"), filepath.Join(home, state))
				if found.Reused == 0 {
					t.Errorf("no finished work was used: %+v", found)
				}
				checkHoldsWhatTheReleaseHad(t, resumed, released)
			})
		}
	}
}

func TestAReleasedFolderIsMarkedUntilItsStatisticsAreRecomputed(t *testing.T) {
	for _, kind := range releasedKinds {
		home := copyOf(t, "release1/"+kind)
		folder, isCorrected := filepath.Join(home, "finished"), kind != "solve" && kind != "walk"
		check := func(wantMarks bool) {
			t.Helper()
			results := must(Open(folder))
			digest := must(results.Digest())
			hasMark := func(verdict string) bool { return strings.Contains(verdict, "by the earlier test: ") }
			if slices.ContainsFunc(digest.Verdicts, hasMark) != (wantMarks && isCorrected) {
				t.Errorf("%s: verdicts %q", kind, digest.Verdicts)
			}
			marks := []bool{
				results.Caveat() != "", must(ReadStatus(folder)).Renew != "",
				slices.ContainsFunc(digest.Warnings, func(warning string) bool { return strings.Contains(warning, "an earlier test") }),
			}
			if slices.Contains(marks, !wantMarks) {
				t.Errorf("%s: marks %v, want all %v", kind, marks, wantMarks)
			}
		}
		check(isCorrected || slices.Contains(must(Open(folder)).Tables(), "comparison"))
		for _, wantNotice := range []bool{isCorrected, false} {
			var said string
			options := Options{TablesOnly: true, Notify: func(message string) { said += message + "\n" }}
			must(must(NewPlan(must(ReadStudy(filepath.Join(home, "original.toml"))))).Run(t.Context(), folder, options))
			if strings.Contains(said, "are recomputed") != wantNotice {
				t.Errorf("%s said %q", kind, said)
			}
			if kind == "landscape" && !strings.Contains(said, "keeps its defaults: iterations = 5000, polish = false") {
				t.Errorf("%s said %q", kind, said)
			}
			check(false)
		}
	}
}

func TestAFolderOfTheSecondReleaseIsRecomputedAndTakesNoDepths(t *testing.T) {
	home := copyOf(t, "release2/landscape")
	original, folder := filepath.Join(home, "original.toml"), filepath.Join(home, "finished")
	if caveat := must(Open(folder)).Caveat(); !strings.Contains(caveat, "an earlier test") {
		t.Errorf("the caveat is %q", caveat)
	}
	depthsOf := func(results *Results) int { return must(results.Table("depths")).Len() }
	kept, found := runFile(t, original, folder)
	if found.Tasks > 0 || kept.Caveat() != "" || depthsOf(kept) > 0 {
		t.Errorf("%+v, the caveat %q and %d depths", found, kept.Caveat(), depthsOf(kept))
	}
	if elsewhere, _ := runFile(t, filepath.Join(folder, studyFile), t.TempDir()); depthsOf(elsewhere) > 0 {
		t.Error("its study takes depths elsewhere")
	}
	if anew, _ := runFile(t, original, t.TempDir()); depthsOf(anew) == 0 {
		t.Error("a new folder has no depths")
	}
}

func TestAReleasedFolderKeepsItsSamples(t *testing.T) {
	released := must(Open("testdata/release1/landscape/finished"))
	original := string(must(os.ReadFile("testdata/release1/landscape/original.toml")))

	t.Run("when it is asked to polish", func(t *testing.T) {
		_, err := planOf(t, original+"polish = true").Run(t.Context(), copyOf(t, "release1/landscape/finished"), Options{})
		if err == nil || !strings.Contains(err.Error(), "polish was false and is now true") {
			t.Errorf("got %v", err)
		}
	})
	t.Run("without its manifest", func(t *testing.T) {
		folder := copyOf(t, "release1/landscape/finished")
		must(0, os.Remove(filepath.Join(folder, manifestFile)))
		for range 2 { // the second time, study.toml is no longer the release's
			results, found := run(t, original, folder, Options{})
			checkHoldsWhatTheReleaseHad(t, results, released)
			if found.Tasks > 0 {
				t.Errorf("%+v", found)
			}
		}
	})
	t.Run("and a new folder gives the same without polish", func(t *testing.T) {
		results, _ := run(t, original+"polish = false\niterations = 5000", t.TempDir(), Options{})
		checkHoldsWhatTheReleaseHad(t, results, released)
	})
	t.Run("but a new folder has today's defaults", func(t *testing.T) {
		results, _ := run(t, original, t.TempDir(), Options{})
		if summary := must(results.Main()); summary.Cell(0, "polish") != true || summary.Int(0, "iterations") == 5000 {
			t.Errorf("polish %v, iterations %v", summary.Cell(0, "polish"), summary.Cell(0, "iterations"))
		}
	})
}

func TestAReleasedFolderKeepsTheGAsTemperatureForLargeTimes(t *testing.T) {
	for kind, column := range map[string]string{"solve": "temperature", "atlas": "ga_temperature"} {
		t.Run(kind, func(t *testing.T) {
			home := copyOf(t, "release1/"+kind+"-seconds")
			original, folder := filepath.Join(home, "original.toml"), filepath.Join(home, "half-done")
			released := must(Open(filepath.Join(home, "finished")))
			var said string
			var found Progress
			options := Options{TablesOnly: true, Notify: func(message string) { said += message }, Progress: func(p Progress) { found = p }}
			checkHoldsWhatTheReleaseHad(t, must(must(NewPlan(must(ReadStudy(original)))).Run(t.Context(), folder, options)), released)
			if found.Reused == 0 || found.Tasks == 0 || !strings.Contains(said, "keeps an earlier release's temperature of 3") {
				t.Errorf("%+v, and said %q", found, said)
			}
			// The release wrote the one study, and the resumption has rewritten the other.
			for _, state := range []string{"finished", "half-done"} {
				elsewhere, _ := runFile(t, filepath.Join(home, state, studyFile), t.TempDir())
				checkHoldsWhatTheReleaseHad(t, elsewhere, released)
			}
			anew, _ := runFile(t, original, t.TempDir())
			if got := must(anew.Table("summary")).Float(0, column); got < 150 {
				t.Errorf("a new folder has the temperature %v", got)
			}
		})
	}
}
