package solve

import (
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/own"
)

// evidence knows which solvers draw no random numbers. A command that gets no seed may choose
// its own, so it takes a few equal runs to show that it does not.
func evidence(c *kind.Case) kind.Evidence {
	const fewRuns = 3
	switch name := solverOf(c); name {
	case importedName:
		e := own.EvidenceOf(c)
		if read, err := own.ReadGroup(solutionsFile.Of(c), c.Instance, c.Settings); err == nil { // planning has read it
			e.Runs = len(read.Listed)
		}
		return e
	case commandName:
		return kind.Evidence{Runs: runs.Of(c), Fixed: !own.IsSeeded(c) && runs.Of(c) >= fewRuns}
	default:
		return kind.Evidence{Runs: runs.Of(c), Fixed: isDeterministic(name)}
	}
}

func isDeterministic(name string) bool { return name == nehName || name == beamName }
