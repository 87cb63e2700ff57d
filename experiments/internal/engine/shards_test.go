package engine_test

import (
	"math"
	"slices"
	"testing"

	"github.com/bigvalley/bigvalley/experiments/internal/engine"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
)

func TestHostsWhoseCostsDifferInTheLastBitsAgreeOnTheShards(t *testing.T) {
	firstShard := func(lastBits float64) (done []int) {
		e := kindtest.Toy(func(_ *kind.Work, c *kind.Case, run int) error {
			done = append(done, 100*kindtest.Size.Of(c)+run)
			return nil
		})
		exact := e.Tasks
		e.Tasks = func(c *kind.Case) []kind.Task {
			tasks := exact(c)
			for i := range tasks {
				tasks[i].Cost *= 1 + lastBits*math.Sin(float64(i+kindtest.Size.Of(c)))
			}
			return tasks
		}
		_, _, err := observed(t.Context(), kindtest.Folder(t, e), uneven, engine.Options{Shard: 1, Shards: 5})
		slices.Sort(done)
		return kindtest.Must(done, err)
	}
	kindtest.Equal(t, "the first shard", firstShard(1e-15), firstShard(0))
}
