package spec

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// TOML writes the study with every default filled in, and with its files at the paths of pathOf.
// It takes the instances from a map by the variants' names, in which the study's own have the empty name.
func (s *Study) TOML(instances map[string][]string, pathOf func(kind.File) string) []byte {
	out := fmt.Appendf(nil, "experiment = %s\n", tomlValue(s.Experiment.Name))
	if s.Description != "" {
		out = fmt.Appendf(out, "description = %s\n", tomlValue(s.Description))
	}
	if len(s.Instances) > 0 {
		out = fmt.Appendf(out, "instances = %s\n", tomlList(instances[""]))
	}
	out = fmt.Appendf(out, "replicates = %d\nseed = %d\n", s.Replicates, s.Seed)
	if s.ResolvesAsEarlier() {
		out = fmt.Appendf(out, "%s = %d # \"auto\" means what it did in the first release\n", defaultsKey.Name, FirstDefaults)
	}
	for _, setting := range s.Reading.Settings() {
		if *setting.Value != "" {
			out = fmt.Appendf(out, "%s = %s\n", keyOf(setting), tomlValue(*setting.Value))
		}
	}
	if s.Reading.Scale != 0 {
		out = fmt.Appendf(out, "scale = %s\n", tomlValue(s.Reading.Scale))
	}
	if s.Reading.IgnoreSetups {
		out = fmt.Appendf(out, "%s = true\n", ignoreSetupsKey.Name)
	}
	out = append(out, "\n[parameters]\n"...)
	for _, parameter := range s.Experiment.Parameters {
		values := s.sweep[parameter.Name]
		if values == nil {
			values = []any{s.defaultIn(nil, parameter)}
		}
		out = appendParameter(out, parameter, values, pathOf)
	}
	for _, v := range s.variants {
		out = fmt.Appendf(out, "\n[variants.%s]\n", tomlValue(v.Name))
		if v.Instances != nil {
			out = fmt.Appendf(out, "instances = %s\n", tomlList(instances[v.Name]))
		}
		for _, parameter := range s.Experiment.Parameters {
			values, own := v.Sweep[parameter.Name], s.defaultIn(v.Sweep, parameter)
			if values == nil && s.sweep[parameter.Name] == nil && own != s.defaultIn(nil, parameter) {
				values = []any{own}
			}
			if values != nil {
				out = appendParameter(out, parameter, values, pathOf)
			}
		}
	}
	return out
}

func appendParameter(out []byte, parameter kind.Declaration, values []any, pathOf func(kind.File) string) []byte {
	var written []any
	for _, value := range values {
		if file, ok := value.(kind.File); ok {
			value = pathOf(file)
		}
		written = append(written, value)
	}
	switch {
	case len(values) > 1:
		return fmt.Appendf(out, "%s = %s\n", parameter.Name, tomlList(written))
	case values[0] == nil:
		return fmt.Appendf(out, "%s = \"auto\" # %s\n", parameter.Name, parameter.Auto)
	}
	return fmt.Appendf(out, "%s = %s\n", parameter.Name, tomlValue(written[0]))
}

func tomlList[T any](values []T) string {
	items := make([]string, len(values))
	for i, value := range values {
		items[i] = tomlValue(value)
	}
	return "[" + strings.Join(items, ", ") + "]"
}

func tomlValue(value any) string {
	switch typed := value.(type) {
	case kind.Clock:
		value = string(typed)
	case *kind.Command:
		return tomlCommand(typed)
	}
	word, isText := value.(string)
	if value == nil {
		return `"auto"`
	} else if !isText {
		return kind.Format(value)
	}
	var quoted strings.Builder
	for _, letter := range word {
		switch {
		case letter == '"' || letter == '\\':
			quoted.WriteString(`\` + string(letter))
		case unicode.IsControl(letter):
			fmt.Fprintf(&quoted, `\u%04x`, letter)
		default:
			quoted.WriteRune(letter)
		}
	}
	return `"` + quoted.String() + `"`
}
