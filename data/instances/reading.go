package instances

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/shop"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// reading is a matrix of times as it stands in a file.
type reading shop.Shop

func parse(content []byte, o Options) ([]reading, error) {
	shops, err := shop.Read(content, shop.Options{
		Rows: shop.Orientation(o.Rows), Scale: o.Scale, Sheet: o.Sheet, Array: o.Array, Lines: o.Lines, TimeColumns: o.TimeColumns,
		JobColumn: o.JobColumn, MachineColumn: o.MachineColumn, SplitBy: o.SplitBy, DecimalMark: o.DecimalMark,
		DueColumn: o.DueColumn, WeightColumn: o.WeightColumn, IgnoreSetups: o.IgnoreSetups, IgnoreDueDates: o.IgnoreDueDates,
	})
	readings := make([]reading, len(shops))
	for i, s := range shops {
		readings[i] = reading(s)
	}
	return readings, err
}

func placed(path string, err error) error {
	if _, atLine := errors.AsType[shop.LineError](err); atLine || strings.HasPrefix(err.Error(), "line ") {
		return fmt.Errorf("%s, %w", path, err)
	}
	return fmt.Errorf("%s: %w", path, err)
}

func (r reading) instance(source *Source, options Options) (*Instance, error) {
	if r.Rows == "" {
		return nil, r.undecided()
	}
	whole, err := r.flowshop()
	if err != nil {
		return nil, shop.LineError{Line: r.Line, Cause: err.Error()}
	}
	in := identified(r.name(source), fileFamily, whole)
	in.Source = source
	in.DueDatesFault, in.WeightsFault = r.DueDatesFault, r.WeightsFault
	in.JobNames, in.MachineNames = r.RowNames, r.ColumnNames
	if r.Rows == shop.MachineRows {
		in.JobNames, in.MachineNames = r.ColumnNames, r.RowNames
	}
	in.Unit = Unit{Scale: r.Scale, Given: options.Scale != 0, Clock: r.Clock}
	in.LeftOut = r.leftOut()
	for _, part := range r.Parts {
		source.Parts = append(source.Parts, Part{part.Place, part.Role, part.Used})
	}
	source.Notes = r.notes(in)
	source.heeded = r.Heeded
	return in, nil
}

const fileFamily = "file"

func (r reading) flowshop() (*flowshop.Instance, error) {
	in, err := flowshop.New(r.times(r.Rows))
	if err != nil {
		return nil, err
	}
	in, err = in.WithSetups(r.Setups)
	if err != nil {
		return nil, err
	}
	return in.WithDueDates(r.DueDates, r.Weights)
}

func (r reading) undecided() error {
	hint := ""
	for _, rows := range []shop.Orientation{shop.JobRows, shop.MachineRows} {
		if name := r.benchmarkIf(rows); name != "" {
			hint = fmt.Sprintf(" (with --rows %s it is %s)", rows, name)
		}
	}
	return shop.LineError{Line: r.Line, Cause: fmt.Sprintf(
		"the %d rows of this matrix could be jobs or machines; say which with --rows jobs or --rows machines%s", len(r.Matrix), hint)}
}

func (r reading) name(source *Source) string {
	name := strings.TrimSuffix(filepath.Base(source.Path), filepath.Ext(source.Path))
	if r.Label != "" {
		name = r.Label
	} else if source.Count > 1 {
		name = fmt.Sprintf("%s#%d", name, source.Index)
	}
	return text.Printable(strings.ToValidUTF8(name, "?"))
}

// few keeps a list short enough to read.
func few(items []string, most int) []string {
	if len(items) <= most {
		return items
	}
	return append(items[:most-1:most-1], fmt.Sprintf("%d more", len(items)-most+1))
}

func (r reading) leftOut() string {
	const most = 4
	var parts []string
	seen := map[string]bool{"": true}
	for _, part := range r.Parts {
		if !seen[part.LeftOut] {
			parts = append(parts, part.LeftOut)
			seen[part.LeftOut] = true
		}
	}
	return text.List(few(parts, most))
}

func (r reading) notes(in *Instance) []string {
	const most = 8
	notes := []string{fmt.Sprintf("read %s and %s from %s", text.Count(in.Jobs(), "job"), text.Count(in.Machines(), "machine"), r.Layout)}
	if !strings.Contains(r.Layout, "each operation") {
		notes[0] += fmt.Sprintf(", one %s a row", strings.TrimSuffix(string(r.Rows), "s"))
	}
	notes = append(notes, r.Remarks...)
	if unit := in.Unit; !unit.Given && !unit.IsPlain() {
		notes = append(notes, fmt.Sprintf("results are printed in the file's units, and tables hold them times %.15g (the scale)", unit.Factor()))
	}
	var ignored []string
	for _, part := range r.Parts {
		if !part.Used {
			ignored = append(ignored, fmt.Sprintf("%s as %s", part.Place, part.Role))
		}
	}
	if ignored != nil {
		notes = append(notes, "ignored "+text.List(few(ignored, most)))
	}
	warnings := slices.Clone(r.Warnings)
	other := map[shop.Orientation]shop.Orientation{shop.JobRows: shop.MachineRows, shop.MachineRows: shop.JobRows}[r.Rows]
	if in.Known != (Known{}) {
		notes = append(notes, recognition(in))
	} else if name := r.benchmarkIf(other); name != "" {
		warnings = slices.Insert(warnings, 0, fmt.Sprintf("this is %s transposed; you probably want --rows %s", name, other))
	}
	if len(warnings) > most {
		warnings = append(warnings[:most], fmt.Sprintf("%d more warnings; instances show --explain lists every part", len(warnings)-most))
	}
	for _, warning := range warnings {
		notes = append(notes, warningMark+warning)
	}
	return notes
}

func recognition(in *Instance) string {
	note := "these are the times of " + cmp.Or(in.SameAs, in.Name)
	if in.HasSetups() {
		note = "these are the times and setups of " + in.SameAs
	}
	if in.LeftOut != "" {
		note += ", whose bounds are for the problem without " + in.LeftOut
	}
	return note
}

const warningMark = "WARNING: "

func (r reading) times(rows shop.Orientation) [][]int {
	if rows == shop.MachineRows {
		return shop.Transposed(r.Matrix)
	}
	return r.Matrix
}

func (r reading) benchmarkIf(rows shop.Orientation) string {
	const largestBenchmark = 800 * 60 // jobs times machines
	if len(r.Matrix)*len(r.Matrix[0]) > largestBenchmark {
		return ""
	}
	if in, err := newInstance("", "", r.times(rows)); err == nil {
		return cmp.Or(in.SameAs, in.Name)
	}
	return ""
}
