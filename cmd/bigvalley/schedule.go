package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// scheduleFiles are the files that "solve" and "evaluate" write of one schedule.
type scheduleFiles struct {
	gantt, table string
	style        plots.Style
}

func scheduleFlags(command *cobra.Command) *scheduleFiles {
	f := &scheduleFiles{}
	inGroup(command, outputGroup, func() {
		command.Flags().StringVar(&f.gantt, "gantt", "",
			"draw the schedule into a .png, .svg or .pdf `file`")
		command.Flags().StringVar(&f.table, "schedule", "",
			"write every operation's start and end, in the instance file's units unless --scale is given, into a CSV or .json `file`")
	})
	return f
}

func extension(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

// check refuses before any work what could not be written after it. out is a folder that the work will make.
func (f *scheduleFiles) check(all []*instances.Instance, out string) error {
	if f.gantt != "" && !slices.Contains(plots.Formats(), extension(f.gantt)) {
		return fmt.Errorf("--gantt %s: the name must end in .png, .svg or .pdf", f.gantt)
	}
	if slices.Contains([]string{"parquet", "arrow", "xlsx"}, extension(f.table)) {
		return fmt.Errorf("--schedule %s: a schedule is written as CSV or, if the name ends in .json, as JSON", f.table)
	}
	for _, path := range []string{f.gantt, f.table} {
		if path == "" {
			continue
		}
		if len(all) > 1 {
			return fmt.Errorf("--gantt and --schedule show one instance, but there are %d", len(all))
		}
		if _, err := os.Stat(filepath.Dir(path)); err != nil && filepath.Dir(path) != filepath.Clean(out) {
			return fmt.Errorf("%s: there is no folder %s", path, filepath.Dir(path))
		}
		if source := all[0].Source; source != nil && sameFile(path, source.Path) {
			return fmt.Errorf("%s holds the instance and would be overwritten; choose another name", path)
		}
	}
	return nil
}

func sameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}

func (f *scheduleFiles) areWanted() bool { return f.gantt != "" || f.table != "" }

func (f *scheduleFiles) write(c *console, instance *instances.Instance, order []int) error {
	if !f.areWanted() {
		return nil
	}
	schedule := instance.Schedule(order)
	if f.gantt != "" {
		figure := ganttChart(instance, order, schedule)
		if err := files.Write(f.gantt, func(w io.Writer) error {
			return figure.Write(w, extension(f.gantt), f.style)
		}); err != nil {
			return failed(err)
		}
		c.notes("wrote " + f.gantt)
		if misfit := f.style.Misfit(figure); misfit != "" {
			c.notes("WARNING: " + f.gantt + " " + misfit)
		}
	}
	if f.table == "" {
		return nil
	}
	err := files.Write(f.table, func(w io.Writer) error {
		if extension(f.table) == "json" {
			return operations(instance, order, schedule).WriteJSON(w)
		}
		return operations(instance, order, schedule).WriteCSV(w, true)
	})
	if err == nil {
		c.notes("wrote " + f.table)
	}
	return failed(err)
}

func ganttChart(instance *instances.Instance, order []int, schedule flowshop.Schedule) plots.Figure {
	machines, unit := make([]string, instance.Machines()), instance.Unit
	for k := range machines {
		machines[k] = instance.MachineName(k)
	}
	makespan := flowshop.Problem{Instance: instance.Instance, Objective: flowshop.Makespan}
	chart := plots.Timetable{
		Axis:     plots.TimeAxis{Label: unit.Label("time"), Step: unit.Own(1)},
		Schedule: schedule, Jobs: jobNames(instance, order), Machines: machines, WithPath: makespan.HasBlocks(),
	}
	values := instance.Constraint().Qualify("makespan ") + unit.Format(makespan.Value(order))
	if dueDates := instance.DueDates(); dueDates != nil {
		values += ", tardiness " + unit.Format(instance.Value(flowshop.Tardiness, order))
		for _, job := range order {
			chart.DueDates = append(chart.DueDates, dueDates[job])
		}
	}
	values += leftOutRemark(instance.LeftOut)
	if chart.WithPath {
		chart.Title = instance.Name + ": " + values
	} else {
		chart.Title, chart.Note = instance.Name, values
	}
	return chart.Figure()
}

func jobNames(instance *instances.Instance, order []int) []string {
	names := make([]string, len(order))
	for position, job := range order {
		names[position] = instance.JobName(job)
	}
	return names
}
