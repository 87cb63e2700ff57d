package solve

import (
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// scaleTarget takes the target to the units of the whole times. It rounds down, as a run ends at the target or below.
func scaleTarget(unit instances.Unit, s kind.Settings) {
	if target.IsSet(s) {
		s[target.Name] = int(min(unit.Scaled(float64(target.Of(s))), target.Max))
	}
}
