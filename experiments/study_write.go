package experiments

import (
	"fmt"
	"path"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// inputPath is where a result folder keeps its copy of a user's file.
func inputPath(file kind.File) string {
	return path.Join("inputs", file.Digest[:12], strings.ToValidUTF8(filepath.Base(file.Path), "_"))
}

// toml writes the study with every default filled in, and with the folder's own copies of its files.
func (p *Plan) toml() []byte {
	s := p.study
	out := fmt.Appendf(nil, "experiment = %s\n", tomlValue(s.experiment.Name))
	if s.Description != "" {
		out = fmt.Appendf(out, "description = %s\n", tomlValue(s.Description))
	}
	out = fmt.Appendf(out, "instances = %s\nreplicates = %d\nseed = %d\n", tomlList(p.names), s.Replicates, s.Seed)
	if s.Reading.Rows != "" {
		out = fmt.Appendf(out, "rows = %s\n", tomlValue(string(s.Reading.Rows)))
	}
	if s.Reading.Scale != 0 && s.Reading.Scale != 1 {
		out = fmt.Appendf(out, "scale = %s\n", tomlValue(s.Reading.Scale))
	}
	out = append(out, "\n[parameters]\n"...)
	for _, parameter := range s.experiment.Parameters {
		values := s.sweep[parameter.Name]
		if values == nil {
			values = []any{s.defaultOf(parameter)}
		}
		out = p.appendParameter(out, parameter, values)
	}
	for _, v := range s.variants {
		out = fmt.Appendf(out, "\n[variants.%s]\n", tomlValue(v.name))
		for _, parameter := range s.experiment.Parameters {
			if values := v.sweep[parameter.Name]; values != nil {
				out = p.appendParameter(out, parameter, values)
			}
		}
	}
	return out
}

func (p *Plan) appendParameter(out []byte, parameter kind.Parameter, values []any) []byte {
	var written []any
	for _, value := range values {
		if file, ok := value.(kind.File); ok {
			value = inputPath(p.files[file.Path])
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
