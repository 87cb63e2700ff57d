package instances

import (
	"encoding/csv"
	"fmt"
	"io"
	"strconv"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// Formats lists the layouts that Write takes.
func Formats() []string {
	return []string{"taillard", "pairs", "job-matrix", "machine-matrix", "csv", "tsv"}
}

// Write writes the instance in a layout that Load reads. Only csv and tsv keep names.
// Times are in the units of its file, unless the user gave a scale. A format that cannot hold its setups is refused.
func (in *Instance) Write(w io.Writer, format string) error {
	format, err := text.Choose("format", format, Formats())
	if err != nil {
		return err
	}
	if err := in.CheckFormat(format); err != nil {
		return err
	}
	out := fmt.Appendf(nil, "%d %d\n", in.Jobs(), in.Machines())
	switch format {
	case "csv":
		return in.writeTable(w, ',')
	case "tsv":
		return in.writeTable(w, '\t')
	case "taillard":
		seed := 0
		for _, b := range taillard() {
			if b.digest == in.Digest {
				seed = b.seed
			}
		}
		out = fmt.Appendf(nil,
			"number of jobs, number of machines, initial seed, upper bound and lower bound :\n%12d%12d%12d%12d%12d\nprocessing times :\n",
			in.Jobs(), in.Machines(), seed, in.Known.MakespanBest, in.Known.MakespanBound)
		out = appendMatrix(out, in.Instance, MachineRows, in.appendTime)
	case "machine-matrix":
		out = appendMatrix(out, in.Instance, MachineRows, in.appendTime)
	case "job-matrix":
		out = appendMatrix(out, in.Instance, JobRows, in.appendTime)
	case "pairs":
		for job := range in.Jobs() {
			for k, time := range in.Times(job) {
				out = in.appendTime(fmt.Appendf(out, " %d ", k), time)
			}
			out = append(out, '\n')
		}
	}
	_, err = w.Write(in.appendVariants(out))
	return err
}

func appendWhole(out []byte, time int) []byte { return strconv.AppendInt(out, int64(time), 10) }

// appendTime writes durations as whole minutes or seconds, since only tables can hold them.
func (in *Instance) appendTime(out []byte, time int) []byte {
	if unit := in.Unit.Implied(); !unit.IsPlain() && !unit.Clock {
		return append(out, unambiguous(unit.Format(time))...)
	}
	return appendWhole(out, time)
}

// unambiguous keeps 1.250 from being read as 1,250.
func unambiguous(time string) string {
	if sheet.IsAmbiguous(time) {
		return time + "0"
	}
	return time
}

func appendMatrix(out []byte, shop *flowshop.Instance, rows Orientation, appendTime func([]byte, int) []byte) []byte {
	lines, length, time := shop.Jobs(), shop.Machines(), func(job, k int) int { return shop.Times(job)[k] }
	if rows == MachineRows {
		lines, length, time = length, lines, func(k, job int) int { return shop.Times(job)[k] }
	}
	for line := range lines {
		for i := range length {
			out = append(appendTime(out, time(line, i)), ' ')
		}
		out[len(out)-1] = '\n'
	}
	return out
}

func (in *Instance) writeTable(w io.Writer, delimiter rune) error {
	records := [][]string{{"job"}}
	for k := range in.Machines() {
		records[0] = append(records[0], text.SpreadsheetCell(in.MachineName(k)))
	}
	for job := range in.Jobs() {
		record := []string{text.SpreadsheetCell(in.JobName(job))}
		for _, time := range in.Times(job) {
			record = append(record, unambiguous(in.Unit.Implied().Format(time)))
		}
		records = append(records, record)
	}
	in.addDueColumns(records)
	out := csv.NewWriter(w)
	out.Comma = delimiter
	return out.WriteAll(records)
}
