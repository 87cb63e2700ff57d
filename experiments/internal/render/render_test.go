package render_test

import (
	"errors"
	"html"
	"html/template"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/engine"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/experiments/internal/render"
	"github.com/bigvalley/bigvalley/experiments/internal/store"
	"github.com/bigvalley/bigvalley/plots"
)

var toy = kindtest.Toy(nil)

func run(t *testing.T, folder store.Folder, source string) *store.Results {
	results, _ := engine.Run(t.Context(), kindtest.Plan(folder.Kinds[0], source), folder, engine.Options{Workers: 1})
	return results
}

func csvOf(t *tables.Table) string {
	var out strings.Builder
	return kindtest.Must(&out, t.WriteCSV(&out, true)).String()
}

func read(path string) string { return string(kindtest.Must(os.ReadFile(path))) }

func TestTheDigestHasEachCasesVerdictAndEachNoteOnce(t *testing.T) {
	digest := kindtest.Must(render.DigestOf(run(t, kindtest.Folder(t, toy), "instances = 'ta001..ta003'\nparameters.shape = ['flat', 'round']")))
	kindtest.Says(t, csvOf(digest.Cases), "instance,setting,size,total\nta001,flat,10,21\nta001,round,10,21\n")
	kindtest.Equal(t, "verdicts", []any{len(digest.Verdicts), digest.Verdicts[3], digest.Comparison.Len()}, []any{6, "ta002 (20 x 5), round: It is 21.", 5})
	kindtest.Equal(t, "warnings", digest.Warnings, []string{"ta001 (20 x 5), round and 2 more cases: it is round"})
	kindtest.Says(t, strings.Join(digest.Answer, " "), "No effect is shown of shape on total.")
	kindtest.Equal(t, "settings", csvOf(digest.Settings), "setting,cases,total\nflat,3,21\nround,3,21\n")

	for source, want := range map[string]string{
		"parameters.size = [1, 2]": "instance,setting,total\n", "replicates = 2": "instance,replicate,size,total\n", "": "instance,size,total\n",
	} {
		cases := csvOf(kindtest.Must(render.DigestOf(run(t, kindtest.Folder(t, toy), "instances = 'ta001'\n"+source))).Cases)
		kindtest.Equal(t, "columns", cases[:len(want)], want)
	}
}

func TestIncompleteTablesAreSaidToBe(t *testing.T) {
	folder := kindtest.Folder(t, kindtest.Toy(func(*kind.Work, *kind.Case, int) error { return errors.New("no") }))
	results := run(t, folder, "instances = 'ta001'")
	kindtest.Equal(t, "warnings", kindtest.Must(render.DigestOf(results)).Warnings,
		[]string{"the tables do not hold every case of the study; complete them with: " + folder.Rerun()})
	kindtest.Must(0, render.Draw(t.Context(), results, render.Options{}))
	kindtest.Says(t, read(folder.ReportPath()), "0 cases", `<p class="warning">the tables do not hold`)
}

func TestFiguresComeAndGoWithTheStudy(t *testing.T) {
	folder := kindtest.Folder(t, toy)
	names := func(source string) []string {
		kindtest.Must(0, render.Draw(t.Context(), run(t, folder, source), render.Options{Formats: []string{"png", "svg"}, Style: plots.Style{DPI: 20}}))
		return group.Map(kindtest.Must(os.ReadDir(folder.FiguresPath())), os.DirEntry.Name)
	}
	kindtest.Equal(t, "of a sweep", names("instances = 'ta001'\nparameters.size = [1, 2]"),
		[]string{"effect-size.png", "effect-size.svg", "totals-2.png", "totals-2.svg", "totals.png", "totals.svg"})
	kindtest.Says(t, read(filepath.Join(folder.FiguresPath(), "totals-2.svg")), "<svg", "size=2")
	kindtest.Says(t, read(filepath.Join(folder.FiguresPath(), "totals.png"))[:4], "PNG")
	for _, own := range []string{"mine-2.png", "totals-2.txt"} {
		kindtest.Must(0, os.WriteFile(filepath.Join(folder.FiguresPath(), own), nil, 0o600))
	}
	kindtest.Equal(t, "without it", names("instances = 'ta001'\nparameters.size = 1"), []string{"mine-2.png", "totals-2.txt", "totals.png", "totals.svg"})
}

func TestTheReportHasEveryPartAndKeepsTextAsText(t *testing.T) {
	e := kindtest.Toy(nil)
	e.Draw = func(*kind.Results) (kind.Drawing, error) {
		d := kind.Drawing{Sections: []template.HTML{"<hr id=own>"}, Files: map[string]func(io.Writer) error{
			"more/own.txt": func(w io.Writer) error {
				_, err := io.WriteString(w, "own")
				return err
			},
		}}
		d.AddPages("own", "Its caption.", 1, 1, []plots.Panel{plots.Notice("", "")})
		return d, nil
	}
	folder := kindtest.Folder(t, e)
	results := run(t, folder, "description = '<b>'\ninstances = 'ta001..ta014'\nparameters.size = 1000")
	kindtest.Must(0, render.Draw(t.Context(), results, render.Options{Style: plots.Style{DPI: 20}}))
	page := read(folder.ReportPath())
	kindtest.Says(t, page, "<h1>out</h1>\n<p>&lt;b&gt;</p>", "toy study &middot; 14 cases", "bigvalley v0", "<hr id=own>",
		"<p>ta012 (20 x 10): It is 2001.</p>", "2 more are in the verdict column", `<td>ta014</td><td data-key="1000">1000</td><td data-key="2001">2001</td>`,
		`src="data:image/png;base64,iVBOR`, "<b>figures/own</b> Its caption.", "size = 1000", html.EscapeString(folder.Rerun()),
		filepath.ToSlash(folder.TablesPath()), `values = pd.read_parquet(folder + "/values.parquet")`)
	kindtest.Equal(t, "what is left out", []bool{strings.Contains(page, "ta013 (20"), strings.Contains(page, "The first"), strings.Contains(page, "more are in the note")},
		[]bool{false, false, false})
	kindtest.Equal(t, "own file", read(filepath.Join(folder.Path, "more", "own.txt")), "own")
}

func TestCSVHasOneHeadForATableOfManyBatches(t *testing.T) {
	const rows = 400_000
	e := kindtest.Fed(toy, func(work *kind.Work, _ *kind.Case) {
		for range rows {
			work.Add(kindtest.Values, kind.ValueColumn.Is(1))
		}
	})
	paths := kindtest.Must(render.CSV(run(t, kindtest.Folder(t, e), "instances = 'ta001'"), filepath.Join(t.TempDir(), "new")))
	kindtest.Equal(t, "files", group.Map(paths, filepath.Base), []string{"instances.csv", "summary.csv", "values.csv"})
	values := read(paths[2])
	kindtest.Equal(t, "lines", []any{values[:27], strings.Count(values, "\n")}, []any{"case_id,instance,run,value\n", rows + 1})
}
