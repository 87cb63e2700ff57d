// Package plan checks a study against its files, and expands it into cases.
package plan

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/spec"
)

// maxCases is the most cases that a study may have.
const maxCases = 1_000_000

// Plan is a study that has been checked and expanded into cases.
type Plan struct {
	Study      *spec.Study
	Experiment *kind.Experiment
	// Arms are the study's, with their files loaded.
	Arms      []spec.Variant
	Instances []*instances.Instance
	Cases     []*kind.Case
	// Factors are the parameters that the study sweeps, after "variant" if it has several.
	Factors []string
	// Notes say how files were read, and warn of what may not be meant.
	Notes []string
	// Inputs are the user's files.
	Inputs []Input

	// lists holds the instances of each variant that has its own and, under the empty name, the study's.
	lists       map[string]list
	files       map[string]kind.File            // file parameters, by the path that the study gives
	commands    map[*kind.Command]*kind.Command // as planned, by what the study gives
	noted       map[string]bool
	constrained map[constrained]*instances.Instance
}

// New reads a study's files and checks every case. Any error is in the user's input.
func New(study *spec.Study) (*Plan, error) {
	if err := cmp.Or(study.Check(), study.CheckRequired()); err != nil {
		return nil, err
	}
	p := &Plan{
		Study: study.Clone(), Experiment: study.Experiment, Arms: study.Arms(),
		files: map[string]kind.File{}, commands: map[*kind.Command]*kind.Command{}, noted: map[string]bool{},
	}
	if err := p.loadInstances(); err != nil {
		return nil, err
	}
	if count := p.countCases(); count > maxCases {
		return nil, study.At("",
			fmt.Errorf("the study has %.0f cases, more than the limit of %d; sweep fewer values or split it", count, maxCases))
	}
	if err := p.loadFileParameters(); err != nil {
		return nil, err
	}
	if err := p.loadCommands(); err != nil {
		return nil, err
	}
	p.Arms = p.withLoadedFiles(p.Arms)
	if kept := study.KeptDefaults(); kept != "" {
		p.note("the study was written by an earlier release, and keeps its defaults: " + kept)
	}
	return p, p.expand()
}

// countCases counts in a float, which cannot overflow.
func (p *Plan) countCases() (count float64) {
	for _, arm := range p.Arms {
		combinations := float64(len(p.InstancesOf(arm))) * float64(p.Study.Replicates)
		for _, values := range arm.Sweep {
			combinations *= float64(len(values))
		}
		count += combinations
	}
	return count
}

// ArmsUnder returns Arms under an edition of the defaults, unless the study's own is older.
func (p *Plan) ArmsUnder(defaults int) []spec.Variant {
	return p.withLoadedFiles(p.studyUnder(defaults).Arms())
}

func (p *Plan) studyUnder(defaults int) *spec.Study {
	study := p.Study.Clone()
	study.Defaults = min(study.Defaults, defaults)
	return study
}

// WithDefaults plans the study anew under an earlier edition of the defaults.
func (p *Plan) WithDefaults(defaults int) (*Plan, error) {
	earlier := *p
	earlier.Study, earlier.Arms = p.studyUnder(defaults), p.ArmsUnder(defaults)
	earlier.Cases, earlier.Factors = nil, nil
	earlier.Notes, earlier.noted = slices.Clone(p.Notes), maps.Clone(p.noted)
	if err := earlier.reloadWithoutSetups(); err != nil {
		return nil, err
	}
	return &earlier, earlier.expand()
}

func (p *Plan) note(notes ...string) {
	for _, note := range notes {
		if !p.noted[note] {
			p.Notes = append(p.Notes, note)
			p.noted[note] = true
		}
	}
}
