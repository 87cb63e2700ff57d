package kind

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// Results is a folder's tables: all that figures and the report may draw on.
type Results struct {
	// Folder is the path of the result folder, or empty for results in memory.
	Folder  string
	Summary *tables.Table
	// Tables names those that there are. A folder of an earlier release may lack some.
	Tables []string
	// Scan reads a table in batches.
	Scan func(table string, visit func(*tables.Table) error) error
	// Settings says, by case_id, how a case differs from the others of its instance.
	Settings map[string]string
	// Outdated says that the statistics are those of an earlier Experiment.Revision.
	Outdated bool
	// Chosen, if set, has the rows of the summary that the user wants drawn.
	Chosen []int
}

// SettingOf returns the setting of a row of the summary, which is empty if the study sweeps nothing.
func (r *Results) SettingOf(row int) string { return r.Settings[CaseID.At(r.Summary, row)] }

// Has reports whether there is such a table.
func (r *Results) Has(table tables.Schema) bool { return slices.Contains(r.Tables, table.Name) }

// Each visits every row of a table.
func (r *Results) Each(table tables.Schema, visit func(batch *tables.Table, row int)) error {
	return r.Scan(table.Name, func(batch *tables.Table) error {
		for row := range batch.Len() {
			visit(batch, row)
		}
		return nil
	})
}

const leftOutMark = "left out: "

// Name names the instance in a row of the summary, with what was left out of its file.
func (r *Results) Name(row int) string {
	name := InstanceName.At(r.Summary, row)
	if LeftOut.Has(r.Summary, row) {
		name += " (" + leftOutMark + LeftOut.At(r.Summary, row) + ")"
	}
	return name
}

// Title names the case in a row of the summary.
func (r *Results) Title(row int) string {
	s := r.Summary
	about := fmt.Sprintf("%d x %d", Jobs.At(s, row), Machines.At(s, row))
	if constraint := ConstraintAt(s, row); constraint != flowshop.None && !strings.Contains(r.SettingOf(row), string(constraint)) {
		about += ", " + string(constraint)
	}
	if LeftOut.Has(s, row) {
		about += "; " + leftOutMark + LeftOut.At(s, row)
	}
	title := fmt.Sprintf("%s (%s)", InstanceName.At(s, row), about)
	if setting := r.SettingOf(row); setting != "" {
		title += ", " + setting
	}
	if replicate := Replicate.At(s, row); replicate > 1 {
		title += fmt.Sprintf(", replicate %d", replicate)
	}
	return title
}

// Rows returns some columns of a table for each of some rows of the summary.
// stride, if set, gives a row's step for taking only every so many.
func (r *Results) Rows(table tables.Schema, rows []int, stride func(row int) int, columns ...column.Declared) ([]*tables.Table, error) {
	found, place := make([]*tables.Table, len(rows)), map[string]int{}
	for i, row := range rows {
		found[i] = tables.New(column.Table(table.Name, table.Description, columns...))
		place[CaseID.At(r.Summary, row)] = i
	}
	seen, started := make([]int, len(rows)), 0
	err := r.Scan(table.Name, func(batch *tables.Table) error {
		for i := range batch.Len() {
			at, wanted := place[CaseID.At(batch, i)]
			if !wanted && started == len(rows) { // a case's rows are adjacent
				return tables.ErrStop
			} else if !wanted {
				continue
			}
			if seen[at] == 0 {
				started++
			}
			if stride == nil || seen[at]%stride(rows[at]) == 0 {
				found[at].AppendFrom(batch, i, nil)
			}
			seen[at]++
		}
		return nil
	})
	return found, err
}

const undefined = "undefined"

// Number writes a summary's cell for a figure's note.
func (r *Results) Number(row int, of column.Numeric, decimals int) string {
	value := of.Float(r.Summary, row)
	if math.IsNaN(value) {
		return undefined
	}
	return fmt.Sprintf("%.*f", decimals, value)
}

// SomeOf lists a few names, and counts the rest.
func SomeOf(names []string) string {
	const most = 4
	if len(names) > most {
		names = append(slices.Clone(names[:most-1]), fmt.Sprint(len(names)-most+1, " more"))
	}
	return text.List(names)
}

// Quoted keeps a setting such as "greedy, removals=2" in one piece.
func Quoted(setting string) string {
	if strings.Contains(setting, " ") {
		return "(" + setting + ")"
	}
	return setting
}
