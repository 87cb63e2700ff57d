package beam

import (
	"math"
	"testing"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
)

func limitedRun(t *testing.T, evaluations int) *solver.Run {
	run := solver.NewRun(t.Context(), testkit.Uniform(50, 20, 1, 99, 1), flowshop.Makespan)
	run.MaxEvaluations = evaluations
	return run
}

// Where a node costs just what pace assumes, the width must be steady and use up the share.
func TestPaceSpreadsItsShareOverTheLevels(t *testing.T) {
	const levels, budget, until = 100, 10_000_000, 0.7
	run := limitedRun(t, budget)
	run.Count(budget / 5)
	p, nodes := newPace(run, until, levels), 1
	even := 0.5 * budget / (levels * (levels/2 + overhead))
	for level := range levels {
		width := p.width(level, nodes, 1000)
		run.Count(nodes * (levels - level + overhead))
		nodes = min(width, nodes*(levels-level))
		if level > 5 && level < levels*3/4 && math.Abs(float64(width)/even-1) > 0.1 {
			t.Errorf("level %d has the width %d, want about %.0f", level, width, even)
		}
	}
	if run.Spent() > until || run.Spent() < until-0.01 {
		t.Errorf("ended at %.4f of the budget, want just below %v", run.Spent(), until)
	}
}

func TestPaceNarrowsOnlyOnEvidence(t *testing.T) {
	const wanted = 100_000
	for name, c := range map[string]struct {
		until              float64
		nodes, spent, want int
	}{
		"no deadline":          {0, 1000, 900, wanted},
		"no time has passed":   {0.5, 1000, 0, wanted},
		"too little work":      {0.5, 1, 400, wanted},
		"overdue, little work": {0.5, 1, 600, 1},
		"overdue":              {0.5, 1000, 600, 1},
		"time to spare":        {1000, 1000, 1, wanted},
		// 42,000 units took a tenth. Four tenths buy 168,000, less 41,000 for this level, at 9 (4.5 + 32) a width.
		"by hand": {0.5, 1000, 100, 386},
	} {
		run := limitedRun(t, 1000)
		p := newPace(run, c.until, 10)
		p.width(0, c.nodes, wanted)
		run.Count(c.spent)
		if got := p.width(1, c.nodes, wanted); got != c.want {
			t.Errorf("%s: width %d, want %d", name, got, c.want)
		}
	}
}

func TestOnlyAPacedPassEndsWithinTheBudget(t *testing.T) {
	for _, until := range []float64{0, 0.8} {
		run := limitedRun(t, 1_000_000)
		found := NewSearcher(run, DefaultMemory).Search(Pass{Width: 3000, Until: until})
		if (found.Order != nil) != (until > 0) || until > 0 && math.Abs(run.Spent()-until) > 0.1 || run.Proven() {
			t.Errorf("until %v: %v at %.3f of the budget, proven %v", until, found, run.Spent(), run.Proven())
		}
	}
}
