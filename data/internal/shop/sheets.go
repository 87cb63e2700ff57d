package shop

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

// entry is a sheet, or a section of one, that competes to hold the times.
type entry struct {
	name     string
	rows     []*sheet.Row
	readings []*reading
	err      error
	named    bool
}

// strength ranks the entries: a name for times counts most, then a size or titles that fit them.
func (e *entry) strength() (strength int) {
	if e.named {
		strength += 4
	}
	if e.err == nil && len(e.readings) > 0 {
		strength++
		if !e.readings[0].guessed {
			strength++
		}
	}
	return strength
}

// readSheets takes an instance from each of the strongest sheets, and accounts for the others.
func readSheets(sheets []sheet.Sheet, options Options) ([]*reading, error) {
	chosen, err := chooseSheets(sheets, options.Sheet)
	if err != nil {
		return nil, err
	}
	files, entries, strongest := make([]*file, len(sheets)), make([]entry, len(sheets)), 0
	for i := range sheets {
		files[i] = newFile(&sheets[i], options)
		entries[i] = entry{name: cmp.Or(sheets[i].Name, fmt.Sprint(i+1)), rows: files[i].rows}
		if slices.Contains(chosen, i) {
			entries[i].readings, entries[i].err = files[i].read()
			entries[i].named = timesHeading.MatchString(stem(sheets[i].Name)) && !errors.Is(entries[i].err, errNoNumbers)
			if len(chosen) > 1 && entries[i].err == nil && routesDiffer(asFloats(entries[i].readings[0].Matrix)) {
				entries[i] = entry{name: entries[i].name, rows: entries[i].rows}
			}
		}
		strongest = max(strongest, entries[i].strength())
	}
	if len(sheets) == 1 {
		return withSheet(entries[0].readings, sheets[0].Name, options), entries[0].err
	}
	var readings []*reading
	for _, e := range entries {
		if e.strength() == strongest {
			readings = append(readings, withSheet(e.readings, e.name, options)...)
		}
	}
	if err := firstFailure(entries, strongest, readings); err != nil {
		return nil, err
	}
	for i, e := range entries {
		for _, r := range readings {
			if e.strength() == strongest {
				break
			}
			if err := files[i].accountSheet(r, e); err != nil {
				return nil, fmt.Errorf("sheet %q, %w", e.name, err)
			}
		}
	}
	return readings, nil
}

// chooseSheets passes over hidden sheets, and those whose names say that they hold something else, unless there are no others.
func chooseSheets(sheets []sheet.Sheet, list string) ([]int, error) {
	all := upTo(0, len(sheets), 1)
	if list != "" && (len(sheets) > 1 || sheets[0].Name != "") {
		return sheet.ChooseSeveral("sheet", list, mapped(sheets, func(s sheet.Sheet) string { return s.Name }))
	}
	for _, isOpen := range []func(i int) bool{
		func(i int) bool { return !sheets[i].Hidden },
		func(i int) bool { return len(stem(sheets[i].Name)) <= 2 || !roleOf(sheets[i].Name).matters },
	} {
		if open := filtered(all, isOpen); open != nil {
			all = open
		}
	}
	return all, nil
}

func withSheet(readings []*reading, name string, options Options) []*reading {
	for i := 0; i < len(readings) && name != ""; i++ {
		readings[i].Layout += fmt.Sprintf(" on sheet %q", name)
		if options.Sheet != "" {
			readings[i].heed("sheet")
		}
	}
	return readings
}

// firstFailure returns the error of a sheet that could be the one with the times.
func firstFailure(entries []entry, strongest int, winners []*reading) error {
	isBehindWinner := false
	for _, e := range entries {
		isBehindWinner = isBehindWinner || e.strength() == strongest && e.err == nil && e.readings != nil
		if e.err == nil || errors.Is(e.err, errNoNumbers) {
			continue
		}
		isRival := winners == nil || e.named || isFinal(e.err) && roleOf(e.name) == noRole ||
			(winners[0].guessed || !isBehindWinner && strongest < 4) && 2*numbersInAll(e.rows) >= winners[0].cells()
		if isRival {
			return fmt.Errorf("sheet %q, %w; --sheet chooses among the sheets", e.name, e.err)
		}
	}
	if winners == nil {
		return errNoNumbers
	}
	return nil
}

// accountSheet sets aside a whole sheet.
func (f *file) accountSheet(r *reading, e entry) error {
	place, as := fmt.Sprintf("sheet %q", e.name), textRole
	if f.Hidden {
		place = "the hidden " + place
	}
	facts := factsOf(r, 1)
	for _, b := range blocksOf(f.rows, e.name) {
		own := facts.explain(b)
		if own.shop != "" && !f.options.overrule() {
			return refuseBlock(b, own, "--sheet")
		}
		if own.warns && !as.warns || own.matters && !as.matters || as == textRole && !own.used {
			as = own
		}
	}
	remedy := "--sheet chooses among the sheets"
	switch {
	case f.options.Sheet != "" && e.strength() == 0 && as == unexplained:
		as = role{name: "not chosen"}
	case e.err != nil && as.warns:
		remedy = fmt.Sprintf("it holds no instance (%v)", e.err)
	case f.options.Sheet != "" && as.isGuess:
		remedy = ""
	}
	r.setAside(place, as, remedy)
	return nil
}
