package store_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/engine"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/experiments/internal/refusal"
	"github.com/bigvalley/bigvalley/experiments/internal/spec"
	"github.com/bigvalley/bigvalley/experiments/internal/store"
)

var toy = kindtest.Toy(nil)

func run(t *testing.T, folder store.Folder, source string) (results *store.Results, said string, err error) {
	results, err = engine.Run(t.Context(), kindtest.Plan(folder.Kinds[0], source), folder,
		engine.Options{Workers: 1, Notify: func(message string) { said += message }})
	return results, said, err
}

func mustRun(t *testing.T, folder store.Folder, source string) *store.Results {
	results, _, err := run(t, folder, source)
	return kindtest.Must(results, err)
}

func write(path, content string) { kindtest.Must(0, os.WriteFile(path, []byte(content), 0o600)) }

const usual = "instances = ['ta001', 'ta002']\nreplicates = 2\n[parameters]\nruns = 3\nsize = [1, 2]\n"

func TestAStudyMayGrowOrShrinkButNotChange(t *testing.T) {
	const smaller = "smaller than before"
	for _, c := range []struct{ from, to, want string }{
		{"runs = 3", "runs = 4", ""}, {"runs = 3", "runs = 2", smaller}, {"runs = 3", "runs = [4, 5]", "runs was 3 and is now 4, 5"},
		{"replicates = 2", "replicates = 3", ""}, {"replicates = 2", "replicates = 1", smaller},
		{"[1, 2]", "[2, 3, 1]", ""}, {"[1, 2]", "2", smaller}, {"[1, 2]", "[1, 3, 4, 5, 6, 7]", "size was 2 and is now 3, 4, 5, 6, ..."},
		{"'ta002'", "'ta003'", "instances was ta002 and is now ta003"}, {"replicates", "seed = 2\nreplicates", "seed was 1 and is now 2"},
		{"[parameters]", "[variants.v]", "one has variants and the other has none"},
	} {
		folder := kindtest.Folder(t, toy)
		mustRun(t, folder, usual)
		_, said, err := run(t, folder, strings.Replace(usual, c.from, c.to, 1))
		if errors.As(err, new(refusal.Error)) {
			said = err.Error()
		}
		if !strings.Contains(said, c.want) || (c.want == "") != (said == "") {
			t.Errorf("%s: %q, want %q", c.to, said, c.want)
		}
	}
	folder := kindtest.Folder(t, toy)
	mustRun(t, folder, "instances = 'ta001'\nvariants.v.runs = 3")
	kindtest.Equal(t, "a variant's runs", kindtest.Total.All(kindtest.Must(mustRun(t, folder, "instances = 'ta001'\nvariants.v.runs = 1").Main())), []int{10})
}

func TestAFolderKeepsItsFilesAndNoticesAnothersContent(t *testing.T) {
	folder, source := kindtest.Folder(t, toy), "instances = 'ta001'\nparameters.source = "
	mustRun(t, folder, source+kindtest.File(t, "in.txt", "a"))
	own := kindtest.Must(plan.New(kindtest.Must(folder.Study())))
	kindtest.Equal(t, "copy", []string{own.Inputs[0].Path, string(kindtest.Must(own.Inputs[0].Content()))}, []string{filepath.Join(folder.Path, "inputs", "ca978112ca1b", "in.txt"), "a"})
	_, _, err := run(t, folder, source+kindtest.File(t, "in.txt", "b"))
	kindtest.Says(t, fmt.Sprint(err), "the content of in.txt has changed")
	_, _, err = run(t, folder, source+kindtest.File(t, "other.txt", "b"))
	kindtest.Says(t, fmt.Sprint(err), "source was in.txt and is now other.txt")
}

func TestOnlyAnEmptyFolderIsTaken(t *testing.T) {
	for name, want := range map[string]string{".DS_Store": "<nil>", "notes.txt": "holds other files (notes.txt)", "manifest.json": "holds other files (manifest.json)"} {
		folder := kindtest.Folder(t, toy)
		kindtest.Must(0, os.Mkdir(folder.Path, 0o700))
		write(filepath.Join(folder.Path, name), "{")
		_, _, err := run(t, folder, usual)
		kindtest.Says(t, fmt.Sprint(err), want)
	}
	folder := kindtest.Folder(t, toy)
	write(folder.Path, "")
	_, _, err := run(t, folder, usual)
	kindtest.Says(t, fmt.Sprint(err), "is a file, not a folder")
}

func TestTheManifestSaysWhoBuiltTheTablesAndWhen(t *testing.T) {
	folder, before := kindtest.Folder(t, toy), time.Now().Add(-time.Second)
	when, version := mustRun(t, folder, usual).Built()
	var m map[string]any
	kindtest.Must(0, json.Unmarshal(kindtest.Must(os.ReadFile(filepath.Join(folder.Path, "manifest.json"))), &m))
	machine := m["machine"].(map[string]any)
	kindtest.Equal(t, "manifest", []any{when.After(before), version, m["format_version"], m["program"], m["experiment"], m["complete"], m["defaults"], machine["os"], machine["go"]},
		[]any{true, "v0", 1.0, "bigvalley", "toy", true, 3.0, runtime.GOOS, runtime.Version()})
}

