package kind

import (
	"fmt"
	"io"
	"slices"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/plots"
)

// Results is a folder's tables: all that figures and the report may draw on.
type Results struct {
	Summary *tables.Table
	// Scan reads a table in batches.
	Scan func(table string, visit func(*tables.Table) error) error
	// Settings says, by case_id, how a case differs from the others of its instance.
	Settings map[string]string
	// Outdated says that the statistics are those of an earlier Experiment.Revision.
	Outdated bool
}

// Drawing is what an experiment makes of its results.
type Drawing struct {
	Figures []Figure
	// Files are written beside the tables, by their path in the folder.
	Files map[string]func(io.Writer) error
}

// Figure is a figure with its file name and caption.
type Figure struct {
	Name, Caption string
	plots.Figure
}

// AddPages adds panels as one figure or, beyond perPage of them, as NAME, NAME-2 and so on.
func (d *Drawing) AddPages(name, caption string, columns, perPage int, panels []plots.Panel) {
	page := 0
	for some := range slices.Chunk(panels, perPage) {
		figure := Figure{name, caption, plots.Grid(columns, some...)}
		page++
		if page > 1 {
			figure.Name = fmt.Sprintf("%s-%d", name, page)
		}
		d.Figures = append(d.Figures, figure)
	}
}

// Shown picks up to most rows of the summary to draw: all, or else the first of each instance.
func (r *Results) Shown(most int) (rows []int) {
	seen := map[string]bool{}
	for row := 0; row < r.Summary.Len() && len(rows) < most; row++ {
		if instance := r.Summary.Text(row, "instance"); r.Summary.Len() <= most || !seen[instance] {
			rows = append(rows, row)
			seen[instance] = true
		}
	}
	return rows
}

// Title names the case in a row of the summary.
func (r *Results) Title(row int) string {
	s := r.Summary
	title := fmt.Sprintf("%s (%d x %d)", s.Text(row, "instance"), s.Int(row, "jobs"), s.Int(row, "machines"))
	if setting := r.Settings[s.Text(row, "case_id")]; setting != "" {
		title += ", " + setting
	}
	if replicate := s.Int(row, "replicate"); replicate > 1 {
		title += fmt.Sprintf(", replicate %d", replicate)
	}
	return title
}

// Rows returns some columns of a table for each of some rows of the summary.
// stride, if set, gives a row's step for taking only every so many.
func (r *Results) Rows(table string, rows []int, stride func(row int) int, columns ...string) ([]*tables.Table, error) {
	found, seen, place := make([]*tables.Table, len(rows)), make([]int, len(rows)), map[string]int{}
	for i, row := range rows {
		place[r.Summary.Text(row, "case_id")] = i
	}
	started := 0
	err := r.Scan(table, func(batch *tables.Table) error {
		for i := range found {
			if found[i] == nil {
				found[i] = tables.New(batch.Select(columns...).Schema)
			}
		}
		for i := range batch.Len() {
			at, wanted := place[batch.Text(i, "case_id")]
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

// Number writes a summary's cell for a figure's note.
func (r *Results) Number(row int, column string, decimals int) string {
	if r.Summary.Cell(row, column) == nil {
		return "undefined"
	}
	return fmt.Sprintf("%.*f", decimals, r.Summary.Float(row, column))
}
