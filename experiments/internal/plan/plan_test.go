package plan_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/experiments/internal/spec"
)

var toy = kindtest.Toy(nil)

func TestSweepsMultiplyAndInapplicableValuesMerge(t *testing.T) {
	p := kindtest.Plan(toy, `instances = ["ta001", "ta002"]
replicates = 2
parameters = {shape = ["flat", "round"], radius = [5, "auto"]}
variants.plain = {}
variants."a \"b\"" = {shape = "flat"}`)
	kindtest.Equal(t, "cases", []any{len(p.Cases), p.Factors, p.Notes}, []any{16, []string{"variant", "shape", "radius"}, []string(nil)})
	kindtest.Equal(t, "labels", group.Map(p.Cases[:9], p.Label), []string{
		"ta001 (plain, flat), replicate 1", "ta001 (plain, flat), replicate 2",
		"ta001 (plain, round, radius=5), replicate 1", "ta001 (plain, round, radius=5), replicate 2",
		"ta001 (plain, round, radius=auto), replicate 1", "ta001 (plain, round, radius=auto), replicate 2",
		`ta001 (a "b"), replicate 1`, `ta001 (a "b"), replicate 2`, "ta002 (plain, flat), replicate 1",
	})
	kindtest.Equal(t, "radii", group.Map(p.Cases[:6], func(c *kind.Case) float64 { return kindtest.Radius.Of(c) }), []float64{0, 0, 5, 5, 20, 20})
	kindtest.Equal(t, "identity", plan.Identity(p.Cases[3]), tables.Row{
		"case_id": p.Cases[3].ID, "instance": "ta001", "jobs": 20, "machines": 5, "replicate": 2, "variant": "plain",
		"runs": 2, "size": 10, "shape": "round", "radius": 5.0, "polish": true, "scale": 1.0,
	})
	kindtest.Equal(t, "settings", kindtest.Lines(p.SettingsTable(), kind.CaseID, plan.SettingColumn)[2], p.Cases[2].ID+" plain, round, radius=5")

	alone := kindtest.Plan(toy, "instances = 'ta001'\nvariants.only = {radius = 3}")
	kindtest.Equal(t, "one variant", []any{alone.Label(alone.Cases[0]), alone.Notes},
		[]any{"ta001", []string{"WARNING: radius has no effect with these settings (of a round shape)"}})
}

func TestInstancesAreTakenOnceAndKeptApartByName(t *testing.T) {
	first, second := kindtest.File(t, "shop.csv", "M1,M2\n1,2\n3,4\n5,6\n"), kindtest.File(t, "shop.csv", "M1,M2\n1,2\n3,4\n5,7\n")
	p := kindtest.Plan(toy, fmt.Sprintf("instances = ['ta051', %s, %s, 'TA051', %[1]s]", first, second))
	table := p.InstanceTable()
	var out strings.Builder
	kindtest.Must(0, table.WriteCSV(&out, false))
	rows := strings.Split(out.String(), "\n")
	kindtest.Says(t, rows[0], "ta051,50,20,uniform,"+p.Instances[0].Digest+",3771,3846,125831,")
	kindtest.Equal(t, "a file", rows[1], "shop,3,2,file,"+p.Instances[1].Digest+",,,,1 2 3 4 5 6,1,,,,,,")
	kindtest.Equal(t, "names", kind.InstanceName.All(table), []string{"ta051", "shop", "shop-" + p.Instances[2].Digest[:6]})
	kindtest.Says(t, strings.Join(p.Notes, "\n"), "ta051 has the same times as ta051, and is taken once", "read 3 jobs")
	kindtest.Equal(t, "each note once", len(p.Notes), 4)
}

func TestATwinIsNamedBeforeTheInstanceThatIsKept(t *testing.T) {
	const times = "M1,M2\n1,2\n3,4\n5,6\n"
	p := kindtest.Plan(toy, fmt.Sprintf("instances = [%s, %s]", kindtest.File(t, "kept.csv", times), kindtest.File(t, "twin.csv", times)))
	kindtest.Says(t, fmt.Sprint(p.Notes), "twin has the same times as kept")
}

