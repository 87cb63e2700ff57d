package shop

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

// readOperations reads a table with a row for each operation. For any other it returns nothing.
func (f *file) readOperations(t *table, header size) (*reading, error) {
	r := newReading("a table with a row for each operation", t.rows)
	k, found, err := f.chooseKeys(r, t, header)
	if err != nil || !found {
		return nil, err
	}
	timeOf, timeColumns, err := f.chooseTime(r, t, k)
	if err != nil {
		return nil, err
	}
	jobs, operations := t.groupBy(k.job)
	if isSeries(jobs) {
		slices.SortFunc(operations, func(a, b []*sheet.Row) int { return numberIn(a[0].Cell(k.job)) - numberIn(b[0].Cell(k.job)) })
		slices.SortFunc(jobs, func(a, b string) int { return numberIn(a) - numberIn(b) })
	}
	machines, err := t.route(r, k, jobs, operations)
	if err != nil {
		return nil, err
	}
	if err := f.readTimes(r, grid{len(jobs), len(machines), func(i, k int) cell { return timeOf(operations[i][k]) }}); err != nil {
		return nil, err
	}
	r.Rows, r.RowNames, r.ColumnNames = JobRows, jobs, machines
	r.stated = header.isWhole()
	if !slices.Contains(header.orientations(len(jobs), len(machines)), JobRows) && header.isWhole() && !f.options.overrule() {
		return nil, errorAt(r.Line, "the operations on %s make %d jobs and %d machines, but %s. If they are right, say %s",
			linesOf(t.rows), len(jobs), len(machines), header, linesFlag(t.rows))
	}
	r.use(fmt.Sprintf("%s, %s", linesOf(t.rows), t.describe(timeColumns)), "the times")
	r.use(t.columns[k.job].String(), "the jobs")
	r.use(t.columns[k.machine].String(), "the machines")
	if k.step >= 0 {
		r.use(t.columns[k.step].String(), "the order of a job's operations")
	}
	t.markSchedule(timeColumns)
	r.jobRows = operations
	r.timeTitles = mapped(timeColumns, func(index int) string { return t.columns[index].title })
	return r, f.setAsideColumns(r, t, append(timeColumns, k.job, k.machine, k.step))
}

func (f *file) chooseKeys(r *reading, t *table, header size) (k keys, found bool, err error) {
	k, found = findKeys(t)
	if f.options.MachineColumn == "" && (!found || isSeveral(t, f.options.TimeColumns)) {
		return k, false, nil
	}
	if !found {
		k = keys{job: slices.IndexFunc(t.columns, t.namesRows), step: -1}
	}
	for flag, choice := range map[string]struct {
		word       string
		own, other *int
	}{"job-column": {f.options.JobColumn, &k.job, &k.machine}, "machine-column": {f.options.MachineColumn, &k.machine, &k.job}} {
		if choice.word == "" {
			continue
		}
		chosen, err := t.choose(flag, choice.word)
		if err != nil {
			return k, false, err
		}
		if chosen == *choice.other && (f.options.JobColumn == "" || f.options.MachineColumn == "") {
			*choice.other = *choice.own
		}
		*choice.own = chosen
		k.titled = true
		r.heed(flag)
	}
	if k.job < 0 || k.job == k.machine {
		return k, false, errorAt(r.Line, "a table with a row for each operation needs two different columns for --job-column and --machine-column")
	}
	if k.step == k.job || k.step == k.machine {
		k.step = -1
	}
	agreeing := header.orientations(distinct(t.texts(k.job)), distinct(t.texts(k.machine)))
	switch {
	case k.titled:
	case slices.Equal(agreeing, []Orientation{MachineRows}):
		k.job, k.machine = k.machine, k.job
	case len(agreeing) != 1:
		r.warn("took a row for an operation, %s for its job and %s for its machine; --job-column and --machine-column confirm or correct that, "+
			"and --time-columns reads a matrix", t.columns[k.job], t.columns[k.machine])
	}
	return k, true, nil
}

func isSeveral(t *table, list string) bool {
	chosen, err := sheet.ChooseSeveral("", list, t.titlesOrBlanks())
	return err == nil && len(chosen) > 1
}

// chooseTime returns where an operation's time is: in a column, or between its start and its end.
func (f *file) chooseTime(r *reading, t *table, k keys) (timeOf func(*sheet.Row) cell, columns []int, err error) {
	time := t.timeColumn(k.job, k.machine, k.step)
	if f.options.TimeColumns != "" {
		time, err = t.choose("time-columns", f.options.TimeColumns)
		r.heed("time-columns")
	}
	start := slices.IndexFunc(t.columns, func(c column) bool { return startWord.MatchString(c.word) })
	end := slices.IndexFunc(t.columns, func(c column) bool { return endWord.MatchString(c.word) })
	hasSpan := start >= 0 && end >= 0 && t.columns[start].numeric == len(t.rows) && t.columns[end].numeric == len(t.rows)
	switch {
	case err != nil:
		return nil, nil, err
	case time >= 0 && (!hasSpan || f.options.TimeColumns != "" || mentionsTime.MatchString(t.columns[time].word)):
		return func(row *sheet.Row) cell { return cell{row, time} }, []int{time}, nil
	case hasSpan:
		return func(row *sheet.Row) cell { return cell{row.Difference(end, start), end} }, []int{start, end}, nil
	}
	return nil, nil, errorAt(r.Line, "this table has a row for each operation, but not just one column that could hold its time; "+
		"name it with --time-columns")
}

