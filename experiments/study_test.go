package experiments

import (
	"bytes"
	"encoding/binary"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/compare"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/atlas"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/experiments/studies"
)

func TestBadStudiesNameFileLineAndCause(t *testing.T) {
	const head = "experiment = 'landscape'\ninstances = ['ta011']\n"
	for source, want := range map[string]string{
		head + "replicats = 2":                                                  `study.toml, line 3: unknown key "replicats"; did you mean "replicates"?`,
		head + "runs = 2":                                                       `line 3: unknown key "runs" here; did you mean "runs", under [parameters]?`,
		head + "[parameters]\nruns = 5\ntemprature = 3":                         `line 5: unknown parameter "temprature"; did you mean "temperature"?`,
		head + "[parameters]\nruns = 'many'":                                    `line 4: runs must be a whole number, not the text "many"`,
		head + "[parameters]\nruns = 2.5":                                       "line 4: runs must be a whole number, not 2.5",
		head + "[parameters]\nruns = []":                                        "line 4: runs is an empty list",
		head + "[parameters]\nruns = 0":                                         "line 4: runs must be at least 1",
		head + "[parameters]\ntemperature = [3, -1]":                            "line 4: temperature must be at least 0",
		head + "[parameters]\ntemperature = nan":                                "line 4: temperature must be a number",
		head + "[parameters]\nseed = 3":                                         "line 4: seed is not a parameter; move it above [parameters]",
		head + "[parameters]\nruns = 3\nruns = 4":                               "line 5",
		head + "[parameters]\nreference = 'nowhere.txt'":                        "line 4: nowhere.txt",
		head + "\n[variants.a]\nsearch = 'metrpolis'":                           `line 5: unknown search "metrpolis"; did you mean "metropolis"?`,
		head + "[[variants]]\nruns = 3":                                         "line 3: each variant must be a named table",
		head + "parameters = {objective = 'flowtime', neighborhood = 'blocks'}": "line 3: ta011: the blocks neighborhood needs the critical blocks",
		head + "replicates = 500001\n[parameters]\nruns = [1, 2]":               "the study has 1000002 cases",
		"experiment = 'walk'\ninstances = [\n 'ta011',\n 'ta01l',\n]":           `line 4: unknown instance "ta01l"`,
		"experiment = 'walk'\ninstances = []":                                   "line 2: instances must name at least one",
		"experiment = landscape":                                                "line 1",
		"experiment = 'landscpe'":                                               `did you mean "landscape"?`,
		"experimnt = 'walk'":                                                    `line 1: unknown key "experimnt"; did you mean "experiment"?`,
		"":                                                                      "the study needs its kind of experiment",
	} {
		study, err := ParseStudy("study.toml", []byte(source))
		if err == nil {
			_, err = NewPlan(study)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", source, err, want)
		}
	}
}

func TestAStudySavedOnWindowsReadsTheSame(t *testing.T) {
	windows := "\ufeff" + strings.ReplaceAll(oneOfEach[0], "\n", "\r\n")
	var wide []byte
	for _, unit := range utf16.Encode([]rune(windows)) {
		wide = binary.LittleEndian.AppendUint16(wide, unit)
	}
	for _, source := range []string{windows, string(wide)} {
		if got, want := planOf(t, source).plan.TOML(nil), planOf(t, oneOfEach[0]).plan.TOML(nil); !bytes.Equal(got, want) {
			t.Errorf("%s\nwant\n%s", got, want)
		}
	}
}

func TestShippedStudiesAreValid(t *testing.T) {
	withVRFFolder(t)
	isNotOfAFile := func(note string) bool { return !strings.Contains(note, ": read 3 jobs") }
	for _, name := range studies.Names() {
		content, err := studies.Text(name)
		if p := planOf(t, string(content)); err != nil || slices.ContainsFunc(p.Notes, isNotOfAFile) || p.plan.Study.Description == "" {
			t.Errorf("%s: %v, notes %q", name, err, p.Notes)
		}
	}
}

