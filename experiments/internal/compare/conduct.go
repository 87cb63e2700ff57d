package compare

import (
	"slices"

	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// conduct is how a setting's runs went, apart from their results.
type conduct struct {
	finished, failed, overran int
	// isPicked says that it was imported with fewer runs than another setting has, which may be its best.
	isPicked bool
}

// unfairness says why the setting must not be named best, or is empty.
func (c conduct) unfairness() string {
	const fewOverruns = 10 // one in so many, as any busy machine has
	switch {
	case c.failed > 0:
		return "runs of it failed"
	case c.overran*fewOverruns > c.finished:
		return "it overran its time limit"
	case c.isPicked:
		return "it was imported with fewer runs than another has"
	}
	return ""
}

func (design Design) conductOf(observations []kind.Observation) map[string]conduct {
	bySetting := map[string]conduct{}
	for _, failure := range design.Failures {
		c := bySetting[failure.Setting]
		c.failed += failure.Runs
		bySetting[failure.Setting] = c
	}
	_, instances := group.By(observations, func(o kind.Observation) string { return o.Instance })
	for _, own := range instances {
		settings, runs := group.By(own, func(o kind.Observation) string { return o.Setting })
		for i, setting := range settings {
			hasMore := func(others []kind.Observation) bool {
				return len(others) > len(runs[i]) && !design.Cases[others[0].Case].Fixed
			}
			c := bySetting[setting]
			c.finished += len(runs[i])
			c.overran += len(slices.DeleteFunc(slices.Clone(runs[i]), func(o kind.Observation) bool { return !o.Overran }))
			c.isPicked = c.isPicked || design.Cases[runs[i][0].Case].Copied && slices.ContainsFunc(runs, hasMore)
			bySetting[setting] = c
		}
	}
	return bySetting
}
