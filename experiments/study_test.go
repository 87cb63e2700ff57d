package experiments

import (
	"bytes"
	"encoding/binary"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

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
		if got, want := planOf(t, source).toml(), planOf(t, oneOfEach[0]).toml(); !bytes.Equal(got, want) {
			t.Errorf("%s\nwant\n%s", got, want)
		}
	}
}

func TestSweepsMultiplyAndInapplicableValuesMerge(t *testing.T) {
	plan := planOf(t, `experiment = "solve"
instances = ["ta001", "ta002"]
replicates = 2
parameters = {algorithm = ["neh", "msxf-ga"], population = [5, 10]}
variants.plain = {}
variants."a \"b\"" = {algorithm = "greedy"}`)
	var settings []string
	for _, c := range plan.cases {
		if c.Instance.Name == "ta001" && c.Replicate == 1 {
			settings = append(settings, plan.setting(c))
		}
	}
	if want := []string{"plain, neh", "plain, msxf-ga, population=5", "plain, msxf-ga, population=10",
		`a "b"`}; !slices.Equal(settings, want) || len(plan.cases) != 16 {
		t.Errorf("%d cases with %q", len(plan.cases), settings)
	}
	if again := planOf(t, string(plan.toml())); !reflect.DeepEqual(again.signature(), plan.signature()) {
		t.Errorf("written and read again:\n%s", again.toml())
	}
}

func TestShippedStudiesAreValid(t *testing.T) {
	for _, name := range studies.Names() {
		content, err := studies.Text(name)
		if plan := planOf(t, string(content)); err != nil || len(plan.Notes) > 0 || plan.study.Description == "" {
			t.Errorf("%s: %v, notes %q", name, err, plan.Notes)
		}
	}
}

func TestEveryColumnIsDescribedAndDocumented(t *testing.T) {
	manual, err := os.ReadFile("../docs/tables.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range registry {
		for _, schema := range append(caseSchemas(e), instancesSchema, settingsSchema) {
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