// withVRFFolder works in a folder that has stand-ins for the files of the study vrf-large.
func withVRFFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	must(0, os.CopyFS(".", fstest.MapFS{
		"insts/Large/VFR3_2_1_Gap.txt": {Data: []byte("3 2\n1 2 3\n4 5 6\n")}, "insts/Large/VFR3_2_2_Gap.txt": {Data: []byte("3 2\n6 5 4\n3 2 1\n")},
	}))
}

func TestTheFolderOfAStudyWithAPatternStandsAlone(t *testing.T) {
	withVRFFolder(t)
	source := string(must(studies.Text("vrf-large")))
	first, _ := run(t, source, "out", Options{})
	want := contents(t, first)
	must(0, os.RemoveAll("insts"))
	again, found := runFile(t, "out/study.toml", "out")
	checkSame(t, contents(t, again), want)
	if found.Reused != 2 || found.Tasks != 0 {
		t.Errorf("%+v", found)
	}
	_, err := NewPlan(must(ParseStudy("vrf-large.toml", []byte(source))))
	if err == nil || !regexp.MustCompile(`^vrf-large.toml, line 4: no file matches .* there is no folder .*dogs-pfsp`).MatchString(err.Error()) {
		t.Error(err)
	}
}

func TestEveryColumnIsDescribedAndDocumented(t *testing.T) {
	manual, err := os.ReadFile("../docs/tables.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range kinds {
		for _, schema := range append(plan.CaseSchemas(e), plan.Instances, plan.Settings, compare.Effects, compare.Interactions, compare.Comparison) {
			seen := map[string]bool{}
			for _, field := range schema.Fields {
				isParameter := strings.HasPrefix(field.Description, "parameter: ")
				if field.Description == "" || seen[field.Name] ||
					!isParameter && !regexp.MustCompile("[` ]"+field.Name+"[` ]").Match(manual) {
					t.Errorf("%s: %s.%s is undescribed, undocumented or there twice", e.Name, schema.Name, field.Name)
				}
				seen[field.Name] = true
			}
		}
	}
}

// Programs may read a CSV file by position.
func TestTablesHaveTheColumnsOfTheManualInItsOrder(t *testing.T) {
	manual, err := os.ReadFile("../docs/tables.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range kinds {
		schemas := append([]tables.Schema{plan.Instances, plan.Settings, compare.Effects, compare.Interactions, compare.Comparison}, e.Tables...)
		summary := e.Summary.Fields()
		if e == atlas.Experiment {
			summary = summary[len(landscape.Summary.Fields()):] // the manual lists only what it adds
		}
		for _, schema := range append(schemas, tables.Schema{Name: plan.SummaryName, Fields: summary}) {
			var names []string
			for _, field := range schema.Fields {
				names = append(names, field.Name)
			}
			row := "`" + schema.Name + "` \\|.*`" + strings.Join(names, " ") + "`"
			if !regexp.MustCompile(row).Match(manual) {
				t.Errorf("%s: the manual has no table %s with the columns %v", e.Name, schema.Name, names)
			}
		}
	}
}

func TestASweepComparesTheMetricsOfTheManual(t *testing.T) {
	manual, err := os.ReadFile("../docs/comparison.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range kinds {
		var names []string
		for _, metric := range e.Metrics {
			names = append(names, metric.Name)
		}
		row := e.Name + "[a-z, ]* \\| `" + strings.Join(names, " ") + "`"
		if !regexp.MustCompile(row).Match(manual) {
			t.Errorf("%s: the manual does not list the metrics %v", e.Name, names)
		}
	}
}

func FuzzParseStudy(f *testing.F) {
	for _, source := range oneOfEach {
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		if _, err := ParseStudy("study.toml", []byte(source)); err != nil && !strings.HasPrefix(err.Error(), "study.toml") {
			t.Errorf("the error does not name the file: %v", err)
		}
	})
}