func TestOpenSaysWhatIsWrongAndWhatToDo(t *testing.T) {
	for want, damage := range map[string]func(folder store.Folder){
		"<nil>":                    func(store.Folder) {},
		"there is no such folder":  func(f store.Folder) { kindtest.Must(0, os.RemoveAll(f.Path)) },
		"is not a result folder":   func(f store.Folder) { write(filepath.Join(f.Path, "manifest.json"), `{"program": "other"}`) },
		"manifest.json is damaged": func(f store.Folder) { write(filepath.Join(f.Path, "manifest.json"), "{") },
		"has format_version 9, but this bigvalley reads up to 1": func(f store.Folder) {
			write(filepath.Join(f.Path, "manifest.json"), `{"program": "bigvalley", "format_version": 9}`)
		},
		`has no experiment "new"`: func(f store.Folder) {
			write(filepath.Join(f.Path, "manifest.json"), `{"program": "bigvalley", "experiment": "new"}`)
		},
		"has no tables yet": func(f store.Folder) {
			write(filepath.Join(f.Path, "manifest.json"), `{"program": "bigvalley", "experiment": "toy"}`)
		},
		"tables/summary.arrow is missing, tables/values.parquet is damaged; rebuild the tables from the finished work with: bigvalley run ": func(f store.Folder) {
			kindtest.Must(0, os.Remove(filepath.Join(f.TablesPath(), "summary.arrow")))
			write(filepath.Join(f.TablesPath(), "values.parquet"), "")
		},
	} {
		folder := kindtest.Folder(t, toy)
		mustRun(t, folder, usual)
		damage(folder)
		_, err := folder.Open()
		kindtest.Says(t, fmt.Sprint(err), want)
	}
	kindtest.Equal(t, "the remedy", store.Program{}.At("my out").Rerun(), "bigvalley run '"+filepath.Join("my out", "study.toml")+"' --out 'my out'")
}

func TestTablesFollowTheStudyAndDraftsAreCleared(t *testing.T) {
	folder := kindtest.Folder(t, toy)
	swept := mustRun(t, folder, usual)
	kindtest.Equal(t, "tables", swept.Tables(), []string{"comparison", "effects", "factors", "instances", "interactions", "settings", "summary", "values"})
	kindtest.Equal(t, "effects", kindtest.Must(swept.Table("effects")).Floats("mean"), []float64{6, 9})
	var drafts []string
	for _, in := range []string{folder.TablesPath(), folder.Path} {
		kindtest.Must(files.Create(filepath.Join(in, "x"))) // as by a process that was killed
		drafts = append(drafts, slices.DeleteFunc(kindtest.Must(filepath.Glob(filepath.Join(in, "*"))), func(path string) bool {
			return !files.IsTemporary(filepath.Base(path))
		})...)
	}
	narrowed := mustRun(t, folder, strings.Replace(usual, "[1, 2]", "2", 1))
	left := group.Map(drafts, func(path string) bool { _, err := os.Stat(path); return err == nil })
	kindtest.Equal(t, "drafts left: a fresh one at the top may be a shard's", left, []bool{false, true})
	kindtest.Equal(t, "files", []any{narrowed.Tables(), len(kindtest.Must(os.ReadDir(folder.TablesPath())))}, []any{[]string{"instances", "summary", "values"}, 6})
	_, err := narrowed.Table("effects")
	kindtest.Says(t, fmt.Sprint(err), `there is no table "effects"; the tables are instances, summary, values`)
}

func TestTheDefaultFolderIsKeptWhileAStudyFileOnlyGrows(t *testing.T) {
	t.Chdir(t.TempDir())
	program := store.Program{Kinds: kind.Registry{toy}}
	first := program.DefaultFolder(kindtest.Plan(toy, usual))
	mustRun(t, program.At(first), usual)
	for change, want := range map[string]bool{"runs = 3": true, "runs = 4": true, "runs = 2": false, "runs = 3\nshape = 'round'": false} {
		kindtest.Equal(t, change, program.DefaultFolder(kindtest.Plan(toy, strings.Replace(usual, "runs = 3", change, 1))) == first, want)
	}
	for instances, want := range map[string]string{"ta001": `toy-ta001-`, "ta001..ta003": `toy-ta001-and-2-`} {
		command := spec.New(toy, instances)
		name := program.DefaultFolder(kindtest.Must(plan.New(command)))
		kindtest.Equal(t, "name", name[:len(name)-8], filepath.Join("results", want))
		kindtest.Must(engine.Run(t.Context(), kindtest.Must(plan.New(command)), program.At(name), engine.Options{Workers: 1}))
		kindtest.Must(0, command.Set("runs", 3))
		kindtest.Equal(t, "a grown command has the same folder", program.DefaultFolder(kindtest.Must(plan.New(command))) == name, false)
	}
}

func TestARevisionRecomputesOnlyTheFinish(t *testing.T) {
	folder := kindtest.Folder(t, toy)
	mustRun(t, folder, usual)
	revised := kindtest.Toy(func(*kind.Work, *kind.Case, int) error { return errors.New("a task ran again") })
	revised.Revision = 1
	revised.Finish = func(*kind.Work, *kind.Case, kind.Parts) (tables.Row, error) {
		return column.Row(kindtest.Total.Is(-1)), nil
	}
	folder.Kinds = kind.Registry{revised}
	kindtest.Equal(t, "outdated before", kindtest.Must(folder.Open()).Outdated(), true)
	unbuilt := kindtest.Folder(t, revised)
	kindtest.Must(0, unbuilt.Claim(kindtest.Plan(revised, usual), nil))
	kindtest.Equal(t, "outdated without tables", kindtest.Must(unbuilt.Inspect()).Outdated(), false)
	results, said, err := run(t, folder, usual)
	kindtest.Says(t, kindtest.Must(said, err), "the statistics of 8 cases are out of date")
	kindtest.Equal(t, "after", []any{results.Outdated(), kindtest.Total.At(kindtest.Must(results.Main()), 0)}, []any{false, -1})
}