// markSchedule explains the columns that a schedule has beside the times.
func (t *table) markSchedule(times []int) {
	for i, c := range t.columns {
		if c.role == noRole && !slices.Contains(times, i) && c.isOfSchedule() {
			t.columns[i].role = results
		} else if c.role == noRole && c.word == "scale" {
			t.columns[i].role = role{name: "the scale of the times"}
		}
	}
}

// route returns the machines in the order that all jobs visit them, and puts each job's operations in that order.
func (t *table) route(r *reading, k keys, jobs []string, operations [][]*sheet.Row) ([]string, error) {
	machineOf := func(row *sheet.Row) string { return cleanName(row.Cell(k.machine)) }
	machines, _ := t.groupBy(k.machine)
	if err := t.checkOperations(k, jobs, machines, operations); err != nil {
		return nil, err
	}
	rank, isTold := t.rankOf(k, machines)
	for _, own := range operations {
		slices.SortStableFunc(own, func(a, b *sheet.Row) int { return cmp.Compare(rank(a), rank(b)) })
	}
	route := mapped(operations[0], machineOf)
	for i, own := range operations {
		if !slices.Equal(mapped(own, machineOf), route) {
			return nil, notAFlowshop(own[0].Line, fmt.Sprintf("job %q visits the machines in another order than job %q", jobs[i], jobs[0]), routes)
		}
	}
	const chanceSorted = 3
	if !isTold && (isSeries(route) && !slices.IsSortedFunc(route, func(a, b string) int { return numberIn(a) - numberIn(b) }) ||
		!isSeries(route) && len(route) > chanceSorted && slices.IsSorted(route) && len(stem(route[0])) > 1) {
		r.warn("jobs are taken to visit the machines in the order of the rows (%q); "+
			"if the rows were sorted, add a column \"step\"", route[:min(len(route), 6)])
	}
	return route, nil
}

// rankOf orders a job's operations: by their step or their start, by the numbers of the machines if the rows are in no order, or else as they stand.
func (t *table) rankOf(k keys, machines []string) (rank func(*sheet.Row) float64, isTold bool) {
	start := slices.IndexFunc(t.columns, func(c column) bool { return startWord.MatchString(c.word) && c.numeric == len(t.rows) })
	byNumber := func(column int) func(*sheet.Row) float64 {
		return func(row *sheet.Row) float64 { return float64(numberIn(row.Cell(column))) }
	}
	isByJob := len(slices.Compact(t.texts(k.job))) == distinct(t.texts(k.job))
	const firstWithTwoDigits = 10
	isSortedAsText := slices.IsSorted(machines) && len(machines) >= firstWithTwoDigits
	areSteps := k.titled && stepWord.MatchString(t.columns[k.machine].word)
	switch {
	case k.step >= 0 && every(t.texts(k.step), isNumbered):
		return byNumber(k.step), true
	case start >= 0:
		return func(row *sheet.Row) float64 { return row.Number(start) }, true
	case isSeries(machines) && (!isByJob || isSortedAsText || areSteps):
		return byNumber(k.machine), true
	}
	return func(*sheet.Row) float64 { return 0 }, false
}

// checkOperations refuses a job that does not have one operation on every machine.
func (t *table) checkOperations(k keys, jobs, machines []string, operations [][]*sheet.Row) error {
	if k.step >= 0 && distinct(t.texts(k.step)) < len(machines) && distinct(t.texts(k.step)) > 1 {
		return notAFlowshop(t.rows[0].Line, fmt.Sprintf("there are %d machines but %d steps, so that a step has parallel machines",
			len(machines), distinct(t.texts(k.step))), parallel)
	}
	for i, own := range operations {
		seen := map[string]bool{}
		for _, row := range own {
			machine := cleanName(row.Cell(k.machine))
			if seen[machine] {
				return errorAt(row.Line, "job %q has a second operation on %q; "+
					"if the table holds several instances, name their column with --split-by", jobs[i], machine)
			}
			seen[machine] = true
		}
		if missing := slices.IndexFunc(machines, func(machine string) bool { return !seen[machine] }); missing >= 0 {
			return errorAt(own[0].Line, "job %q has no operation on %q, but in a flowshop every job visits every machine "+
				"(with a time of 0 it still waits for that machine)", jobs[i], machines[missing])
		}
	}
	return nil
}
