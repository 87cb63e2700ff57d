// Package experiments runs studies: study -> cases -> tasks -> tables -> figures
// and report, in a result folder that can be resumed, extended and shared.
package experiments

import (
	"slices"

	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/atlas"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/landscape"
	"github.com/bigvalley/bigvalley/experiments/internal/network"
	"github.com/bigvalley/bigvalley/experiments/internal/relink"
	"github.com/bigvalley/bigvalley/experiments/internal/solve"
	"github.com/bigvalley/bigvalley/experiments/internal/walk"
)

var registry = []*kind.Experiment{
	landscape.Experiment,
	landscape.Analyze,
	solve.Experiment,
	walk.Experiment,
	network.Experiment,
	relink.Experiment,
	atlas.Experiment,
}

func lookUp(experiment string) (*kind.Experiment, error) {
	var names []string
	for _, e := range registry {
		names = append(names, e.Name)
	}
	name, err := text.Choose("experiment", experiment, names)
	if err != nil {
		return nil, err
	}
	return registry[slices.Index(names, name)], nil
}

func parameterOf(e *kind.Experiment, name string) (kind.Parameter, error) {
	var names []string
	for _, p := range e.Parameters {
		names = append(names, p.Name)
	}
	name, err := text.Choose("parameter", name, names)
	if err != nil {
		return kind.Parameter{}, err
	}
	return e.Parameters[slices.Index(names, name)], nil
}

// Parameter describes a parameter of an experiment, for help texts.
type Parameter struct {
	Name, Help string
	// Type is int, number, duration, name, bool or file.
	Type string
	// Default is the default value, or says how it is chosen.
	Default string
	Choices []string
}

// Parameters lists an experiment's parameters. The experiments are landscape,
// analyze, solve, walk, network, relink and atlas.
func Parameters(experiment string) ([]Parameter, error) {
	e, err := lookUp(experiment)
	if err != nil {
		return nil, err
	}
	var parameters []Parameter
	for _, p := range e.Parameters {
		described := Parameter{p.Name, p.Help, string(p.Type), p.Auto, p.Choices}
		if p.Default != nil {
			described.Default = kind.Format(p.Default)
		}
		parameters = append(parameters, described)
	}
	return parameters, nil
}
