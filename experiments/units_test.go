package experiments

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/experiments/studies"
)

// tenths writes ta001 with its times multiplied by a factor and divided by ten, and returns the line of a study that names it.
func tenths(t *testing.T, factor int) string {
	in, content := must(instances.Load("ta001", instances.Options{}))[0], "job,A,B,C,D,E"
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

func TestTheGAsDefaultTemperatureGrowsWithTheTimesWhateverTheirUnit(t *testing.T) {
	const ga = "experiment = 'solve'\nparameters = {algorithm = 'msxf-ga', generations = 1, iterations = 1}\n"
	for source, want := range map[string]float64{
		// The mean time of ta001 is 51.53.
		tenths(t, 1): 3, tenths(t, 11): 33, tenths(t, 11) + "scale = 10": 33, tenths(t, 600): 183,
		tenths(t, 600) + "defaults = 1": 3, tenths(t, 600) + "defaults = 2": 183,
	} {
		results, _ := run(t, ga+source, t.TempDir(), Options{})
		if got := must(results.Table("summary")).Float(0, "temperature"); got != want {
			t.Errorf("%s: %v, want %v", source, got, want)
		}
	}
}

func TestAnAtlasSharesNoRunsOfAGAAtAnotherTemperature(t *testing.T) {
	study, folder := "experiment = 'atlas'\n"+tenths(t, 11)+
		"[parameters]\nruns = 5\niterations = 5\nga_runs = 2\ngenerations = 1\nga_iterations = 1\n", t.TempDir()
	run(t, study, folder, Options{})
	results, found := run(t, study+"ga_temperature = ['auto', 0.5]", folder, Options{})
	if found.Tasks != 3 || found.Reused == 0 {
		t.Errorf("%+v, want the three tasks of the GA anew", found)
	}
	if got := must(results.Main()).Floats("ga_temperature"); !slices.Equal(got, []float64{33, 5}) {
		t.Errorf("temperatures %v", got)
	}
}

func TestThePapersStudiesKeepItsTemperatureForLargeTimes(t *testing.T) {
	for _, name := range []string{"table1", "table2", "small-sizes"} {
		study := must(ParseStudy(name, must(studies.Text(name))))
		study.Instances = []string{"testdata/release1/solve-seconds/shop.txt"}
		if got := must(NewPlan(study)).plan.Cases[0].Settings["temperature"]; got != 3.0 {
			t.Errorf("%s: %v", name, got)
		}
	}
}

func TestAReleasedFolderIsStillKnownAsOutdatedForAFileWithAScale(t *testing.T) {
	// The identity, and then the keys from the first release's on.
	caseOf := func(source string) []string {
		c := planOf(t, "experiment = 'landscape'\n"+source).plan.Cases[0]
		return strings.Fields(strings.Trim(fmt.Sprintf("%s %x", c.ID, c.EarlierResultKeys()), "]"))
	}
	plain, scaled := caseOf("instances = 'ta001'"), caseOf(tenths(t, 1)+"scale = 10")
	if !slices.Equal(plain[:2], scaled[:2]) {
		t.Errorf("the identity and the earlier keys are %v, and for whole times %v", scaled, plain)
	}
}
