package engine_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/engine"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/experiments/internal/refusal"
	"github.com/bigvalley/bigvalley/experiments/internal/store"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// observed runs a study of the toy, and returns its last progress.
func observed(ctx context.Context, folder store.Folder, source string, options engine.Options) (results *store.Results, last engine.Progress, err error) {
	options.Workers = max(options.Workers, 1)
	options.Progress = func(progress engine.Progress) { last = progress }
	results, err = engine.Run(ctx, kindtest.Plan(folder.Kinds[0], source), folder, options)
	return results, last, err
}

func totals(results *store.Results) []int { return kindtest.Total.All(kindtest.Must(results.Main())) }

func statusLines(s *engine.Status) []string {
	var out strings.Builder
	kindtest.Must(0, s.Cases.Select("instance", "setting", "state", "tasks", "tasks_done", "seconds_left", "error").WriteCSV(&out, false))
	counts := fmt.Sprint(s.Done, s.Left, s.Failed, s.Unfinished.Len(), s.Tasks, s.TasksLeft, s.SecondsLeft, s.Next != "")
	return append(strings.Split(strings.TrimSpace(out.String()), "\n"), counts)
}

// Its two cases share their first two tasks.
const sharing = "instances = 'ta001'\nparameters.runs = [2, 3]"

func TestASharedTaskRunsAndCountsOnce(t *testing.T) {
	var visits atomic.Int64
	e := kindtest.Toy(func(*kind.Work, *kind.Case, int) error {
		visits.Add(1)
		return nil
	})
	folder := kindtest.Folder(t, e)
	kindtest.Equal(t, "estimate", statusLines(kindtest.Must(engine.Estimate(kindtest.Plan(e, sharing), folder))),
		[]string{"ta001,runs=2,left,2,0,21,", "ta001,runs=3,left,3,0,11,", "0 2 0 2 3 3 32 false"})
	results, progress, err := observed(t.Context(), folder, sharing, engine.Options{Workers: 3})
	kindtest.Equal(t, "run", []any{err, totals(results), visits.Load(), progress}, []any{nil, []int{21, 33}, int64(3), engine.Progress{Done: 32, Total: 32, Tasks: 3}})

	const grown = "instances = 'ta001'\nparameters.runs = [2, 3, 5]"
	kindtest.Equal(t, "grown", statusLines(kindtest.Must(engine.Estimate(kindtest.Plan(e, grown), folder)))[1:],
		[]string{"ta001,runs=3,done,3,3,0,", "ta001,runs=5,left,5,3,21,", "2 1 0 1 5 2 21 false"})
	_, progress, _ = observed(t.Context(), folder, grown, engine.Options{})
	kindtest.Equal(t, "grown", []any{visits.Load(), progress}, []any{int64(5), engine.Progress{Done: 21, Total: 21, Tasks: 2, Reused: 3}})
	kindtest.Equal(t, "complete", statusLines(kindtest.Must(engine.ReadStatus(folder)))[3], "3 0 0 0 5 0 0 false")
}

func TestAFailedCaseDoesNotStopTheRest(t *testing.T) {
	const source = "instances = 'ta001..ta003'\nparameters.runs = [1, 2, 3]"
	broken := true
	e := kindtest.Toy(func(_ *kind.Work, c *kind.Case, run int) error {
		if broken && c.Instance.Name == "ta002" && run == 1 {
			panic("out of luck")
		}
		return nil
	})
	finish := e.Finish
	e.Finish = func(work *kind.Work, c *kind.Case, parts kind.Parts) (tables.Row, error) {
		if broken && c.Instance.Name == "ta003" && kindtest.Runs.Of(c) == 1 {
			return nil, errors.New("no end")
		}
		return finish(work, c, parts)
	}
	folder := kindtest.Folder(t, e)
	results, _, err := observed(t.Context(), folder, source, engine.Options{})
	kindtest.Says(t, fmt.Sprint(err), "3 cases failed", "ta002 (runs=2): internal error: out of luck", "ta002 (runs=3): internal", "ta003 (runs=1): no end")
	kindtest.Equal(t, "the others", []any{totals(results), results.Incomplete()}, []any{[]int{10, 21, 33, 10, 21, 33}, true})
	lines := statusLines(kindtest.Must(engine.ReadStatus(folder)))
	kindtest.Equal(t, "status", []string{lines[4], lines[6], lines[9]},
		[]string{"ta002,runs=2,failed,2,1,11,internal error: out of luck", "ta003,runs=1,failed,1,1,1,no end", "6 0 3 3 9 1 13 true"})
	broken = false
	results, progress, err := observed(t.Context(), folder, source, engine.Options{})
	kindtest.Equal(t, "the retry", []any{err, progress.Tasks, len(totals(results)), results.Incomplete()}, []any{nil, 1, 9, false})
}

