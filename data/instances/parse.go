package instances

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

// bracketed finds the arrays of JSON, MiniZinc, OPL and scheptk, whose meaning depends on the model that reads them.
var bracketed = regexp.MustCompile(`^\s*(\{|\[\s*["\[{\d])|=\s*\[|=\s*array2d|\[\s*PT\s*=`)

// parse finds the instances in a file. There are two layouts: a size followed by
// a body of that size, and a table with no size.
func parse(content []byte, options Options) ([]reading, error) {
	if options.Scale == 0 {
		options.Scale = 1
	}
	sheets, err := sheet.Read(content, false)
	if err != nil {
		return nil, err
	}
	var all []reading
	var skipped []string
	var firstErr error
	for _, s := range sheets {
		readings, err := parseSheet(&s, options)
		if err != nil && len(sheets) > 1 {
			err = fmt.Errorf("sheet %q, %w", s.Name, err)
		}
		switch {
		case err == nil:
			all = append(all, readings...)
		case len(all) == 0 && !errors.Is(err, errNoNumbers):
			return nil, err
		default:
			skipped = append(skipped, "ignored "+err.Error())
			firstErr = err
		}
	}
	if len(all) == 0 {
		return nil, firstErr
	}
	all[0].notes = append(all[0].notes, skipped...)
	borrowOrientation(all)
	return all, nil
}

var errNoNumbers = errors.New("no processing times were found")

func parseSheet(s *sheet.Sheet, options Options) (readings []reading, err error) {
	var head strings.Builder
	for _, row := range s.Rows[:min(len(s.Rows), headRows)] {
		if !row.Comment && slices.ContainsFunc(row.Numbers, math.IsNaN) {
			head.WriteString(row.Text() + "\n")
		}
	}
	if bracketed.MatchString(head.String()) {
		return nil, errors.New("JSON, MiniZinc, OPL and scheptk files are not read, since they do not say which array holds the times; " +
			"convert it by saving that array alone as CSV, one job a row (or one machine a row, with --rows machines)")
	}
	if at, found := findSize(s); found {
		readings, err = parseSized(s, at, options)
	} else {
		var r reading
		r, err = parseTable(s, options)
		readings = []reading{r}
	}
	for i := range readings {
		if s.Guessed && (readings[i].rowNames != nil || readings[i].columnNames != nil) {
			readings[i].notes = append(readings[i].notes, "not UTF-8: names were read as Windows-1252")
		}
	}
	return readings, err
}

// borrowOrientation reads a file's square matrices as all its others are read.
func borrowOrientation(readings []reading) {
	var common Orientation
	for _, r := range readings {
		if common != "" && r.rows != "" && r.rows != common {
			return
		} else if r.rows != "" {
			common = r.rows
		}
	}
	for i := range readings {
		if readings[i].rows == "" {
			readings[i].rows = common
		}
	}
}
