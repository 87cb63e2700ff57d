package instances

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/bigvalley/bigvalley/data/text"
)

// reading is a matrix of times as it stands in a file.
type reading struct {
	line                  int
	label                 string
	matrix                [][]int
	rows                  Orientation // empty while both would fit
	rowNames, columnNames []string
	layout                string
	notes                 []string
}

func (r reading) instance(source *Source) (*Instance, error) {
	if r.rows == "" {
		hint := ""
		for _, rows := range []Orientation{JobRows, MachineRows} {
			if name := r.benchmarkIf(rows); name != "" {
				hint = fmt.Sprintf(" (with --rows %s it is %s)", rows, name)
			}
		}
		return nil, errorAt(r.line,
			"the %d rows of this matrix could be jobs or machines; say which with --rows jobs or --rows machines%s",
			len(r.matrix), hint)
	}
	name := strings.TrimSuffix(filepath.Base(source.Path), filepath.Ext(source.Path))
	if r.label != "" {
		name = r.label
	} else if source.Count > 1 {
		name = fmt.Sprintf("%s#%d", name, source.Index)
	}
	name = text.Printable(strings.ToValidUTF8(name, "?"))
	in, err := newInstance(name, "file", r.times(r.rows))
	if err != nil {
		return nil, lineError{r.line, err.Error()}
	}
	in.Source = source
	in.JobNames = r.rowNames
	in.MachineNames = r.columnNames
	other := MachineRows
	if r.rows == MachineRows {
		in.JobNames = r.columnNames
		in.MachineNames = r.rowNames
		other = JobRows
	}
	source.Notes = append([]string{fmt.Sprintf("read %s and %s from %s, one %s a row",
		text.Count(in.Jobs(), "job"), text.Count(in.Machines(), "machine"), r.layout, strings.TrimSuffix(string(r.rows), "s"))},
		r.notes...)
	if r.startsWithIDs() {
		source.Notes = append(source.Notes,
			"WARNING: the first column of times only rises; if it holds row numbers, name it \"id\" in a CSV header")
	}
	if in.Known != (Known{}) {
		source.Notes = append(source.Notes, "these are the times of "+in.Name)
	} else if name := r.benchmarkIf(other); name != "" {
		source.Notes = append(source.Notes,
			fmt.Sprintf("WARNING: this is %s transposed; you probably want --rows %s", name, other))
	}
	return in, nil
}

func (r reading) times(rows Orientation) [][]int {
	if rows == MachineRows {
		return transposed(r.matrix)
	}
	return r.matrix
}

func (r reading) benchmarkIf(rows Orientation) string {
	const largestBenchmark = 500 * 20 // jobs times machines
	if len(r.matrix)*len(r.matrix[0]) > largestBenchmark {
		return ""
	}
	if in, err := newInstance("", "", r.times(rows)); err == nil {
		return in.Name
	}
	return ""
}
