// Package experiments runs studies: study -> cases -> tasks -> tables -> figures
// and report, in a result folder that can be resumed, extended and shared.
//
// It is the public face of the packages under internal, which docs/extending.md maps.
package experiments

import (
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/atlas"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/census"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/network"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/relink"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/solve"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/walk"
)

var kinds = kind.Registry{
	landscape.Experiment,
	landscape.Analyze,
	solve.Experiment,
	walk.Experiment,
	network.Experiment,
	relink.Experiment,
	atlas.Experiment,
	census.Experiment,
}

// Parameter describes a parameter of an experiment, for help texts.
type Parameter struct {
	Name, Help string
	// Type is int, number, duration, name, bool, file, text or command.
	Type string
	// Default is the default value, or says how it is chosen.
	Default string
	Choices []string
	// Topic is its heading in help. The main parameters have none.
	Topic string
}

// Parameters lists an experiment's parameters. The experiments are landscape,
// analyze, solve, walk, network, relink, atlas and census.
func Parameters(experiment string) ([]Parameter, error) {
	e, err := kinds.Find(experiment)
	if err != nil {
		return nil, err
	}
	var parameters []Parameter
	for _, p := range e.Parameters {
		described := Parameter{p.Name, p.Help, string(p.Type), p.Auto, p.Choices, p.Topic}
		if p.Default != nil {
			described.Default = kind.Format(p.Default)
		}
		parameters = append(parameters, described)
	}
	return parameters, nil
}
