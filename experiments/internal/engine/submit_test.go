//go:build unix

package engine_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/experiments/internal/engine"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
)

// limitedSbatch answers trials as Slurm 22.05 does under MaxSubmitJobs=$ROOM and max_array_tasks=8. It takes every real job.
const limitedSbatch = `[ "$1" = --test-only ] || { echo 7; exit; }
jobs=1
for option; do
	case $option in
	--array=0-*) jobs=$((${option#*0-} + 1)) ;;
	--partition=none) echo "allocation failure: Invalid partition name specified" >&2; exit 1 ;;
	esac
done
[ $jobs -le 8 ] || { echo "allocation failure: Invalid job array specification" >&2; exit 1; }
[ $jobs -le $ROOM ] || { echo "sbatch: error: AssocMaxSubmitJobLimit" >&2; exit 1; }`

func TestTheArrayAndTheTablesJobStayWithinMaxSubmitJobs(t *testing.T) {
	programs := t.TempDir()
	for name, script := range map[string]string{"sbatch": limitedSbatch, "scontrol": `echo "AccountingStorageEnforce = $ENFORCE"`} {
		kindtest.Must(0, os.WriteFile(filepath.Join(programs, name), []byte("#!/bin/sh\n"+script), 0o700))
	}
	t.Setenv("PATH", programs)
	const limits = "associations,limits,qos"
	e := kindtest.Toy(nil)
	for _, c := range []struct {
		enforce, partition string
		room, shards       int
		want               string
	}{
		{limits, "", 6, 5, "5 [1 2 3 4 5] []"},
		{limits, "", 5, 5, "4 [1 2 3 4] [using 4 shards, with more work in each: the cluster's AssocMaxSubmitJobLimit leaves room for 5 jobs"},
		{limits, "", 2, 8, "1 [1] [using 1 shard,"},
		{limits, "", 1, 5, "the cluster's AssocMaxSubmitJobLimit leaves room for 1 job in the queue, and this needs 2;"},
		{limits, "", 0, 5, "the cluster's AssocMaxSubmitJobLimit leaves room for 0 jobs"},
		{limits, "", 99, 8, "8 [1 2 3 4 5 6 7 8] []"},
		{limits, "none", 0, 2, "2 [1 2] []"}, // the real submission reports that
		{"none", "", 0, 2, "2 [1 2] []"},
	} {
		t.Setenv("ENFORCE", c.enforce)
		t.Setenv("ROOM", fmt.Sprint(c.room))
		folder := kindtest.Folder(t, e)
		s, err := engine.Submit(t.Context(), kindtest.Plan(e, uneven), folder, engine.Cluster{Shards: c.shards, Partition: c.partition, Program: "bv"})
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(s.Shards, s.Missing, s.Notes)
		}
		if _, absent := os.Stat(folder.Path); !strings.HasPrefix(got, c.want) || (absent == nil) != (err == nil) {
			t.Errorf("%+v: %s; the folder: %v", c, got, absent)
		}
	}
}

func TestThrottleAndAllowCommandsReachTheArray(t *testing.T) {
	t.Setenv("PATH", "") // no cluster is asked for its limits
	e := kindtest.Toy(nil)
	cluster := engine.Cluster{Shards: 5, Throttle: 2, AllowCommands: true, DryRun: true}
	s := kindtest.Must(engine.Submit(t.Context(), kindtest.Plan(e, uneven), kindtest.Folder(t, e), cluster))
	kindtest.Says(t, s.Scripts, "--array=1-5%2", `/5" --allow-commands`)
}
