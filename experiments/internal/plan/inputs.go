package plan

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/spec"
)

// Input is a user's file, of which the result folder keeps a copy.
type Input struct {
	kind.File
	// IsProgram says that the copy must be executable.
	IsProgram bool
	// content is nil for a parameter's file, which may be large and is read again.
	content []byte
}

// Content returns what the file held when the study was planned.
func (in Input) Content() ([]byte, error) {
	if in.content != nil {
		return in.content, nil
	}
	content, err := files.Read(in.Path)
	if err == nil && kind.DigestOf(content) != in.Digest {
		err = fmt.Errorf("%s has changed since it was read; let its writer finish, and start again", in.Path)
	}
	return content, err
}

// source is an entry of the study's instances: a name, or a file with what follows its name.
type source struct {
	name string
	file *kind.File
}

// TOML writes the study with every default filled in, and with its files at the paths of pathOf.
func (p *Plan) TOML(pathOf func(kind.File) string) []byte {
	names := group.Map(p.sources, func(s source) string {
		if s.file == nil {
			return s.name
		}
		return pathOf(*s.file) + s.name
	})
	study := p.Study.WithCommands(func(given *kind.Command) *kind.Command { return asKept(*p.commands[given], pathOf) })
	return study.TOML(names, func(given kind.File) string { return pathOf(p.files[given.Path]) })
}

func (p *Plan) loadInstances() error {
	reading := p.Study.Reading
	reading.IgnoreSetups = reading.IgnoreSetups || p.Study.Earlier
	var all []*instances.Instance
	for _, name := range p.Study.Instances {
		found, err := instances.Load(name, reading)
		if err != nil {
			return p.Study.At("instances."+name, err)
		}
		p.note(instances.Notes(found)...)
		all = append(all, found...)
		_, byFile := group.By(found, fileOf)
		for _, ofFile := range byFile {
			p.sources = append(p.sources, p.sourceOf(name, ofFile))
		}
	}
	p.takeOnce(all)
	p.note(p.Study.Reading.Idle(all)...)
	if hasIgnored := (instances.Options{IgnoreSetups: true}).Idle(all) == nil; hasIgnored && !p.Study.Reading.IgnoreSetups {
		p.Study.Reading.IgnoreSetups = true
		p.note("WARNING: the study comes from an earlier release, and still leaves its files' setup times out; a new study in a new folder uses them")
	}
	return nil
}

// reloadWithoutSetups reads the files as the first release did, if that makes a difference.
func (p *Plan) reloadWithoutSetups() error {
	if !slices.ContainsFunc(p.Instances, func(in *instances.Instance) bool { return in.Source != nil && in.HasSetups() }) {
		return nil
	}
	p.Instances, p.sources = nil, nil
	p.Inputs = slices.DeleteFunc(slices.Clone(p.Inputs), func(in Input) bool { return in.content != nil })
	return p.loadInstances()
}

// takeOnce gives the study each distinct instance, under a name of its own.
func (p *Plan) takeOnce(all []*instances.Instance) {
	byDigest, names, usesDueDates := map[string]*instances.Instance{}, map[string]bool{}, p.UsesDueDates()
	for _, instance := range all {
		digest := instance.Digest
		if usesDueDates && instance.DueDigest != "" {
			instance.Name = instance.OwnName
			digest = kind.DigestOf([]byte(digest + instance.DueDigest))
		}
		if twin := byDigest[digest]; twin != nil {
			p.note(twinNote(instance, twin))
			continue
		}
		if names[instance.Name] {
			instance.Name += "-" + digest[:6]
		}
		p.Instances = append(p.Instances, instance)
		byDigest[digest] = instance
		names[instance.Name] = true
	}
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

// loadFileParameters gives every file parameter its full path and its digest.
func (p *Plan) loadFileParameters() error {
	for key, given := range spec.Given[kind.File](p.Study) {
		if _, loaded := p.files[given.Path]; loaded {
			continue
		}
		path := p.beside(given.Path)
		content, err := files.Read(path)
		if err != nil {
			return p.Study.At(key, err)
		}
		p.files[given.Path] = kind.LoadedFile(path, kind.DigestOf(content))
		p.Inputs = append(p.Inputs, Input{File: p.files[given.Path]})
	}
	p.markNamesakes()
	return nil
}

// beside takes a relative path from the study's folder.
func (p *Plan) beside(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(p.Study.Reading.Folder, path)
}

// markNamesakes keeps ig/out.txt and ga/out.txt apart in tables and labels.
func (p *Plan) markNamesakes() {
	digests := map[string]map[string]bool{}
	for _, file := range p.files {
		if digests[file.Base()] == nil {
			digests[file.Base()] = map[string]bool{}
		}
		digests[file.Base()][file.Digest] = true
	}
	for path, file := range p.files {
		file.HasNamesake = len(digests[file.Base()]) > 1
		p.files[path] = file
	}
}

// withLoadedFiles changes only the arms. The study's own values stay as they were given.
func (p *Plan) withLoadedFiles(arms []spec.Variant) []spec.Variant {
	for _, arm := range arms {
		for _, values := range arm.Sweep {
			for i, value := range values {
				switch given := value.(type) {
				case kind.File:
					values[i] = p.files[given.Path]
				case *kind.Command:
					values[i] = p.commands[given]
				}
			}
		}
	}
	return arms
}
