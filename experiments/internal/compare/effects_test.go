package compare

import (
	"fmt"
	"testing"
)

func TestLevelsAreComparedOnTheSameInstances(t *testing.T) {
	levels, groups := groupAlike([]Run{
		{Instance: "a", Setting: "hot", Value: 5}, {Instance: "a", Setting: "cold", Value: 9},
		{Instance: "b", Setting: "cold", Value: -8}, {Instance: "a", Value: 1},
	}, func(run Run) string { return run.Setting })
	if got := fmt.Sprint(levels, values(groups[0]), values(groups[1])); got != "[hot cold] [5] [9]" {
		t.Errorf("got %s", got)
	}
}
