package instances

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/solver/flowshop"
)

var (
	setupsSuffix = regexp.MustCompile(`(?i)\+setups(\d{1,9})(?:-s(\d{1,10}))?$`)
	dueSuffix    = regexp.MustCompile(`(?i)\+due(?:-t` + factorDigits + `)?(?:-r` + factorDigits + `)?(?:-s(\d{1,10}))?$`)
)

const factorDigits = `(\d{1,3}(?:\.\d{1,3})?|\.\d{1,3})`

// suffix is what a name asks to be generated for its instances.
type suffix struct {
	setups *setupsRecipe
	due    *dueRecipe
}

// String returns the canonical spelling, which leaves out defaults.
func (s suffix) String() (spelt string) {
	if s.setups != nil {
		spelt += s.setups.String()
	}
	if s.due != nil {
		spelt += s.due.String()
	}
	return spelt
}

// cutSuffix takes suffixes off a name until it is that of a file, or has no more.
func cutSuffix(name string, options Options) (base string, s suffix, err error) {
	base = name
	for err == nil && !options.hasFile(base) {
		trimmed := strings.TrimSpace(base)
		setups, due := setupsSuffix.FindStringSubmatch(trimmed), dueSuffix.FindStringSubmatch(trimmed)
		switch {
		case setups != nil && s.setups != nil, due != nil && s.due != nil:
			err = errors.New("it may have +setups and +due once each")
		case setups != nil:
			base = strings.TrimSuffix(trimmed, setups[0])
			s.setups, err = parseSetups(setups)
		case due != nil:
			base = strings.TrimSuffix(trimmed, due[0])
			s.due, err = parseDue(due)
		case base == "" && name != "":
			err = errors.New("a suffix needs an instance before it, as in ta021" + s.String())
		default:
			return base, s, nil
		}
	}
	return base, s, err
}

func (o Options) hasFile(name string) bool {
	_, err := os.Stat(o.pathOf(name))
	return err == nil && name != ""
}

func parseSetups(match []string) (*setupsRecipe, error) {
	level, seed := numberRange(match[1], cmp.Or(match[2], "1"))
	if level < 2 || level > flowshop.MaxTime {
		return nil, fmt.Errorf("the level of +setups must be from 2 to %d: +setups50 draws from 1 to 49", flowshop.MaxTime)
	}
	return &setupsRecipe{level, seed}, nil
}

func parseDue(match []string) (*dueRecipe, error) {
	thousandths := func(digits string, fallback int) int {
		factor, err := strconv.ParseFloat(digits, 64)
		if err != nil { // the pattern admits only a number, or nothing
			return fallback
		}
		return int(math.Round(factor * thousand))
	}
	r := &dueRecipe{tardiness: thousandths(match[1], defaultTardiness), spread: thousandths(match[2], defaultSpread)}
	r.seed, _ = numberRange(cmp.Or(match[3], "1"), "")
	if r.tardiness > thousand || r.spread > 2*thousand {
		return nil, errors.New("in +due, the tardiness factor -t must be from 0 to 1, and the range -r from 0 to 2")
	}
	return r, nil
}

// wrongSuffix explains a name that fails to load, if what stands before one of its + is an instance.
func wrongSuffix(name string, options Options) error {
	file, _, _ := strings.Cut(name, "#")
	if options.hasFile(name) {
		return nil
	}
	for at := len(name) - 1; at > 0 && !os.IsPathSeparator(name[at]); at-- {
		if name[at] != '+' || at < len(file) && options.hasFile(file) {
			continue
		}
		if _, err := loadPlain(name[:at], options); err == nil {
			return fmt.Errorf("unknown instance %q: there is no such file, and %q is no suffix; "+
				"those are written like +setups50, +setups50-s2, +due and +due-t0.4-r0.6-s2", name, name[at:])
		}
	}
	return nil
}
