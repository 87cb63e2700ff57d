package experiments

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/plots"
)

func TestWorkersAndShardsGiveTheSameTables(t *testing.T) {
	for _, source := range oneOfEach {
		alone, _ := run(t, source, t.TempDir(), Options{Workers: 1})
		together, _ := run(t, source, t.TempDir(), Options{Workers: 7})
		checkSame(t, contents(t, together), contents(t, alone))

		folder := t.TempDir()
		var shards sync.WaitGroup
		for shard := 1; shard <= 3; shard++ {
			plan := planOf(t, source)
			shards.Go(func() {
				if _, err := plan.Run(t.Context(), folder, Options{Shard: shard, Shards: 3}); err != nil {
					t.Error(err)
				}
			})
		}
		shards.Wait()
		sharded, _ := run(t, source, folder, Options{Collect: true})
		checkSame(t, contents(t, sharded), contents(t, alone))

		// The folder's own study file gives the same tables again.
		own, _ := os.ReadFile(filepath.Join(folder, studyFile))
		again, _ := run(t, string(own), t.TempDir(), Options{})
		checkSame(t, contents(t, again), contents(t, alone))
		if err := again.Draw(t.Context(), nil, plots.Style{DPI: 30}); err != nil {
			t.Error(err)
		}
	}
}

func growing(instances string, replicates, runs int, populations string) string {
	return fmt.Sprintf("experiment = 'solve'\ninstances = %s\nreplicates = %d\n[parameters]\nalgorithm = 'msxf-ga'\ngenerations = 2\niterations = 5\nruns = %d\npopulation = %s",
		instances, replicates, runs, populations)
}

func TestAGrownStudyComputesOnlyWhatIsNew(t *testing.T) {
	folder := t.TempDir()
	first, _ := run(t, growing("'ta011'", 1, 2, "3"), folder, Options{})
	before := contents(t, first)
	larger := growing("['ta012', 'ta011']", 2, 2, "[4, 3]")
	grown, found := run(t, larger, folder, Options{})
	if found.Reused != 2 || found.Tasks != 14 {
		t.Errorf("%+v, want 2 tasks reused and 14 new", found)
	}
	after := contents(t, grown)
	for _, line := range before {
		if !slices.Contains(after, line) {
			t.Errorf("this row changed: %s", line)
		}
	}
	fresh, _ := run(t, larger, t.TempDir(), Options{})
	checkSame(t, after, contents(t, fresh))
	if _, found := run(t, growing("['ta012', 'ta011']", 2, 3, "[4, 3]"), folder, Options{}); found.Reused != 16 ||
		found.Tasks != 8 {
		t.Errorf("with a third run: %+v", found)
	}
	narrowed, found := run(t, growing("'ta011'", 1, 2, "3"), folder, Options{})
	checkSame(t, contents(t, narrowed), before)
	if found.Tasks != 0 {
		t.Errorf("narrowed again: %+v", found)
	}
}

func TestAReplacedValueIsRefusedByName(t *testing.T) {
	folder, original := t.TempDir(), growing("'ta011'", 1, 2, "3")
	run(t, original, folder, Options{})
	for want, source := range map[string]string{
		"population was 3 and is now 4":        growing("'ta011'", 1, 2, "4"),
		"instances was ta011 and is now ta012": growing("'ta012'", 1, 2, "3"),
		"seed was 1 and is now 2":              "seed = 2\n" + original,
		"the experiment was solve":             oneOfEach[2],
	} {
		if _, err := planOf(t, source).Run(t.Context(), folder, Options{}); !errors.As(err, new(Refusal)) ||
			!strings.Contains(err.Error(), want) {
			t.Errorf("%v, want %q", err, want)
		}
	}
}

func TestADamagedPartIsRedone(t *testing.T) {
	folder, source := t.TempDir(), growing("['ta011', 'ta012']", 2, 3, "3")
	results, _ := run(t, source, folder, Options{})
	want := contents(t, results)
	parts, _ := filepath.Glob(filepath.Join(folder, partsFolder, "*"))
	content, _ := os.ReadFile(parts[0])
	clear(content[len(content)/4 : len(content)*3/4])
	if err := os.WriteFile(parts[0], content, 0o600); err != nil {
		t.Fatal(err)
	}
	warned := false
	results, found := run(t, source, folder, Options{Notify: func(message string) {
		warned = strings.Contains(message, "damaged")
	}})
	checkSame(t, contents(t, results), want)
	if !warned || found.Tasks == 0 || found.Reused == 0 {
		t.Errorf("warned %v, %+v", warned, found)
	}
}

func TestOptionsAndStudiesFromGoAreChecked(t *testing.T) {
	for _, options := range []Options{{Workers: -1}, {Shard: 1}, {Shards: 2}, {Shard: 3, Shards: 2}, {Shard: -1, Shards: -1}} {
		if _, err := planOf(t, oneOfEach[2]).Run(t.Context(), t.TempDir(), options); !errors.As(err, new(Refusal)) {
			t.Errorf("%+v: %v", options, err)
		}
	}
	if _, err := NewPlan(&Study{}); err == nil {
		t.Error("a study of no kind was planned")
	}
}

