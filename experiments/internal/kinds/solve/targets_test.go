package solve

import (
	"testing"

	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/plots/testdata/drawn"
)

func TestTheExpectedTimeCountsTheRunsThatFailed(t *testing.T) {
	// Two of the GA's runs reach 120, after 10 and 20 seconds, and the third gives up after 5.
	table := fed(t, twoSolvers+"\nparameters.target = 120", twoSolversRuns).Table(targetsTable)
	kindtest.Equal(t, "targets", kindtest.Lines(table, settingColumn, targetColumn, triedColumn, reachedColumn, expectedSecondsColumn, expectedEvaluationsColumn),
		[]string{"msxf-ga 120 3 2 17.5 22.5", "neh 120 2 0 - -"})
}

func TestProfilesCountTheInstancesWithinAMargin(t *testing.T) {
	// On ta001 greedy is 10% worse and never at the median. On ta002 both are equal, and it is four times as fast.
	panels := fed(t, "instances = 'ta001..ta002'\nparameters.algorithm = ['msxf-ga', 'greedy']", func(c *kind.Case) []made {
		switch {
		case algorithm.Of(c) == gaName:
			return []made{{trace: [][2]float64{{8, 2000}}}}
		case c.Instance.Name == "ta001":
			return []made{{trace: [][2]float64{{2, 2200}}}}
		}
		return []made{{trace: [][2]float64{{2, 2000}}}}
	}).Figure("profiles")
	shares := func(panel drawn.Panel, line int, margins ...float64) []float64 {
		return group.Map(margins, func(margin float64) float64 { return heightAt(panel.Lines[line].Points, margin) })
	}
	kindtest.Close(t, "quality", append(shares(panels[0], 0, 0.5), shares(panels[0], 1, 0.5, 9.5, 10.5)...), 1, 0.5, 0.5, 1)
	kindtest.Close(t, "speed", append(shares(panels[1], 0, 1.1, 3.9, 4.2), shares(panels[1], 1, 1.1, 4.2)...), 0.5, 0.5, 1, 0.5, 0.5)
}
