package main

import (
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// operations is the table that --schedule writes. It has the columns of setups, blocking and due dates where the instance has those.
func operations(instance *instances.Instance, order []int, schedule flowshop.Schedule) *tables.Table {
	timeType, timeCell := scheduleTimes(instance.Unit.Implied())
	fields := []tables.Field{
		tables.IntField("position", ""), tables.IntField("job", ""),
		tables.TextField("job_name", ""), tables.IntField("machine", ""),
		tables.TextField("machine_name", ""), {Name: "start", Type: timeType},
		{Name: "end", Type: timeType}, tables.BoolField("critical", ""),
	}
	addTimes := func(isWanted bool, names ...string) {
		for i := 0; i < len(names) && isWanted; i++ {
			fields = append(fields, tables.Field{Name: names[i], Type: timeType})
		}
	}
	addTimes(instance.HasSetups(), "setup_start", "setup")
	addTimes(instance.Constraint() != flowshop.None, "leave", "blocked")
	addTimes(instance.DueDates() != nil, "due", "lateness", "tardiness")
	table := tables.New(tables.Schema{Name: "schedule", Fields: fields})
	var path []flowshop.Block
	if (flowshop.Problem{Instance: instance.Instance, Objective: flowshop.Makespan}).HasBlocks() {
		path = schedule.CriticalPath()
	}
	for position, job := range order {
		for k := range instance.Machines() {
			row := tables.Row{
				"position": position + 1, "job": job + 1, "job_name": instance.JobName(job), "machine": k + 1, "machine_name": instance.MachineName(k),
			}
			for name, time := range operationTimes(instance, schedule, job, position, k) {
				row[name] = timeCell(time)
			}
			if path != nil {
				row["critical"] = path[k].First <= position && position <= path[k].Last
			}
			appendWanted(table, row)
		}
	}
	return table
}

// operationTimes gives lateness only to a job's last operation, so that the column adds up.
func operationTimes(instance *instances.Instance, s flowshop.Schedule, job, position, k int) map[string]int {
	end, leave := s.End[position][k], s.Leave[position][k]
	times := map[string]int{"start": s.Start[position][k], "end": end, "leave": leave, "blocked": leave - end, "setup": s.Setup[position][k]}
	if position > 0 {
		times["setup_start"] = s.Leave[position-1][k]
	}
	if instance.DueDates() != nil {
		times["due"] = instance.DueDates()[job]
	}
	if due, hasDue := times["due"]; hasDue && k == instance.Machines()-1 {
		times["lateness"], times["tardiness"] = end-due, max(end-due, 0)
	}
	return times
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
