package solutions

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// selection tells the rows of our instance from those of others.
type selection struct {
	spellings []string
	// number is what a column of bare numbers would call the instance, if anything.
	number string
	// isOurs has every name that rows gave, and names lists them as they came.
	isOurs map[string]bool
	names  []string
}

func newSelection(instance *instances.Instance, options Options) selection {
	s := selection{spellings: []string{spelling(instance.Name)}, isOurs: map[string]bool{}}
	if instance.SameAs != "" {
		s.spellings = append(s.spellings, spelling(instance.SameAs))
	}
	if instance.Source != nil && instance.Source.Additions != "" {
		s.spellings = append(s.spellings, spelling(instance.OwnName))
	}
	source := instance.Source
	switch {
	case options.InstanceName != "":
		s.spellings = []string{spelling(options.InstanceName)}
	case source != nil && source.Additions != "": // the file's name stands for the instance without them
	case source != nil && source.Count == 1:
		s.spellings = append(s.spellings, spelling(source.Path), spelling(source.Label))
	case source != nil:
		s.spellings = append(s.spellings, spelling(source.Label))
		s.number = strconv.Itoa(source.Index)
	case slices.Contains(instances.BuiltIn(), instance.Name):
		s.number = strings.TrimLeft(instance.Name, "ta0")
	}
	return s
}

var (
	extension    = regexp.MustCompile(`\.\pL\w{0,4}$`)
	leadingZeros = regexp.MustCompile(`(^|\D)0+(\d)`)
	separators   = regexp.MustCompile(`[-_. ]+`)
)

// spelling is the same for ta011, Ta11 and data/tai011.txt.
func spelling(name string) string {
	if name == "" {
		return ""
	}
	name = extension.ReplaceAllString(path.Base(strings.ReplaceAll(name, `\`, "/")), "")
	name = strings.TrimSuffix(instances.Canonical(name), ".0")
	return separators.ReplaceAllString(leadingZeros.ReplaceAllString(name, "$1$2"), "_")
}

var numbered = regexp.MustCompile(`^(?:(?:test|data|case|inst|instance|problem)_?)?(\d+)$`)

// numberOf returns the number of a name that is no more than that, as 11 and "instance 11" are.
func numberOf(name string) string {
	if match := numbered.FindStringSubmatch(spelling(name)); match != nil {
		return match[1]
	}
	return ""
}

func (s *selection) isSpelling(name string) bool {
	return name != "" && slices.Contains(s.spellings, spelling(name))
}

// admits reports whether a row with this instance name is ours. One without a name is.
func (s *selection) admits(name string) bool {
	isOurs, known := s.isOurs[name]
	if !known && name != "" {
		isOurs = s.isSpelling(name) || s.number != "" && numberOf(name) == s.number
		s.isOurs[name] = isOurs
		s.names = append(s.names, name)
	}
	return isOurs || name == ""
}

var (
	builtInName = regexp.MustCompile(`(?i)\b(ta|tai|taillard)[-_]?\d{1,3}\b(\+(setups|due)([-+.]?\w)*)?|\b(uniform|[a-z]+-correlated)-\d+x\d+\S*`)
	heading     = regexp.MustCompile(`(?i)\b((?:test|data|data ?set|case|benchmark)[ ._#-]*\d+)(?: *:|[ =*-]*$)`)
	announced   = regexp.MustCompile(`(?i)\b(?:instance|problem)(?:[ _]?(?:name|file))?["']?(?:\s*[:=]\s*["']?([^\s,;"']+)|\s+([^\s,;:"']*\d[^\s,;:"']*))`)
)

// mentionedInstance finds the name in "Solving ta011" or "instance: car1".
func mentionedInstance(line string) string {
	if name := builtInName.FindString(line); name != "" {
		return name
	}
	if match := announced.FindStringSubmatch(line); match != nil {
		return match[1] + match[2]
	}
	if match := heading.FindStringSubmatch(line); match != nil {
		return match[1]
	}
	return ""
}

// mentionIn is mentionedInstance, but knows the name of ours too.
func (s *selection) mentionIn(line string) string {
	if name := strings.Trim(line, "#=-*:[] "); s.isSpelling(name) && text.Stem(name) != "" {
		return name
	}
	return mentionedInstance(line)
}

// secondGuess returns the options for another reading, if the first has shown a better one.
func (r *reader) secondGuess() Options {
	better := r.options
	names := r.selection.names
	if len(r.Listed) == 0 && len(names) == 1 && !r.selection.isOurs[names[0]] && better.InstanceName == "" {
		better.InstanceName = names[0]
		return better
	}
	if better.InstanceColumn == "" {
		better.InstanceColumn = r.pools.columnWith(r.selection.isSpelling)
	}
	return better
}

// check refuses a file that has nothing for the instance, and doubts a bare number.
func (s *selection) check(r *reader) error {
	remedy := fmt.Sprintf("It names %s; say which is meant with --instance-name, or name another --instance-column", text.Quoted(s.names))
	if others := r.counted(otherRows); len(r.Listed) == 0 && others > 0 {
		if s.names == nil {
			remedy = "--objective and --constraint say which problem is meant"
		} else if slices.ContainsFunc(s.names, s.isSpelling) {
			remedy = "--objective and --constraint say which problem is meant. " + remedy
		}
		problem := flowshop.Problem{Instance: r.instance.Instance, Objective: r.objective}
		return fmt.Errorf("none of its %d rows is for the instance %s and the %s. %s", others, r.instance.Name, problem, remedy)
	}
	if r.options.InstanceName != "" && s.names == nil {
		r.warn("--instance-name has no effect: the file names no instances")
	}
	for _, name := range s.names {
		if !s.isOurs[name] || s.isSpelling(name) {
			continue
		}
		if slices.ContainsFunc(s.names, func(other string) bool { return numberOf(other) == "0" }) {
			return fmt.Errorf("its instances are numbers from 0, so %q may not be %s. %s", name, r.instance.Name, remedy)
		}
		r.warn("took its instance %q for %s, of %s; --instance-name confirms or corrects that", name, r.instance.Name, text.Quoted(s.names))
	}
	return nil
}
