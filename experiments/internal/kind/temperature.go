package kind

import (
	"fmt"
	"maps"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/ga"
)

// InFileUnits ends the help of a parameter that is a time.
const InFileUnits = "; give it in the file's units (hours for durations) or, with --scale, scaled, as the tables hold it"

// ScaleTemperature takes a temperature that the user gave to the units of the instance's whole times.
func ScaleTemperature(instance *instances.Instance, s Settings) {
	if Temperature.IsSet(s) {
		s[Temperature.Name] = instance.Unit.Implied().Scaled(Temperature.Of(s))
	}
}

// AsStated returns the case with its temperature as a user would give it.
func (c *Case) AsStated() *Case {
	stated := *c
	stated.Settings = maps.Clone(c.Settings)
	if Temperature.IsSet(c) {
		stated.Settings[Temperature.Name] = c.Instance.Unit.Implied().Own(Temperature.Of(c))
	}
	return &stated
}

// EarlierGATemperature returns the default of the first release, which took no account
// of the size of the times, with a note if today's is another.
func EarlierGATemperature(instance *instances.Instance, objective flowshop.Objective) (temperature float64, notes []string) {
	temperature = ga.Defaults(instance.Instance, objective).Search.Temperature
	if temperature != ga.ScaledDefaults(instance.Instance, objective).Search.Temperature {
		notes = []string{fmt.Sprintf(
			"the GA keeps an earlier release's temperature of %v, which is too low for these times; a new study in a new folder scales it", temperature)}
	}
	return temperature, notes
}
