package plan

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/spec"
)

// loadCommands finds the folder and the files of every command. It starts none.
func (p *Plan) loadCommands() error {
	for key, given := range spec.Given[*kind.Command](p.Study) {
		c, err := p.loadCommand(*given)
		if err != nil {
			return p.Study.At(key, fmt.Errorf("command: %w", err))
		}
		p.commands[given] = c
		p.note("command: " + c.Describe())
		site := c.Sites[len(c.Sites)-1]
		for i, name := range c.Files {
			file := kind.LoadedFile(filepath.Join(site.Folder, name), c.Digests[i])
			file.Place = path.Join(placeOfCopies(c), name)
			p.Inputs = append(p.Inputs, Input{File: file, IsProgram: site.States[i].Mode()&0o111 != 0})
		}
	}
	return nil
}

func (p *Plan) loadCommand(c kind.Command) (_ *kind.Command, err error) {
	c.Folder, err = filepath.Abs(p.beside(c.Folder))
	if err != nil {
		return nil, err
	}
	source := c.Folder
	if c.Copies == "" {
		p.note(findFiles(&c)...)
	} else {
		source, err = filepath.Abs(p.beside(c.Copies))
		if err != nil {
			return nil, err
		}
	}
	site, digests, err := readSite(source, c.Files)
	if err != nil {
		return nil, err
	}
	c.Digests, c.Sites = digests, []kind.Site{site}
	if source == c.Folder {
		return &c, nil
	}
	// The original comes first, since it also has what the command needs and does not name.
	if original, own, err := readSite(c.Folder, c.Files); err == nil && slices.Equal(own, digests) {
		c.Sites = []kind.Site{original, site}
	}
	return &c, nil
}

func readSite(folder string, names []string) (site kind.Site, digests []string, err error) {
	if info, err := os.Stat(folder); err != nil || !info.IsDir() {
		return site, nil, fmt.Errorf("there is no folder %q", folder)
	}
	site.Folder = folder
	for _, name := range names {
		state, err := os.Stat(filepath.Join(folder, name))
		if err != nil || !state.Mode().IsRegular() {
			return site, nil, fmt.Errorf("there is no file %q in %q", name, folder)
		}
		content, err := files.Read(filepath.Join(folder, name))
		if err != nil {
			return site, nil, err
		}
		site.States = append(site.States, state)
		digests = append(digests, kind.DigestOf(content))
	}
	return site, digests, nil
}

// placeOfCopies is deep enough that a name such as ../bin/solver stays among the command's own copies.
func placeOfCopies(c *kind.Command) string {
	const digits = 12
	depth := 0
	for _, name := range c.Files {
		depth = max(depth, strings.Count(path.Clean(filepath.ToSlash(name))+"/", "../"))
	}
	return c.Digest()[:digits] + strings.Repeat("/_", depth)
}

// asKept returns a command as a result folder's own study has it.
func asKept(c kind.Command, pathOf func(kind.File) string) *kind.Command {
	c.Copies = "."
	if len(c.Files) > 0 {
		c.Copies = pathOf(kind.File{Place: placeOfCopies(&c)})
	}
	return &c
}
