package experiments

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// maxCases is the most cases that a study may have.
const maxCases = 1_000_000

// Plan is a study that has been checked and expanded into cases.
type Plan struct {
	// Notes say how files were read, and warn of what may not be meant.
	Notes []string

	study      Study
	experiment *kind.Experiment
	arms       []variant
	instances  []*instances.Instance
	cases      []*kind.Case
	// factors are the parameters that the study sweeps, after "variant" if it has variants.
	factors []string

	names  []string             // the instances as the folder's study.toml names them
	files  map[string]kind.File // file parameters, by the path that the study gives
	inputs map[string][]byte    // the content of users' files, by their path in the folder
	noted  map[string]bool
}

// NewPlan reads a study's files and checks every case. Any error is in the user's input.
func NewPlan(study *Study) (*Plan, error) {
	if err := study.check(); err != nil {
		return nil, err
	}
	p := &Plan{
		study: *study, experiment: study.experiment, arms: study.arms(), files: map[string]kind.File{},
		inputs: map[string][]byte{}, noted: map[string]bool{},
	}
	p.study.sweep = maps.Clone(study.sweep)
	if err := p.loadInstances(); err != nil {
		return nil, err
	}
	count := 0.0
	for _, arm := range p.arms {
		combinations := float64(len(p.instances)) * float64(study.Replicates)
		for _, values := range arm.sweep {
			combinations *= float64(len(values))
		}
		count += combinations
	}
	if count > maxCases {
		return nil, study.at("",
			fmt.Errorf("the study has %.0f cases, more than the limit of %d; sweep fewer values or split it", count, maxCases))
	}
	if err := p.loadFileParameters(); err != nil {
		return nil, err
	}
	if kept := study.keptDefaults(); kept != "" {
		p.note("the study was written by an earlier release, and keeps its defaults: " + kept)
	}
	return p, p.expand()
}

// Instances returns the study's instances.
func (p *Plan) Instances() []*instances.Instance { return p.instances }

func (p *Plan) note(notes ...string) {
	for _, note := range notes {
		if !p.noted[note] {
			p.Notes = append(p.Notes, note)
			p.noted[note] = true
		}
	}
}

func (p *Plan) expand() error {
	if len(p.study.variants) > 1 {
		p.factors = []string{"variant"}
	}
	for _, parameter := range p.experiment.Parameters {
		if slices.ContainsFunc(p.arms, func(arm variant) bool { return len(arm.sweep[parameter.Name]) > 1 }) {
			p.factors = append(p.factors, parameter.Name)
		}
	}
	seen, applied := map[string]bool{}, map[string]bool{}
	for _, instance := range p.instances {
		for _, arm := range p.arms {
			for _, levels := range p.combinations(arm.sweep) {
				c := kind.Case{Instance: instance, Variant: arm.name, Levels: levels, Settings: kind.Settings{}}
				if err := p.settle(&c, arm.sweep, applied); err != nil {
					return p.study.at("parameters", fmt.Errorf("%s: %w", p.label(&c), err))
				}
				for c.Replicate = 1; c.Replicate <= p.study.Replicates; c.Replicate++ {
					// Settings coincide where a swept parameter does not apply.
					if made := kind.NewCase(p.experiment, c, p.study.Seed); !seen[made.ID] {
						p.cases = append(p.cases, made)
						seen[made.ID] = true
					}
				}
			}
		}
	}
	for _, parameter := range p.experiment.Parameters {
		if !applied[parameter.Name] && slices.ContainsFunc(p.arms, func(arm variant) bool {
			return !slices.Equal(arm.sweep[parameter.Name], []any{p.study.defaultOf(parameter)})
		}) {
			p.note(fmt.Sprintf("WARNING: %s has no effect with these settings (%s)", parameter.Name, parameter.Help))
		}
	}
	return nil
}

// combinations multiplies out the parameters that have several values.
func (p *Plan) combinations(s sweep) []kind.Settings {
	all := []kind.Settings{{}}
	for _, name := range p.factors {
		if len(s[name]) < 2 {
			continue
		}
		var longer []kind.Settings
		for _, levels := range all {
			for _, value := range s[name] {
				longer = append(longer, maps.Clone(levels))
				longer[len(longer)-1][name] = value
			}
		}
		all = longer
	}
	return all
}

// settle gives a case its final settings, without those that do not apply.
func (p *Plan) settle(c *kind.Case, s sweep, applied map[string]bool) error {
	for name, values := range s {
		if value, swept := c.Levels[name]; swept && value != nil {
			c.Settings[name] = value
		} else if !swept && values[0] != nil {
			c.Settings[name] = values[0]
		}
	}
	notes, err := p.experiment.Resolve(c.Instance, c.Settings)
	p.note(notes...)
	for _, parameter := range p.experiment.Parameters {
		if parameter.Applies == nil || parameter.Applies(c.Settings) {
			applied[parameter.Name] = true
		} else {
			delete(c.Settings, parameter.Name)
			delete(c.Levels, parameter.Name)
		}
	}
	return err
}

// level returns a case's level of a factor, or "" where the factor does not apply.
func level(c *kind.Case, factor string) string {
	if value, swept := c.Levels[factor]; swept {
		return kind.Format(value)
	} else if factor == "variant" {
		return c.Variant
	}
	return ""
}

// setting says how a case differs from the others of its instance.
func (p *Plan) setting(c *kind.Case) string {
	var parts []string
	for _, factor := range p.factors {
		value := level(c, factor)
		if _, isName := c.Levels[factor].(string); value != "" && !isName && factor != "variant" {
			value = factor + "=" + value
		}
		if value != "" {
			parts = append(parts, value)
		}
	}
	return strings.Join(parts, ", ")
}

func (p *Plan) label(c *kind.Case) string {
	label := c.Instance.Name
	if setting := p.setting(c); setting != "" {
		label += " (" + setting + ")"
	}
	if c.Replicate > 0 && p.study.Replicates > 1 {
		label += fmt.Sprintf(", replicate %d", c.Replicate)
	}
	return label
}

// identity returns the cells that a case gives to every row of its tables.
func identity(c *kind.Case) tables.Row {
	row := tables.Row{
		"case_id": c.ID, "instance": c.Instance.Name, "jobs": c.Instance.Jobs(), "machines": c.Instance.Machines(),
		"replicate": c.Replicate, "variant": kind.Nullable(c.Variant, c.Variant != ""),
	}
	for name, value := range c.Settings {
		row[name] = kind.Cell(value)
	}
	return row
}