func TestAnInterruptedTaskIsShownButNotKept(t *testing.T) {
	const source = "instances = 'ta001'\nparameters = {runs = 4, size = [20, 10]}"
	for _, salvage := range []bool{true, false} {
		ctx, cancel := context.WithCancel(t.Context())
		e := kindtest.Toy(func(_ *kind.Work, _ *kind.Case, run int) error {
			if run == 2 {
				cancel()
			}
			return nil
		})
		e.Salvage = salvage
		folder := kindtest.Folder(t, e)
		sofar, _, err := observed(ctx, folder, source, engine.Options{})
		kindtest.Equal(t, "error", []any{err, sofar != nil}, []any{engine.ErrInterrupted, salvage})
		if salvage {
			view := kindtest.Must(sofar.View())
			kindtest.Equal(t, "so far", []any{totals(sofar), view.Title(1), sofar.IsInMemory(), kindtest.Must(sofar.Table("values")).Len()},
				[]any{[]int{63, 0}, "ta001 (20 x 5), size=10", true, 0})
		}
		_, progress, _ := observed(t.Context(), folder, source, engine.Options{})
		kindtest.Equal(t, "kept and missing", []int{progress.Reused, progress.Tasks}, []int{2, 6})
		cancel()
	}
}

func TestLongTasksGoFirstAndSpareWorkersBecomeThreads(t *testing.T) {
	var mutex sync.Mutex
	var seen []string
	e := kindtest.Toy(func(work *kind.Work, c *kind.Case, _ int) error {
		mutex.Lock()
		defer mutex.Unlock()
		seen = append(seen, fmt.Sprint(kindtest.Size.Of(c), work.Threads, work.Peers))
		return nil
	})
	for _, c := range []struct {
		sizes   string
		workers int
		want    []string
	}{{"[2, 9, 4]", 1, []string{"9 1 1", "4 1 1", "2 1 1"}}, {"3", 6, []string{"3 6 1"}}, {"3\nreplicates = 2", 6, []string{"3 3 2", "3 3 2"}}} {
		seen = nil
		_, _, err := observed(t.Context(), kindtest.Folder(t, e), "instances = 'ta001'\nparameters.runs = 1\nparameters.size = "+c.sizes, engine.Options{Workers: c.workers})
		kindtest.Equal(t, c.sizes, kindtest.Must(seen, err), c.want)
	}
}

// One large case is divided by task, and the small ones go whole.
const uneven = "instances = 'ta001'\nvariants = {large = {runs = 30, size = 100}, small = {size = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]}}"

func TestShardsDivideTheWorkEvenlyAndCollectIt(t *testing.T) {
	t.Setenv("PATH", "") // no cluster is asked for its limits
	e := kindtest.Toy(nil)
	folder := kindtest.Folder(t, e)
	var costs []float64
	tasks := 0
	for shard := 1; shard <= 5; shard++ {
		_, _, err := observed(t.Context(), folder, uneven, engine.Options{Collect: true})
		kindtest.Says(t, fmt.Sprint(err), fmt.Sprintf("no tables yet: %d tasks still missing", 54-tasks))
		kindtest.Equal(t, "missing shards", kindtest.Must(engine.Submit(t.Context(), kindtest.Plan(e, uneven), folder, engine.Cluster{Shards: 5, DryRun: true})).Missing,
			perm.Identity(6)[shard:])
		results, progress, err := observed(t.Context(), folder, uneven, engine.Options{Shard: shard, Shards: 5})
		kindtest.Equal(t, "a shard's results", results, kindtest.Must((*store.Results)(nil), err))
		costs, tasks = append(costs, progress.Total), tasks+progress.Tasks
	}
	if tasks != 54 || slices.Max(costs)-slices.Min(costs) > 5 {
		t.Errorf("%d tasks, in shards of %v", tasks, costs)
	}
	kindtest.Equal(t, "all but the large case's finish", statusLines(kindtest.Must(engine.ReadStatus(folder)))[13], "12 1 0 1 54 0 1 true")
	collected, _, err := observed(t.Context(), folder, uneven, engine.Options{Collect: true})
	kindtest.Equal(t, "totals", totals(kindtest.Must(collected, err))[:3], []int{30*100 + 29*15, 3, 5})
}

