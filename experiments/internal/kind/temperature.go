package kind

import (
	"maps"
	"math"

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

// GADefaults is ga.Defaults, whose fixed temperature suits times from 1 to 99. A scale
// that was found can make times of any size, so there it grows with them, in whole multiples.
func GADefaults(instance *instances.Instance, objective flowshop.Objective) ga.Config {
	const suitedMeanTime = 50
	config := ga.Defaults(instance.Instance, objective)
	if objective == flowshop.Makespan && !instance.Unit.Implied().IsPlain() {
		config.Search.Temperature *= max(math.Round(instance.MeanTime()/suitedMeanTime), 1)
	}
	return config
}
