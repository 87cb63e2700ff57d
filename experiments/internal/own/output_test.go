package own

import (
	"fmt"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
)

func TestTheLastOrderPrintedCounts(t *testing.T) {
	const right = "[2 0 1 5 4 3]"
	c := &kind.Case{Instance: kindtest.Instance("uniform-6x4-s1"), Settings: kind.Settings{"objective": "makespan"}}
	c.Instance.JobNames = []string{"2", "3", "4", "5", "6", "7"}
	for output, want := range map[string]string{
		"3 1 2 6 5 4":                    right,
		"[2, 0, 1, 5, 4, 3]\r\n\r\n":     right,
		"1 2 3 4 5 6\n3 1 2 6 5 4\n":     right,
		"partial 1 2 3 4\n3 1 2 6 5 4\n": right,
		"3\n1\n2\n6\n5\n4\n":             right,
		"3 1 2\n6 5 4\n":                 right,
		"493 3 1 2 6 5 4\n":              right,
		"3 1 2 6 5 4\n493 0.25\n":        right,

		`{"makespan": 493, "order": [3, 1, 2, 6, 5, 4]}`:                             right,
		"instance: /tmp/x.txt\nbest 515: 1 3 2 6 4 5\nbest 493: 3 1 2 6 5 4\ndone\n": right,

		"":                           "printed no order",
		"out of memory\n":            "printed no valid order: no order of 6 jobs was found",
		"3 1 2 6 5 5\n":              "printed a wrong order: job 5 is repeated",
		"3 1 2 6 5 9\n":              "job 9 is out of range",
		"7 6 5 4 3 2\n":              "job 7 is out of range",
		"1 2 3 4 5 6\n3 1\n":         "printed a wrong order: job 2 is missing",
		"1 2 3 4 5 6\n3 1 2 6 5 5\n": "printed a wrong order: job 5 is repeated",
	} {
		order, err := lastOrder(output, t.TempDir(), c)
		got := fmt.Sprint(order)
		if err != nil {
			got = err.Error()
		}
		if !strings.HasSuffix(got, want) && !strings.Contains(got, want+":") {
			t.Errorf("%q gave %s, want %s", output, got, want)
		}
	}
}