func TestTheArrayAimsAtTenMinutesAShard(t *testing.T) {
	t.Setenv("PATH", "") // no cluster is asked for its limits
	e := kindtest.Toy(nil)
	for _, c := range []struct {
		parameters string
		cluster    engine.Cluster
		want       int
	}{
		{"runs = 100, size = 59", engine.Cluster{}, 10}, {"runs = 100, size = 59", engine.Cluster{CPUs: 2}, 5}, {"runs = 9, size = 1", engine.Cluster{}, 2},
		{"runs = 900, size = 900", engine.Cluster{}, 200}, {"runs = 3", engine.Cluster{Shards: 8}, 3},
	} {
		c.cluster.DryRun, c.cluster.Program = true, "/opt/bv"
		folder := kindtest.Folder(t, e)
		s := kindtest.Must(engine.Submit(t.Context(), kindtest.Plan(e, "instances = 'ta001'\nparameters = {"+c.parameters+"}"), folder, c.cluster))
		kindtest.Equal(t, c.parameters, s.Shards, c.want)
		kindtest.Says(t, s.Scripts, "exec /opt/bv run "+text.ShellWord(folder.NextSnapshot().StudyPath())+" --out "+text.ShellWord(folder.Path), folder.SlurmPath())
		if _, err := os.Stat(folder.Path); err == nil {
			t.Error("a dry run made the folder")
		}
	}
	_, err := engine.Submit(t.Context(), kindtest.Plan(e, sharing), kindtest.Folder(t, e), engine.Cluster{Shards: -1})
	kindtest.Equal(t, "refused", errors.As(err, new(refusal.Error)), true)
}

// timed makes every task of the toy one that the clock ends.
func timed(e *kind.Experiment) *kind.Experiment {
	tasks := e.Tasks
	e.Tasks = func(c *kind.Case) []kind.Task {
		all := tasks(c)
		for i := range all {
			all[i].IsTimed = true
		}
		return all
	}
	return e
}

func TestTimedRunsOfAnInstanceAreShuffled(t *testing.T) {
	var seen []*kind.Case
	e := timed(kindtest.Toy(func(_ *kind.Work, c *kind.Case, _ int) error {
		seen = append(seen, c)
		return nil
	}))
	_, _, err := observed(t.Context(), kindtest.Folder(t, e), "instances = 'ta001..ta002'\nreplicates = 2\nparameters = {runs = 20, size = [1, 9]}", engine.Options{})
	kindtest.Equal(t, "runs", len(kindtest.Must(seen, err)), 160)
	for heat := range slices.Chunk(seen, 80) {
		changes := 0
		for i, c := range heat[1:] {
			kindtest.Equal(t, "instance", c.Instance.Name, heat[0].Instance.Name)
			if kindtest.Size.Of(c) != kindtest.Size.Of(heat[i]) {
				changes++
			}
		}
		if changes < 25 || changes > 55 { // a shuffle has 40, give or take 4.4
			t.Errorf("the setting changes %d times in 80 runs", changes)
		}
	}
}

func TestEveryShardGetsTimedRunsOfEverySetting(t *testing.T) {
	counts := map[string]int{}
	e := timed(kindtest.Toy(func(_ *kind.Work, c *kind.Case, _ int) error {
		counts[kindtest.Shape.Of(c)]++
		return nil
	}))
	_, _, err := observed(t.Context(), kindtest.Folder(t, e), "instances = 'ta001..ta040'\nparameters = {runs = 1, shape = ['flat', 'round']}", engine.Options{Shard: 1, Shards: 2})
	if err != nil || counts["flat"]+counts["round"] != 40 || min(counts["flat"], counts["round"]) < 12 {
		t.Errorf("the first shard has %v: %v", counts, err)
	}
}
