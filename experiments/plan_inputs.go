package experiments

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"path/filepath"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

func (p *Plan) loadInstances() error {
	byDigest, names := map[string]*instances.Instance{}, map[string]bool{}
	for _, name := range p.study.Instances {
		found, err := instances.Load(name, p.study.Reading)
		if err != nil {
			return p.study.at("instances."+name, err)
		}
		p.note(instances.Notes(found)...)
		if source := found[0].Source; source != nil {
			name = inputPath(p.keep(source.Path, source.Content))
			if len(found) < source.Count {
				name += fmt.Sprintf("#%d", source.Index)
			}
		}
		p.names = append(p.names, name)
		for _, instance := range found {
			if twin := byDigest[instance.Digest]; twin != nil {
				p.note(fmt.Sprintf("%s has the same times as %s, and is taken once", instance.Name, twin.Name))
				continue
			}
			if names[instance.Name] {
				instance.Name += "-" + instance.Digest[:6]
			}
			p.instances = append(p.instances, instance)
			byDigest[instance.Digest] = instance
			names[instance.Name] = true
		}
	}
	return nil
}

// keep remembers a user's file, for the result folder's copy of it.
func (p *Plan) keep(path string, content []byte) kind.File {
	file := kind.File{Path: path, Digest: digestOf(content)}
	p.inputs[inputPath(file)] = content
	return file
}

func digestOf(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}

// loadFileParameters gives every file parameter its full path and its digest.
func (p *Plan) loadFileParameters() error {
	sweeps := []sweep{p.study.sweep}
	for _, arm := range p.arms {
		sweeps = append(sweeps, arm.sweep)
	}
	for _, s := range sweeps {
		for name, values := range s {
			for _, value := range values {
				given, isFile := value.(kind.File)
				if _, loaded := p.files[given.Path]; isFile && !loaded {
					path := given.Path
					if !filepath.IsAbs(path) {
						path = filepath.Join(p.study.Reading.Folder, path)
					}
					content, err := files.Read(path)
					if err != nil {
						return p.study.at("parameters."+name, err)
					}
					p.files[given.Path] = p.keep(path, content)
				}
			}
		}
	}
	p.useLoadedFiles()
	return nil
}

// useLoadedFiles puts them into the arms. The study's own values stay as they were given.
func (p *Plan) useLoadedFiles() {
	for _, arm := range p.arms {
		for _, values := range arm.sweep {
			for i, value := range values {
				if given, isFile := value.(kind.File); isFile {
					values[i] = p.files[given.Path]
				}
			}
		}
	}
}
