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
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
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

func TestShardsAreBalancedByCost(t *testing.T) {
	plan := planOf(t,
		"experiment = 'solve'\ninstances = ['ta001..ta005', 'ta051..ta055', 'ta101']\nparameters = {algorithm = 'msxf-ga', runs = 30}")
	share, costs := plan.divide(7), make([]float64, 7)
	for _, c := range plan.cases {
		owned := 0
		for shard := range costs {
			for _, task := range share.tasksOf(c, shard+1) {
				costs[shard], owned = costs[shard]+task.Cost, owned+1
			}
		}
		if owned != 30 {
			t.Errorf("%s: the shards own %d of 30 tasks", c.Instance.Name, owned)
		}
	}
	if slices.Max(costs) > 1.1*slices.Min(costs) {
		t.Errorf("costs %v", costs)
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

// register adds an experiment for the length of a test.
func register(t testing.TB, task func(*kind.Work, *kind.Case) error) string {
	registry = append(registry, &kind.Experiment{
		Name: "trial", Resolve: func(*instances.Instance, kind.Settings) ([]string, error) { return nil, nil },
		Tasks: func(c *kind.Case) []kind.Task {
			return []kind.Task{{Key: c.Key(), Cost: 1, Run: func(work *kind.Work) error { return task(work, c) }}}
		},
		Finish: func(*kind.Work, *kind.Case, kind.Parts) (tables.Row, error) { return tables.Row{}, nil },
	})
	t.Cleanup(func() { registry = registry[:len(registry)-1] })
	return "experiment = 'trial'\ninstances = 'ta001..ta004'"
}

func TestAFailedCaseDoesNotStopTheRest(t *testing.T) {
	folder, broken := t.TempDir(), true
	source := register(t, func(_ *kind.Work, c *kind.Case) error {
		if broken && c.Instance.Name == "ta002" {
			panic("out of luck")
		}
		return nil
	})
	results, err := planOf(t, source).Run(t.Context(), folder, Options{TablesOnly: true})
	if err == nil || !strings.Contains(err.Error(), "ta002: internal error: out of luck") {
		t.Fatalf("got %v", err)
	}
	status, _ := ReadStatus(folder)
	if summary, _ := results.Main(); summary.Len() != 3 || status.Done != 3 || status.Failed != 1 ||
		!strings.Contains(status.Cases.Text(1, "error"), "out of luck") {
		t.Errorf("%d rows, status %+v", summary.Len(), status)
	}
	broken = false
	if _, found := run(t, source, folder, Options{}); found.Tasks != 1 {
		t.Errorf("the retry ran %d tasks", found.Tasks)
	}
	if status, _ := ReadStatus(folder); status.Done != 4 || status.Next != "" {
		t.Errorf("status %+v", status)
	}
}

func TestAnInterruptedTaskIsNotKept(t *testing.T) {
	folder := t.TempDir()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	source := register(t, func(_ *kind.Work, c *kind.Case) error {
		if c.Instance.Name == "ta003" {
			cancel()
		}
		return nil
	})
	if _, err := planOf(t, source).Run(ctx, folder, Options{Workers: 1}); !errors.As(err, new(*Interrupted)) {
		t.Fatalf("got %v", err)
	}
	if _, found := run(t, source, folder, Options{}); found.Reused != 2 || found.Tasks != 2 {
		t.Errorf("%+v, want 2 tasks reused and 2 new", found)
	}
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
