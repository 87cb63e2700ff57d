package instances

import (
	"fmt"
	"path/filepath"
	"slices"
)

// Orientation says what a row of a file's matrix stands for.
type Orientation string

// The orientations. The zero value leaves it to the file.
const (
	JobRows     Orientation = "jobs"
	MachineRows Orientation = "machines"
)

// Options guide the reading of files. Sheets and columns are given by their names or
// by their numbers from 1, and lists may have ranges: "saw,drill", "2..5".
type Options struct {
	// Folder is where relative paths start; default: the working directory.
	Folder string
	// Rows settles a square matrix, and overrides a header written as "m n".
	Rows Orientation
	// Scale multiplies every time, to make fractions whole; default: the least that does.
	Scale float64

	// Sheet lists the sheets that hold instances.
	Sheet string
	// Array is the key or the heading of the times.
	Array string
	// Lines lists the lines that hold the times.
	Lines string
	// TimeColumns lists the columns that do, in the order in which jobs visit the machines.
	TimeColumns string
	// JobColumn names the jobs. With MachineColumn, each row is one operation.
	JobColumn, MachineColumn string
	// SplitBy is the column that parts a table into instances.
	SplitBy string
	// DecimalMark is "point" or "comma". It settles times such as 1,250.
	DecimalMark string
	// DueColumn and WeightColumn name the column, the row or the key of the due dates and of the weights.
	DueColumn, WeightColumn string

	// IgnoreSetups leaves out a file's setups, even damaged ones, and IgnoreDueDates its due
	// dates and weights. Neither applies to what a suffix generates.
	IgnoreSetups, IgnoreDueDates bool
}

func (o Options) pathOf(name string) string {
	if filepath.IsAbs(name) || o.Folder == "" {
		return name
	}
	return filepath.Join(o.Folder, name)
}

// Setting is one of the Options that is text, as flags and studies have it.
type Setting struct {
	// Name is that of the flag. A study writes _ for -.
	Name, Help string
	// Choices is nil where any text will do.
	Choices []string
	Value   *string
}

// Settings lists the options that are text.
func (o *Options) Settings() []Setting {
	return []Setting{
		{"rows", "what a row of an instance file is, whatever its size and labels say",
			[]string{string(JobRows), string(MachineRows)}, (*string)(&o.Rows)},
		{"sheet", "the sheets of an instance's workbook that hold times, by name or number", nil, &o.Sheet},
		{"array", "the key or heading under which an instance file has its times", nil, &o.Array},
		{"lines", "the lines of an instance file that hold times, such as 3..22", nil, &o.Lines},
		{"time-columns", "the columns that hold times, by title or number, such as saw,drill or 2..6", nil, &o.TimeColumns},
		{"job-column", "the column that names the jobs", nil, &o.JobColumn},
		{"machine-column", "the column that names the machines, where a row is an operation", nil, &o.MachineColumn},
		{"split-by", "the column of instance names that parts a table of times", nil, &o.SplitBy},
		{"decimal-mark", "the decimal mark, where a time such as 1,250 leaves it open", []string{"point", "comma"}, &o.DecimalMark},
		{"due-column", "the column, row or key that holds the due dates", nil, &o.DueColumn},
		{"weight-column", "the column, row or key that holds the weights of the jobs' tardiness", nil, &o.WeightColumn},
	}
}

// Idle warns of each option that had no bearing on any of the instances that were loaded with it.
func (o Options) Idle(loaded []*Instance) (warnings []string) {
	fromFiles := slices.DeleteFunc(slices.Clone(loaded), func(in *Instance) bool { return in.Source == nil })
	reason := "the layout of the file has no use for it"
	if len(fromFiles) == 0 {
		reason = "it guides the reading of instance files, and none was read"
	}
	var idle []string
	if o.Scale != 0 && len(fromFiles) == 0 {
		idle = append(idle, "scale")
	}
	isHeeded := func(name string) bool {
		return slices.ContainsFunc(fromFiles, func(in *Instance) bool { return slices.Contains(in.Source.heeded, name) })
	}
	for _, setting := range o.Settings() {
		if *setting.Value != "" && !isHeeded(setting.Name) {
			idle = append(idle, setting.Name)
		}
	}
	if o.IgnoreSetups && !isHeeded("ignore-setups") {
		idle = append(idle, "ignore-setups")
	}
	for _, name := range idle {
		warnings = append(warnings, fmt.Sprintf("%s--%s has no effect: %s", warningMark, name, reason))
	}
	return warnings
}
