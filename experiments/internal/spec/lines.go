package spec

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"
)

func syntaxError(path, source string, err error) error {
	cause := strings.TrimPrefix(err.Error(), "toml: ")
	located, ok := errors.AsType[*toml.DecodeError](err)
	if !ok {
		return fmt.Errorf("%s: %s", path, cause)
	}
	line, _ := located.Position()
	if lines := strings.Split(source, "\n"); line >= 1 && line <= len(lines) {
		cause += fmt.Sprintf(" in %.60q", strings.TrimSpace(lines[line-1]))
		cause += adviceOn(lines[line-1])
	}
	return fmt.Errorf("%s, line %d: %s", path, line, cause)
}

// adviceOn guesses what was meant. Text that is pasted from a page or a word processor has characters that only look right.
func adviceOn(line string) string {
	isOddSpace := func(r rune) bool { return r > unicode.MaxASCII && unicode.In(r, unicode.Zs, unicode.Cf) }
	switch at := strings.IndexFunc(line, isOddSpace); {
	case at >= 0:
		return fmt.Sprintf("; it has a no-break or invisible space (%U), so type a plain one", []rune(line[at:])[0])
	case strings.ContainsAny(line, "“”„‘’"):
		return "; type straight quotes"
	case strings.Contains(line, `\`):
		return "; write a Windows path with / or in single quotes"
	case !strings.Contains(line, `"`):
		return "; text needs double quotes"
	}
	return ""
}

// keyLines maps dotted keys, and "instances.NAME", to their lines.
func keyLines(source []byte) map[string]int {
	lines := map[string]int{}
	var parser unstable.Parser
	parser.Reset(source)
	line, counted := 1, 0
	lineOf := func(node *unstable.Node) int { // the parser's own would count from the start each time
		if offset := int(node.Raw.Offset); offset > counted {
			line, counted = line+strings.Count(string(source[counted:offset]), "\n"), offset
		}
		return line
	}
	var visit func(path []string, node *unstable.Node) []string
	visit = func(path []string, node *unstable.Node) []string {
		for keys := node.Key(); keys.Next(); {
			path = append(slices.Clone(path), string(keys.Node().Data))
			lines[strings.Join(path, ".")] = cmp.Or(lines[strings.Join(path, ".")], lineOf(keys.Node()))
		}
		if node.Kind != unstable.KeyValue {
			return path
		}
		for items := node.Value().Children(); items.Next(); {
			if item := items.Node(); item.Kind == unstable.KeyValue {
				visit(path, item)
			} else if item.Kind == unstable.String && path[0] == "instances" {
				lines["instances."+string(item.Data)] = lineOf(item)
			}
		}
		return path
	}
	var table []string
	for parser.NextExpression() {
		if node := parser.Expression(); node.Kind == unstable.KeyValue {
			visit(table, node)
		} else {
			table = visit(nil, node)
		}
	}
	return lines
}
