package engine

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/engine/slurm"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/experiments/internal/store/journal"
)

// fitArray sets a job's shards, within the cluster's limits.
func fitArray(ctx context.Context, job *slurm.Job, p *plan.Plan, parts *journal.Journal, asked int, notify func(string)) error {
	config := slurm.ReadConfig(ctx)
	job.Shards = min(arraySize(p, asked, job.CPUs), max(config.ArrayLimit(), 1))
	job.Missing = missingShards(p, parts, job.Shards)
	room, limit := job.QueueRoom(ctx, config)
	switch needed := min(len(job.Missing), 1) + 1; {
	case limit != "" && room < needed:
		return fmt.Errorf("the cluster's %s leaves room for %s in the queue, and this needs %d; submit again when others have ended",
			limit, text.Count(room, "job"), needed)
	case limit != "":
		job.Shards = room - 1
		job.Missing = missingShards(p, parts, job.Shards)
		notify(fmt.Sprintf("using %s, with more work in each: the cluster's %s leaves room for %d jobs, and one builds the tables",
			text.Count(job.Shards, "shard"), limit, room))
	case job.Shards < asked:
		notify(fmt.Sprintf("using %s: the cluster's array limit or the number of tasks allows no more", text.Count(job.Shards, "shard")))
	}
	return nil
}

// arraySize follows from the whole study, so that submitting again finds the same shards.
func arraySize(p *plan.Plan, asked, cpus int) int {
	const secondsAShard, fewest, most = 600, 2, 200
	whole := statusOf(p, &journal.Journal{})
	usual := min(max(int(math.Ceil(whole.SecondsLeft/secondsAShard/float64(cpus))), fewest), most)
	return max(min(cmp.Or(asked, usual), whole.Tasks), 1)
}

func missingShards(p *plan.Plan, parts *journal.Journal, shards int) []int {
	share := divide(p, shards)
	var missing []int
	for _, c := range p.Cases {
		if isDone(c.ResultKey(), parts) {
			continue
		}
		if shard := share.whole[c]; shard > 0 {
			missing = append(missing, shard)
			continue
		}
		for i, task := range p.Experiment.Tasks(c) {
			if !isDone(task.Key, parts) {
				missing = append(missing, share.owners[c][i])
			}
		}
	}
	slices.Sort(missing)
	return slices.Compact(missing)
}
