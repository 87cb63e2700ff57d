package main

import (
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// operations is the table that --schedule writes.
func operations(instance *instances.Instance, order []int, schedule flowshop.Schedule) *tables.Table {
	timeType, timeCell := scheduleTimes(instance.Unit.Implied())
	table := tables.New(tables.Schema{Name: "schedule", Fields: []tables.Field{
		tables.IntField("position", ""), tables.IntField("job", ""),
		tables.TextField("job_name", ""), tables.IntField("machine", ""),
		tables.TextField("machine_name", ""), {Name: "start", Type: timeType},
		{Name: "end", Type: timeType}, tables.BoolField("critical", ""),
	}})
	path := schedule.CriticalPath()
	for position, job := range order {
		for k, part := range path {
			table.Append(tables.Row{
				"position": position + 1, "job": job + 1, "job_name": instance.JobName(job),
				"machine": k + 1, "machine_name": instance.MachineName(k),
				"start": timeCell(schedule.Start[position][k]), "end": timeCell(schedule.End[position][k]),
				"critical": part.First <= position && position <= part.Last,
			})
		}
	}
	return table
}

// scheduleTimes writes durations as h:mm[:ss], which is exact where hours are not, and which spreadsheets read.
func scheduleTimes(unit instances.Unit) (tables.Type, func(time int) any) {
	switch {
	case unit.IsPlain():
		return tables.Int, func(time int) any { return time }
	case unit.Clock:
		return tables.Text, func(time int) any { return unit.Format(time) }
	}
	return tables.Float, func(time int) any { return unit.Own(float64(time)) }
}
