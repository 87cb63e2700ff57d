package spec

import (
	"fmt"
	"maps"
	"slices"

	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// asOneCommand keeps a command's list from being taken for a sweep.
func asOneCommand(values []any) []any {
	if len(values) == 1 {
		if word, isWord := values[0].(string); !isWord || word == "auto" {
			return values
		}
	}
	return []any{values}
}

// HasCommands reports whether the study or any variant names a program.
func (s *Study) HasCommands() bool {
	for range Given[*kind.Command](s) {
		return true
	}
	return false
}

// WithCommands returns the study with another command in the place of each.
func (s *Study) WithCommands(replace func(*kind.Command) *kind.Command) *Study {
	replaced := func(sweep Sweep) Sweep {
		sweep = maps.Clone(sweep)
		for name, values := range sweep {
			if command, ok := values[0].(*kind.Command); ok {
				sweep[name] = []any{replace(command)}
			}
		}
		return sweep
	}
	other := *s
	other.sweep, other.variants = replaced(s.sweep), slices.Clone(s.variants)
	for i, v := range s.variants {
		other.variants[i].Sweep = replaced(v.Sweep)
	}
	return &other
}

// defaultIn is DefaultOf for a variant, which may or may not have a command.
func (s *Study) defaultIn(variant Sweep, p kind.Declaration) any {
	if !p.OffWithCommand {
		return s.DefaultOf(p)
	}
	said := maps.Clone(s.sweep)
	maps.Copy(said, variant)
	for _, values := range said {
		if _, isCommand := values[0].(*kind.Command); isCommand {
			return false
		}
	}
	return s.DefaultOf(p)
}

func tomlCommand(c *kind.Command) string {
	return fmt.Sprintf("{ %s = %s, %s = %s, %s = %s, %s = %s }", kind.WordsKey, tomlList(c.Words), kind.FilesKey, tomlList(c.Files),
		kind.FolderKey, tomlValue(c.Folder), kind.CopiesKey, tomlValue(c.Copies))
}