func TestAStudysFieldsReachItsFolder(t *testing.T) {
	study := must(NewStudy("walk"))
	t.Chdir(t.TempDir())
	must(0, os.Mkdir("in", 0o700))
	must(0, os.WriteFile("in/shop.csv", []byte("M1,M2\n1,2\n3,4\n5,6\n"), 0o600))
	study.Name, study.Description, study.Instances = "mine", "Why.", []string{"shop.csv"}
	study.Replicates, study.Seed, study.Reading = 2, 7, instances.Options{Folder: "in", Scale: 10}
	p := must(NewPlan(study))
	results := must(p.Run(t.Context(), p.DefaultFolder(), Options{}))
	own := must(ReadStudy(filepath.Join(results.Folder, studyFile)))
	got := fmt.Sprintln(results.Folder[8:13], own.Description, own.Replicates, own.Seed, own.Reading.Scale, p.Instances()[0].Times(0), len(p.Notes))
	if got != "mine- Why. 2 7 10 [10 20] 1\n" {
		t.Errorf("got %s", got)
	}
	paths := results.Paths()
	for _, path := range []string{filepath.Join(paths.Tables, "walks.parquet"), filepath.Join(paths.Figures, "correlogram.pdf"), paths.Report} {
		must(os.Stat(path))
	}
	study.File, study.Replicates = "mine.toml", 0
	if _, err := NewPlan(study); !strings.HasPrefix(fmt.Sprint(err), "mine.toml: replicates") {
		t.Errorf("got %v", err)
	}
	if _, err := results.Solved(); !errors.As(err, new(Refusal)) {
		t.Errorf("walks were solved: %v", err)
	}
}

func TestAnInterruptedSolverHasItsBestSoFar(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := planOf(t, "experiment = 'solve'\ninstances = 'ta001'\nparameters = {algorithm = 'neh', runs = 9}").Run(ctx, t.TempDir(),
		Options{Workers: 1, Progress: func(progress Progress) {
			if progress.Done > 0 {
				cancel()
			}
		}})
	interrupted, ok := errors.AsType[*Interrupted](err)
	if !ok || must(interrupted.Sofar.Solved())[0].Best.Value != 1286 || interrupted.Sofar.Draw(ctx, nil, plots.Style{}) == nil {
		t.Errorf("got %v", err)
	}
}

// 1286 is the published NEH makespan of ta001.
func ExampleResults_Solved() {
	study, _ := ParseStudy("study.toml", []byte("experiment = 'solve'\ninstances = 'ta001'\nparameters.algorithm = ['neh', 'exact']"))
	plan, _ := NewPlan(study)
	folder, _ := os.MkdirTemp("", "example")
	results, _ := plan.Run(context.Background(), folder, Options{TablesOnly: true})
	cases, _ := results.Solved()
	for _, c := range cases {
		fmt.Println(c.Instance, c.Setting, c.Objective, c.Best.Value, c.Mean, c.BestKnown)
	}
	_ = os.RemoveAll(folder)
	// Output:
	// ta001 neh makespan 1286 1286 1278
	// ta001 exact makespan 1278 1278 1278
}

func Example() {
	study, _ := NewStudy("landscape", "ta011")
	if err := errors.Join(study.Set("runs", 200), study.Set("temperature", 3, 5)); err != nil {
		log.Fatal(err)
	}
	plan, _ := NewPlan(study)
	folder, _ := os.MkdirTemp("", "example")
	results, _ := plan.Run(context.Background(), folder, Options{TablesOnly: true})
	summary, _ := results.Table("summary")
	_ = errors.Join(summary.Select("instance", "temperature", "reference_kind", "valley").WriteText(os.Stdout),
		os.RemoveAll(folder))
	// Output:
	// instance  temperature  reference_kind  valley
	// ta011               3  complete        strong
	// ta011               5  complete        strong
}

func ExampleResults_DrawWith() {
	study, _ := ParseStudy("study.toml", []byte("experiment = 'landscape'\ninstances = 'uniform-8x4-s1..2'\nparameters.runs = 50"))
	plan, _ := NewPlan(study)
	folder, _ := os.MkdirTemp("", "example")
	results, _ := plan.Run(context.Background(), folder, Options{TablesOnly: true})
	drawing := Drawing{
		Folder: filepath.Join(folder, "paper"), Formats: []string{"pdf"}, Style: plots.Style{Width: 85, NoTitles: true},
		Figures: []string{"fig3"}, Cases: []string{"uniform-8x4-s2"},
	}
	if err := results.DrawWith(context.Background(), drawing); err != nil {
		log.Fatal(err)
	}
	fmt.Println(os.ReadDir(drawing.Folder))
	_ = os.RemoveAll(folder)
	// Output: [- fig3.pdf] <nil>
}
