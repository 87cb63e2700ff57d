package plan

import (
	"fmt"
	"maps"
	"slices"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/spec"
)

func (p *Plan) expand() error {
	p.constrained = map[constrained]*instances.Instance{}
	if len(p.Arms) > 1 {
		p.Factors = []string{variantFactor}
	}
	for _, parameter := range p.Experiment.Parameters {
		if slices.ContainsFunc(p.Arms, func(arm spec.Variant) bool { return len(arm.Sweep[parameter.Name]) > 1 }) {
			p.Factors = append(p.Factors, parameter.Name)
		}
	}
	seen, applied := map[string]bool{}, map[string]bool{}
	for _, instance := range p.Instances {
		for _, arm := range p.Arms {
			if !p.listOf(arm).has[instance] {
				continue
			}
			for _, levels := range p.combinations(arm.Sweep) {
				c := kind.Case{Instance: instance, Variant: arm.Name, Levels: levels, Settings: settingsOf(levels, arm.Sweep)}
				if err := p.addCases(c, seen, applied); err != nil {
					return p.Study.At(arm.Key(), fmt.Errorf("%s: %w", p.Label(&c), err))
				}
			}
		}
	}
	p.warnOfIdleParameters(applied)
	return nil
}

func (p *Plan) addCases(whole kind.Case, seen, applied map[string]bool) error {
	if err := p.pose(&whole); err != nil {
		return err
	}
	cases, err := p.divide(whole)
	if err != nil {
		return err
	}
	for _, c := range cases {
		if err := p.settle(&c, applied); err != nil {
			return err
		}
		replicates := p.replicatesOf(c.Settings)
		for c.Replicate = 1; c.Replicate <= replicates; c.Replicate++ {
			// Settings coincide where a swept parameter does not apply.
			if made := kind.NewCase(p.Experiment, c, p.Study.Seed); !seen[made.ID] {
				p.Cases = append(p.Cases, made)
				seen[made.ID] = true
			}
		}
	}
	return nil
}

// replicatesOf keeps copies of the same runs from passing for more evidence.
func (p *Plan) replicatesOf(s kind.Settings) int {
	for _, parameter := range p.Experiment.Parameters {
		if parameter.Unrepeatable && s[parameter.Name] != nil && p.Study.Replicates > 1 {
			p.note(fmt.Sprintf("a case with %s has one replicate, since others would be the same", parameter.Name))
			return 1
		}
	}
	return p.Study.Replicates
}

// divide sweeps the values that only a case's files know.
func (p *Plan) divide(whole kind.Case) (cases []kind.Case, err error) {
	if p.Experiment.Divide == nil {
		return []kind.Case{whole}, nil
	}
	parameter, values, err := p.Experiment.Divide(whole.Instance, whole.Settings)
	if parameter == "" {
		return []kind.Case{whole}, err
	}
	if !slices.Contains(p.Factors, parameter) {
		p.Factors = append(p.Factors, parameter)
	}
	for _, value := range values {
		c := whole
		c.Levels, c.Settings = maps.Clone(whole.Levels), maps.Clone(whole.Settings)
		c.Levels[parameter], c.Settings[parameter] = value, value
		cases = append(cases, c)
	}
	return cases, err
}

func (p *Plan) warnOfIdleParameters(applied map[string]bool) {
	for _, parameter := range p.Experiment.Parameters {
		if !applied[parameter.Name] && slices.ContainsFunc(p.Arms, func(arm spec.Variant) bool {
			return p.Study.IsGiven(parameter.Name) || !slices.Equal(arm.Sweep[parameter.Name], []any{p.Study.DefaultOf(parameter)})
		}) {
			p.note(fmt.Sprintf("WARNING: %s has no effect with these settings (%s)", parameter.Name, parameter.Help))
		}
	}
}

// combinations multiplies out the parameters that have several values.
func (p *Plan) combinations(s spec.Sweep) []kind.Settings {
	all := []kind.Settings{{}}
	for _, name := range p.Factors {
		if len(s[name]) < 2 {
			continue
		}
		var longer []kind.Settings
		for _, levels := range all {
			for _, value := range s[name] {
				extended := maps.Clone(levels)
				extended[name] = value
				longer = append(longer, extended)
			}
		}
		all = longer
	}
	return all
}

func settingsOf(levels kind.Settings, s spec.Sweep) kind.Settings {
	settings := kind.Settings{}
	for name, values := range s {
		if value, swept := levels[name]; swept && value != nil {
			settings[name] = value
		} else if !swept && values[0] != nil {
			settings[name] = values[0]
		}
	}
	return settings
}

// settle gives a case its final settings, without those that do not apply.
func (p *Plan) settle(c *kind.Case, applied map[string]bool) error {
	resolve := p.Experiment.Resolve
	if p.Study.ResolvesAsEarlier() {
		resolve = p.Experiment.ResolveEarlier
	}
	notes, err := resolve(c.Instance, c.Settings)
	p.note(notes...)
	for _, parameter := range p.Experiment.Parameters {
		if parameter.Applies == nil || parameter.Applies(c.Settings) {
			applied[parameter.Name] = true
		} else {
			delete(c.Settings, parameter.Name)
			delete(c.Levels, parameter.Name)
		}
	}
	return err
}
