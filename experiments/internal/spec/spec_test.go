package spec_test

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/experiments/internal/spec"
)

var toy = kindtest.Toy(nil)

func TestAStudyIsWrittenWholeAndReadsBackTheSame(t *testing.T) {
	study := kindtest.Must(kindtest.Study(toy, `description = "a \"b\"\t\\"
instances = "x"
seed = 0
replicates = 3
rows = "machines"
scale = 2.5
parameters = {size = [4, 4, 2], source = "in.txt"}
variants.z = {radius = ["auto", 1.5]}
variants.a = {}`))
	written := string(study.TOML(map[string][]string{"": {"y", "z"}}, func(file kind.File) string { return "kept/" + file.Path }))
	kindtest.Equal(t, "study", written, `experiment = "toy"
description = "a \"b\"\u0009\\"
instances = ["y", "z"]
replicates = 3
seed = 0
rows = "machines"
scale = 2.5

[parameters]
runs = 2
size = [4, 2]
shape = "flat"
radius = "auto" # the jobs
source = "kept/in.txt"
polish = true

[variants."z"]
radius = ["auto", 1.5]

[variants."a"]
`)
	again := kindtest.Must(spec.Parse(filepath.Join("in", "my.study.toml"), []byte(written), kind.Registry{toy}))
	kindtest.Equal(t, "read again", string(again.TOML(map[string][]string{"": again.Instances}, func(file kind.File) string { return file.Path })), written)
	kindtest.Equal(t, "names", []any{again.Name, again.Reading.Folder, again.Defaults}, []any{"my.study", "in", spec.CurrentDefaults})
	kindtest.Equal(t, "a plain study", strings.Count(string(spec.New(toy, "x").TOML(nil, nil)), "\n"), 12)
}

func TestAVariantOverridesTheStudyWhichOverridesTheDefault(t *testing.T) {
	study := kindtest.Must(kindtest.Study(toy, "instances = 'x'\nparameters = {size = 3, runs = 7}\nvariants.v.size = [1, 2]"))
	clone := study.Clone()
	kindtest.Must(0, study.SetText("runs", "8,9"))
	kindtest.Must(0, study.SetText("source", "a,b.txt"))
	kindtest.Equal(t, "arms", fmt.Sprint(study.Arms()), "[{v map[polish:[true] radius:[<nil>] runs:[8 9] shape:[flat] size:[1 2] source:[{a,b.txt  false  <nil>}]] []}]")
	kindtest.Equal(t, "the clone's runs", clone.Arms()[0].Sweep["runs"], []any{7})
}

func TestOnlyAStudyThatTheFirstReleaseWroteKeepsItsDefaults(t *testing.T) {
	const all = "instances = 'x'\n[parameters]\nruns = 1\nshape = 'flat'\nradius = 'auto'\nsource = 'auto'\n"
	for source, want := range map[string]string{all + "size = 1": "polish = false", all: "", all + "size = 1\npolish = true": ""} {
		kindtest.Equal(t, source, kindtest.Must(kindtest.Study(toy, source)).KeptDefaults(), want)
	}
	unchanged := &kind.Experiment{Name: "unchanged", Parameters: kind.Declare(kindtest.Size)}
	kindtest.Equal(t, "with no new parameter to lack", kindtest.Must(kindtest.Study(unchanged, "instances = 'x'\nparameters.size = 1")).Defaults, spec.CurrentDefaults)
	unsaid := spec.New(toy, "x")
	unsaid.Defaults = spec.FirstDefaults
	kindtest.Equal(t, "unsaid", unsaid.KeptDefaults(), "size = 5, polish = false")
}

func TestErrorsNameTheirLine(t *testing.T) {
	for source, want := range map[string]string{
		"instances = 'x'\ndescription = 3":                    "line 3: description must be text",
		"instances = 'x'\n\nrows = 'job'":                     `line 4: unknown rows "job"; did you mean "jobs"?`,
		"scale = 0\nseed = -1":                                "line 2: scale must be at least",
		"seed = -1\nscale = 0":                                "line 2: seed must be at least 0",
		"instances = [3]":                                     "line 2: instances must be names in quotes",
		"instances = 'x'\nparameters = 3":                     "line 3: parameters must be a table",
		"instances = 'x'\nvariants = {'' = {}}":               "line 3: each variant must be a named table",
		"[variants.a]\n[variants.b]\nruns = 1\nsize = 0":      "line 5: size must be at least 1",
		"[parameters]\n\nsize.x = 1\nsize.y = 2":              "line 4: size must be a whole number",
		`instances = "C:\data"`:                               "; write a Windows path with /",
		"instances = ta011":                                   `in "instances = ta011"; text needs double quotes`,
		"variants = {a = {runs = 1}}\nsize = 3\nreplicas = 1": `line 3: unknown key "size" here; did you mean "size", under [parameters]?`,
	} {
		_, err := kindtest.Study(toy, source)
		kindtest.Says(t, fmt.Sprint(err), want)
	}
	_, err := kindtest.Study(toy, `instances = ["a" "b"]`)
	kindtest.Equal(t, "advice on quotes that are there", strings.Contains(err.Error(), "double quotes"), false)
}

func TestAStudyFromGoIsChecked(t *testing.T) {
	for want, change := range map[string]func(*spec.Study){
		"<nil>":                                  func(s *spec.Study) { s.Seed = 1<<53 - 1 },
		"replicates must be at least 1, not 0":   func(s *spec.Study) { s.Replicates = 0 },
		"between 0 and 9007199254740991, not -1": func(s *spec.Study) { s.Seed = -1 },
		"not 9007199254740992":                   func(s *spec.Study) { s.Seed = 1 << 53 },
	} {
		study := spec.New(toy, "x")
		change(study)
		kindtest.Says(t, fmt.Sprint(study.Check()), want)
	}
	needed := kindtest.Source
	needed.Name, needed.Required = "my_source", true
	study := spec.New(&kind.Experiment{Name: "needy", Parameters: kind.Declare(kindtest.Radius, needed)}, "x")
	kindtest.Equal(t, "unset", fmt.Sprint(study.CheckRequired()), `needy needs its my_source: give --my-source FILE, or my_source = "FILE" in a study`)
	kindtest.Equal(t, "set", errors.Join(study.Set("my_source", "a"), study.CheckRequired()), nil)
}
