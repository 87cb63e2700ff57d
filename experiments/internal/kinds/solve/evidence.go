package solve

import "github.com/bigvalley/bigvalley/experiments/internal/kind"

// evidence knows which solvers draw no random numbers.
func evidence(c *kind.Case) kind.Evidence {
	name := algorithm.Of(c)
	return kind.Evidence{Runs: runs.Of(c), Fixed: name == nehName || name == beamName}
}
