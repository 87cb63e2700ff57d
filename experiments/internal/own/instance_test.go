package own

import (
	"os"
	"testing"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

func TestACommandsFileHasAllThatItsProblemHas(t *testing.T) {
	shop, _ := flowshop.New([][]int{{1, 2}, {3, 4}})
	shop, _ = shop.WithSetups([][][]int{{{0, 5}, {6, 0}}, {{0, 7}, {8, 0}}})
	shop, _ = shop.WithDueDates([]int{10, 20}, []int{2, 9})
	const timesAndSetups = "2 2\n1 2\n3 4\n0 5\n6 0\n0 7\n8 0\n"
	for objective, want := range map[string]string{
		"makespan": timesAndSetups, "tardiness": timesAndSetups + "10 20\n1 1\n", "weighted-tardiness": timesAndSetups + "10 20\n2 9\n",
	} {
		c := &kind.Case{Instance: &instances.Instance{Instance: shop, Name: "shop"}, Settings: kind.Settings{kind.Objective.Name: objective}}
		path, err := writeInstance(t.TempDir(), c)
		if content, _ := os.ReadFile(path); err != nil || string(content) != want {
			t.Errorf("%s: %q and %v, want %q", objective, content, err, want)
		}
	}
}
