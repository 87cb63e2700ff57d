package own

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// The placeholders that are no parameters.
const instancePlaceholder, seedPlaceholder = "instance", "seed"

// placeholder matches {name}, and {{name}}, which stands for that text. Other braces, as of JSON, mean nothing.
var placeholder = regexp.MustCompile(`\{\{[\pL_][\pL\d_-]*\}\}|\{[\pL_][\pL\d_-]*\}`)

func placeholdersOf(command *kind.Command) (names []string) {
	for _, match := range placeholder.FindAllString(strings.Join(command.Words, " "), -1) {
		if !strings.HasPrefix(match, "{{") {
			names = append(names, match[1:len(match)-1])
		}
	}
	return names
}

// IsSeeded reports whether a case's command is given a seed.
func IsSeeded(c *kind.Case) bool {
	return slices.Contains(placeholdersOf(Command.Of(c)), seedPlaceholder)
}

// seedOf suits every generator that takes a signed 32-bit seed, Taillard's included.
func seedOf(c *kind.Case, run int) int {
	const seeds = 1<<31 - 2
	return 1 + c.Random("seed", run).Below(seeds)
}

// argumentsOf fills in the words after the program. What is filled in is not searched again.
func argumentsOf(c *kind.Case, run int, instanceFile string) []string {
	fill := func(match string) string {
		switch name := match[1 : len(match)-1]; {
		case strings.HasPrefix(name, "{"):
			return name
		case name == instancePlaceholder:
			return instanceFile
		case name == seedPlaceholder:
			return strconv.Itoa(seedOf(c, run))
		default:
			return plainly(c.Settings[name])
		}
	}
	return group.Map(Command.Of(c).Words[1:], func(word string) string { return placeholder.ReplaceAllStringFunc(word, fill) })
}

// plainly writes a number without an exponent.
func plainly(value any) string {
	if number, isFloat := value.(float64); isFloat {
		return strconv.FormatFloat(number, 'f', -1, 64)
	}
	return kind.Format(value)
}