func TestFilesAreLoadedBesideTheStudyAndNamedByTheirCopies(t *testing.T) {
	folder := t.TempDir()
	for name, content := range map[string]string{"a.txt": "a", "b.txt": "b", "two.txt": "3 2\n0 1 1 2\n0 3 1 4\n0 5 1 6\n3 2\n0 1 1 2\n0 3 1 4\n0 5 1 7\n"} {
		kindtest.Must(0, os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600))
	}
	study := kindtest.Must(kindtest.Study(toy, "instances = ['two.txt#2', 'ta001']\nparameters.source = 'a.txt'\nvariants = {x = {}, y = {source = 'b.txt'}}"))
	study.Reading.Folder = folder
	p := kindtest.Must(plan.New(study))
	kindtest.Says(t, string(p.TOML(func(file kind.File) string { return file.Digest[:4] + filepath.Base(file.Path) })),
		`two.txt#2", "ta001"]`, `source = "ca97a.txt"`, `source = "3e23b.txt"`)
	earlier := kindtest.Must(p.WithDefaults(spec.FirstDefaults))
	for i, name := range []string{"a.txt", "b.txt"} {
		kindtest.Equal(t, "a case's file", []string{kindtest.Source.Of(p.Cases[i]).Path, kindtest.Source.Of(earlier.Cases[i]).Path, string(kindtest.Must(p.Inputs[1+i].Content()))},
			[]string{filepath.Join(folder, name), filepath.Join(folder, name), name[:1]})
	}
	kindtest.Must(0, os.WriteFile(filepath.Join(folder, "a.txt"), []byte("a grown"), 0o600))
	_, err := p.Inputs[1].Content()
	kindtest.Says(t, fmt.Sprint(err), "a.txt has changed since it was read")
	kindtest.Equal(t, "sizes", []int{kindtest.Size.Of(p.Cases[0]), kindtest.Size.Of(earlier.Cases[0]), len(earlier.Cases), len(earlier.Factors)}, []int{10, 5, 4, 1})
}

func TestTooManyCasesAreCountedOverAllVariants(t *testing.T) {
	_, err := plan.New(kindtest.Must(kindtest.Study(toy, "instances = 'ta001..ta002'\nreplicates = 100001\nvariants = {a.size = [1, 2, 3], b.size = [1, 2]}")))
	kindtest.Says(t, fmt.Sprint(err), "study.toml: the study has 1000010 cases, more than the limit of 1000000")
}

func TestAVariantMayHaveItsOwnInstances(t *testing.T) {
	shop := kindtest.File(t, "shop.csv", "job,M1,M2\n1,3,4\n2,1,2\n3,5,3\n")
	p := kindtest.Plan(toy, "instances = 'ta001..ta002'\nvariants.all = {}\nvariants.own = {instances = ['ta002', "+shop+"]}")
	kindtest.Equal(t, "cases", group.Map(p.Cases, p.Label), []string{"ta001 (all)", "ta002 (all)", "ta002 (own)", "shop (own)"})
	if slices.ContainsFunc(p.Notes, func(note string) bool { return strings.Contains(note, "taken once") }) {
		t.Errorf("notes: %q", p.Notes)
	}
	kindtest.Says(t, string(p.TOML(func(kind.File) string { return "kept.csv" })), "instances = [\"ta001..ta002\"]\n", "[variants.\"own\"]\ninstances = [\"ta002\", \"kept.csv\"]\n")
	for source, want := range map[string]string{"[]": "line 4: instances must name at least one", "3": "line 4: instances must be names", "['ta999']": "line 4"} {
		study, err := kindtest.Study(toy, "instances = 'ta001'\n[variants.own]\ninstances = "+source)
		if err == nil {
			_, err = plan.New(study)
		}
		kindtest.Says(t, fmt.Sprint(err), want)
	}
}
