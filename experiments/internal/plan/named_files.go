package plan

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// What a command writes must not count among its files, or each run would change the study.
var (
	outputOption = regexp.MustCompile(`(?i)^--?(o|(out|output|log|trace|stats)([-_]?(file|path|to))?)$`)
	outputName   = regexp.MustCompile(`(?i)\.(log|err|tmp|pid)$`)
)

// findFiles adds the files that a command's words name by a relative path.
func findFiles(c *kind.Command) (notes []string) {
	c.Words = slices.Clone(c.Words)
	program := c.Words[0]
	if _, err := exec.LookPath(filepath.Join(c.Folder, program)); err == nil && filepath.Base(program) == program {
		c.Words[0] = "./" + program // so that it cannot pass for one on the PATH
	}
	names := slices.Clone(c.Files)
	for _, name := range namesIn(c) {
		info, err := os.Stat(filepath.Join(c.Folder, name))
		switch {
		case err != nil || !info.Mode().IsRegular() || filepath.IsAbs(name):
		case info.Size() > files.MaxSize:
			notes = append(notes, fmt.Sprintf("WARNING: %q is larger than %d MB, so it is not copied and a change in it goes unnoticed",
				name, files.MaxSize>>20))
		default:
			names = append(names, name)
		}
	}
	for i, name := range names {
		names[i] = filepath.ToSlash(filepath.Clean(name))
	}
	slices.Sort(names)
	c.Files = slices.Compact(names)
	return notes
}

// namesIn lists the words that could name an input, also after the = of an option.
func namesIn(c *kind.Command) (names []string) {
	if program := c.Words[0]; filepath.Base(program) != program && !isInVirtualEnvironment(filepath.Join(c.Folder, program)) {
		names = append(names, program)
	}
	for i, name := range c.Words[1:] {
		option := c.Words[i]
		if before, value, found := strings.Cut(name, "="); found && strings.HasPrefix(name, "-") {
			option, name = before, value
		}
		if !outputOption.MatchString(option) && !outputName.MatchString(name) {
			names = append(names, name)
		}
	}
	return names
}

// isInVirtualEnvironment recognises a Python that finds its packages by its place, so that a copy would not do.
func isInVirtualEnvironment(program string) bool {
	_, err := os.Stat(filepath.Join(program, "..", "..", "pyvenv.cfg"))
	return err == nil
}
