package plan

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/spec"
)

// list is the instances of the study, or of a variant that has its own.
type list struct {
	sources []source
	has     map[*instances.Instance]bool
}

func (p *Plan) listOf(arm spec.Variant) list {
	if arm.Instances == nil {
		return p.lists[""]
	}
	return p.lists[arm.Name]
}

// InstancesOf returns those of Instances that a variant runs on.
func (p *Plan) InstancesOf(arm spec.Variant) []*instances.Instance {
	has := p.listOf(arm).has
	return slices.DeleteFunc(slices.Clone(p.Instances), func(in *instances.Instance) bool { return !has[in] })
}

// source is an entry of the study's instances: a name, or a file with what follows its name.
type source struct {
	name string
	file *kind.File
}

// TOML writes the study with every default filled in, and with its files at the paths of pathOf.
func (p *Plan) TOML(pathOf func(kind.File) string) []byte {
	names := map[string][]string{}
	for variant, listed := range p.lists {
		names[variant] = group.Map(listed.sources, func(s source) string {
			if s.file == nil {
				return s.name
			}
			return pathOf(*s.file) + s.name
		})
	}
	study := p.Study.WithCommands(func(given *kind.Command) *kind.Command { return asKept(*p.commands[given], pathOf) })
	return study.TOML(names, func(given kind.File) string { return pathOf(p.files[given.Path]) })
}

func (p *Plan) loadInstances() error {
	p.lists = map[string]list{}
	taken := distinct{map[string]*instances.Instance{}, map[string]bool{}, p.UsesDueDates()}
	var all []*instances.Instance
	for _, arm := range slices.Concat([]spec.Variant{{Instances: p.Study.Instances}}, p.Arms) {
		if arm.Instances == nil {
			continue
		}
		found, sources, err := p.load(arm)
		if err != nil {
			return err
		}
		all = append(all, found...)
		p.lists[arm.Name] = list{sources, p.takeOnce(found, taken)}
	}
	p.note(p.Study.Reading.Idle(all)...)
	if hasIgnored := (instances.Options{IgnoreSetups: true}).Idle(all) == nil; hasIgnored && !p.Study.Reading.IgnoreSetups {
		p.Study.Reading.IgnoreSetups = true
		p.note("WARNING: the study comes from an earlier release, and still leaves its files' setup times out; a new study in a new folder uses them")
	}
	return nil
}

func (p *Plan) load(arm spec.Variant) (all []*instances.Instance, sources []source, err error) {
	reading, key := p.Study.Reading, "instances."
	reading.IgnoreSetups = reading.IgnoreSetups || p.Study.Defaults == spec.FirstDefaults
	if arm.Name != "" {
		key = arm.Key() + "." + key
	}
	for _, name := range arm.Instances {
		found, err := instances.Load(name, reading)
		if err != nil {
			return nil, nil, p.Study.At(key+name, err)
		}
		p.note(instances.Notes(found)...)
		all = append(all, found...)
		_, byFile := group.By(found, fileOf)
		for _, ofFile := range byFile {
			sources = append(sources, p.sourceOf(name, ofFile))
		}
	}
	return all, sources, nil
}

// reloadWithoutSetups reads the files as the first release did, if that makes a difference.
func (p *Plan) reloadWithoutSetups() error {
	hasSetupsFromFile := func(in *instances.Instance) bool { return in.Source != nil && in.HasSetups() }
	if p.Study.Defaults != spec.FirstDefaults || !slices.ContainsFunc(p.Instances, hasSetupsFromFile) {
		return nil
	}
	p.Instances = nil
	p.Inputs = slices.DeleteFunc(slices.Clone(p.Inputs), func(in Input) bool { return in.content != nil })
	return p.loadInstances()
}

// distinct is the instances that the study has so far.
type distinct struct {
	byDigest     map[string]*instances.Instance
	names        map[string]bool
	usesDueDates bool
}

// takeOnce gives the study each distinct instance of a list, under a name of its own. It returns those that stand for the list's.
func (p *Plan) takeOnce(listed []*instances.Instance, taken distinct) map[*instances.Instance]bool {
	has := map[*instances.Instance]bool{}
	for _, instance := range listed {
		digest := instance.Digest
		if taken.usesDueDates && instance.DueDigest != "" {
			instance.Name = instance.OwnName
			digest = kind.DigestOf([]byte(digest + instance.DueDigest))
		}
		if twin := taken.byDigest[digest]; twin != nil {
			if has[twin] || twin.Name != instance.Name { // two lists may well name the same instance
				p.note(twinNote(instance, twin))
			}
			has[twin] = true
			continue
		}
		if taken.names[instance.Name] {
			instance.Name += "-" + digest[:6]
		}
		p.Instances = append(p.Instances, instance)
		taken.byDigest[digest] = instance
		taken.names[instance.Name] = true
		has[instance] = true
	}
	return has
}

func fileOf(instance *instances.Instance) string {
	if instance.Source == nil {
		return ""
	}
	return instance.Source.Path
}

func twinNote(dropped, kept *instances.Instance) string {
	note := fmt.Sprintf("%s has the same times as %s, and is taken once", dropped.Name, kept.Name)
	if dropped.LeftOut == kept.LeftOut && dropped.Unit.Own(1) == kept.Unit.Own(1) {
		return note
	}
	if kept.Source == nil {
		return fmt.Sprintf("WARNING: %s, as the built-in instance", note)
	}
	return fmt.Sprintf("WARNING: %s, with the units and the parts left out of %s", note, kept.Source.Path)
}

func (p *Plan) sourceOf(name string, found []*instances.Instance) source {
	from := found[0].Source
	if from == nil {
		return source{name: name}
	}
	s := source{file: new(kind.LoadedFile(from.Path, kind.DigestOf(from.Content)))}
	p.Inputs = append(p.Inputs, Input{File: *s.file, content: from.Content})
	if len(found) < from.Count {
		s.name = fmt.Sprintf("#%d", from.Index)
	}
	s.name += from.Additions
	return s
}
