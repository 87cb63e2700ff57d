package experiments

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/data/instances"
)

// tenths writes an instance with its times multiplied by a factor and divided by ten, and returns the line of a study that names it.
func tenths(t *testing.T, name string, factor int) string {
	in, content := must(instances.Load(name, instances.Options{}))[0], "job,A,B,C,D,E"
	for job := range in.Jobs() {
		content += fmt.Sprint("\nJ", job)
		for _, time := range in.Times(job) {
			content += fmt.Sprintf(",%.1f", float64(time*factor)/10)
		}
	}
	path := filepath.Join(t.TempDir(), "shop.csv")
	must(0, os.WriteFile(path, []byte(content), 0o600))
	return fmt.Sprintf("instances = %q\n", path)
}

func TestTheGAsDefaultTemperatureGrowsOnlyWithAScaleThatWasFound(t *testing.T) {
	const ga = "experiment = 'solve'\nparameters = {algorithm = 'msxf-ga', generations = 1, iterations = 1}\n"
	for source, want := range map[string]float64{
		tenths(t, "ta001", 1): 3, tenths(t, "ta001", 11): 33, tenths(t, "ta001", 11) + "scale = 10": 3, tenths(t, "ta001", 100): 3,
	} {
		results, _ := run(t, ga+source, t.TempDir(), Options{})
		if got := must(results.Table("summary")).Float(0, "temperature"); got != want {
			t.Errorf("%s: %v, want %v", source, got, want)
		}
	}
}

func TestAnAtlasSharesNoRunsOfAGAAtAnotherTemperature(t *testing.T) {
	study, folder := "experiment = 'atlas'\nparameters = {runs = 5, iterations = 5, ga_runs = 2, generations = 1, ga_iterations = 1}\n"+
		tenths(t, "uniform-9x5-s1", 11), t.TempDir()
	run(t, study+"scale = 10", folder, Options{})
	if _, found := run(t, study, folder, Options{}); found.Tasks != 2 || found.Reused == 0 {
		t.Errorf("%+v, want the two tasks of the GA anew", found)
	}
}

func TestAReleasedFolderIsStillKnownAsOutdatedForAFileWithAScale(t *testing.T) {
	caseOf := func(source string) []string {
		c := planOf(t, "experiment = 'landscape'\n"+source).plan.Cases[0]
		return strings.Fields(strings.Trim(fmt.Sprintf("%s %x", c.ID, c.EarlierResultKeys()), "]"))
	}
	plain, scaled := caseOf("instances = 'ta001'"), caseOf(tenths(t, "ta001", 1)+"scale = 10")
	if !slices.Equal(plain, scaled[:len(plain)]) {
		t.Errorf("the identity and the earlier keys are %v, and for whole times %v", scaled, plain)
	}
}
