package store_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/bigvalley/bigvalley/experiments/internal/engine"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/experiments/internal/spec"
	"github.com/bigvalley/bigvalley/experiments/internal/store"
)

const superseded = "has changed since this run was started or submitted"

var grown = strings.Replace(usual, "runs = 3", "runs = 4", 1)

func contentOf(folder store.Folder, name string) string {
	return string(kindtest.Must(os.ReadFile(filepath.Join(folder.Path, name))))
}

func TestTheJobsOfAnEarlierSubmissionLeaveALaterOneAlone(t *testing.T) {
	folder, input := kindtest.Folder(t, toy), "source = "+kindtest.File(t, "in.txt", "a")
	submit := func(source string) store.Snapshot {
		return kindtest.Must(folder.ClaimWithSnapshot(kindtest.Plan(toy, source+input), nil))
	}
	job := func(snapshot store.Snapshot, options engine.Options) error {
		options.Workers = 1
		_, err := engine.Run(t.Context(), kindtest.Must(plan.New(kindtest.Must(spec.Read(snapshot.StudyPath(), folder.Kinds)))), folder, options)
		return err
	}
	shard, tables := engine.Options{Shard: 1, Shards: 1}, engine.Options{Collect: true}
	first, second := submit(usual), submit(grown)
	kindtest.Equal(t, "places", []string{first.Path, second.Path}, []string{filepath.Join(folder.SlurmPath(), "1"), filepath.Join(folder.SlurmPath(), "2")})

	kindtest.Must(0, job(first, shard))
	kindtest.Says(t, fmt.Sprint(job(first, tables)), superseded)
	status := kindtest.Must(engine.ReadStatus(folder))
	kindtest.Equal(t, "tasks, and those left", []int{status.Tasks, status.TasksLeft}, []int{32, 8})

	write(folder.StudyPath(), "# A comment makes no other study.\n"+contentOf(folder, "study.toml"))
	kindtest.Must(0, job(second, shard))
	kindtest.Must(0, job(second, tables))
	manifest := contentOf(folder, "manifest.json")
	kindtest.Says(t, fmt.Sprint(job(first, tables)), superseded)
	kindtest.Equal(t, "after a late job", []string{contentOf(folder, "manifest.json"), kindtest.Must(engine.ReadStatus(folder)).Next}, []string{manifest, ""})
}

func TestARunLeavesTheFolderToAStudyThatCameMeanwhile(t *testing.T) {
	folder := kindtest.Folder(t, toy)
	overtaken := kindtest.Toy(func(*kind.Work, *kind.Case, int) error { return folder.Claim(kindtest.Plan(toy, grown), nil) })
	_, err := engine.Run(t.Context(), kindtest.Plan(overtaken, usual), folder, engine.Options{Workers: 1})
	kindtest.Says(t, fmt.Sprint(err), superseded, folder.Rerun())
	kindtest.Equal(t, "tasks left", kindtest.Must(engine.ReadStatus(folder)).TasksLeft, 8)
}

// interloper acts whenever a builder asks whether to go on, as a host would that the lock does not reach.
type interloper struct {
	context.Context
	act func()
}

func (i interloper) Err() error {
	i.act()
	return nil
}

func TestABuilderLooksAgainBeforeItReplacesTables(t *testing.T) {
	folder := kindtest.Folder(t, toy)
	mustRun(t, folder, usual)
	earlier := contentOf(folder, "study.toml")
	mustRun(t, folder, grown)
	later := contentOf(folder, "study.toml")
	write(folder.StudyPath(), earlier)
	ctx := interloper{t.Context(), func() { write(folder.StudyPath(), later) }}
	_, err := folder.Build(ctx, kindtest.Plan(toy, usual), kindtest.Must(folder.Parts()), time.Now(), nil)
	kindtest.Says(t, fmt.Sprint(err), superseded)
	kindtest.Equal(t, "next", kindtest.Must(engine.ReadStatus(folder)).Next, "")
}

func TestTheTablesOfAnEarlierStudyAreNotCalledComplete(t *testing.T) {
	folder := kindtest.Folder(t, toy)
	mustRun(t, folder, grown)
	later := contentOf(folder, "study.toml")
	mustRun(t, folder, usual)
	write(folder.StudyPath(), later)
	kindtest.Equal(t, "next", kindtest.Must(engine.ReadStatus(folder)).Next, folder.Rerun())
}
