package plan

import (
	"fmt"
	"path/filepath"

	"github.com/bigvalley/bigvalley/data/files"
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
