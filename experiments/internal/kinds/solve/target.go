package solve

import (
	"fmt"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// scaleTarget takes the target to the units of the whole times. It rounds down, as a run ends at the target or below.
func scaleTarget(unit instances.Unit, s kind.Settings) error {
	var own float64
	switch given := s[target.Name].(type) {
	case nil:
		return nil
	case int:
		own = float64(given)
	case float64:
		if unit.IsPlain() {
			return fmt.Errorf("target must be a whole number where the times are whole or --scale is given, not %v", given)
		}
		own = given
	case kind.Clock:
		if !unit.Clock {
			return fmt.Errorf("the target %s is a duration, which takes a file of durations and no --scale", given)
		}
		own = given.Hours()
	}
	s[target.Name] = int(min(unit.Scaled(own), target.Max))
	return nil
}
