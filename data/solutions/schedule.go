package solutions

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

// scheduleLayout reads a table with a row for each job, or for each operation.
type scheduleLayout struct {
	*survey
	named string
	// rank orders the jobs, and keys tell one schedule from another.
	machine, rank int
	keys          []int
	open          map[string]*schedule
	schedules     []*schedule
	// hasEnded says that other titles have come.
	hasEnded bool
}

type schedule struct {
	first row
	// queues has the operations of each machine.
	queues   map[string][]operation
	machines []string
	listed   map[operationKey]bool
}

type operation struct {
	job  float64
	rank []float64
}

type operationKey struct {
	job     float64
	machine string
}

func newSchedule(s *survey, named string) *scheduleLayout {
	l := &scheduleLayout{survey: s, named: named, machine: s.titled(machineTitle), rank: s.rankColumn(s.orders[0]), open: map[string]*schedule{}}
	for column, word := range s.words {
		if !slices.Contains(s.orders, column) && (column == s.group || matchesAny(word, runTitle, solverTitle)) {
			l.keys = append(l.keys, column)
		}
	}
	return l
}

// rankColumn returns the column by which jobs are put in order, or -1 if the rows stand in it.
func (s *survey) rankColumn(job int) int {
	for _, title := range []*regexp.Regexp{positionTitle, startTitle, endTitle} {
		column := s.titled(title)
		// A sequence that differs within a job numbers its operations.
		if column >= 0 && column != job && (title != positionTitle || s.isSameForJob(column, job)) {
			return column
		}
	}
	return -1
}

func (s *survey) isSameForJob(column, job int) bool {
	first := s.sample[0]
	return len(s.sample) < 2 || !slices.ContainsFunc(s.sample[1:], func(own row) bool {
		return own.cell(job) != first.cell(job) && own.cell(column) == first.cell(column) && s.titled(machineTitle) >= 0 &&
			own.number-first.number < s.reader.instance.Jobs()*s.reader.instance.Machines()
	})
}

func (l *scheduleLayout) take(own row) error {
	if len(own.cells) > 1 && areWords(own.cells) && len(l.schedules) > 0 && l.reader.jobNames.named(own.cell(l.orders[0])) == nil {
		l.hasEnded = true
	}
	if l.hasEnded {
		l.reader.count(l.table, own, laterRows)
		return nil
	}
	for i, column := range l.orders {
		jobs := l.reader.jobNames.list(own.cell(column))
		if own.comment || own.number < l.titleRow || len(jobs) != 1 {
			l.reader.count(l.table, own, textRows)
			l.named = cmp.Or(l.reader.selection.mentionIn(own.text()), l.named)
			return nil
		}
		if i == 0 && !l.isForUs(own, l.named) {
			return nil
		}
		rank := rankOf(own.cell(l.rank))
		if l.rank >= 0 && rank == nil {
			return l.fault(own.number, fmt.Errorf("the column %s orders the jobs, but has no number here", l.describe(l.rank)))
		}
		l.scheduleOf(own, column, operationKey{jobs[0], own.cell(l.machine)}).add(jobs[0], own.cell(l.machine), rank)
	}
	return nil
}

// rankOf also orders times of day and dates that start with the year.
func rankOf(cell string) []float64 {
	if number := sheet.Number(cell); !math.IsNaN(number) {
		return []float64{number}
	}
	return numbersIn(cell)
}

// scheduleOf starts another schedule where an operation comes again.
func (l *scheduleLayout) scheduleOf(own row, column int, key operationKey) *schedule {
	parts := []string{fmt.Sprint(column)}
	for _, column := range l.keys {
		parts = append(parts, own.cell(column))
	}
	name := strings.Join(parts, "\x00")
	if current := l.open[name]; current == nil || current.listed[key] {
		if current != nil {
			current.listed = nil
		}
		l.open[name] = &schedule{first: own, queues: map[string][]operation{}, listed: map[operationKey]bool{}}
		l.schedules = append(l.schedules, l.open[name])
	}
	return l.open[name]
}

func (s *schedule) add(job float64, machine string, rank []float64) {
	if s.queues[machine] == nil {
		s.machines = append(s.machines, machine)
	}
	s.queues[machine] = append(s.queues[machine], operation{job, rank})
	s.listed[operationKey{job, machine}] = true
}

// order returns the one order in which all machines take the jobs. Where times of 0 make a tie on one machine, the next decides.
func (s *schedule) order() ([]float64, error) {
	ranks := map[float64][]float64{}
	var jobs []float64
	for _, machine := range s.machines {
		for _, own := range s.queues[machine] {
			if _, seen := ranks[own.job]; !seen {
				jobs = append(jobs, own.job)
			}
			ranks[own.job] = append(ranks[own.job], own.rank...)
		}
	}
	slices.SortStableFunc(jobs, func(a, b float64) int { return slices.Compare(ranks[a], ranks[b]) })
	place := map[float64]int{}
	for at, job := range jobs {
		place[job] = at
	}
	for _, machine := range s.machines {
		queue := s.queues[machine]
		if len(queue) < len(jobs) {
			return nil, fmt.Errorf("in the schedule that starts here, machine %q has %d of the %d jobs", machine, len(queue), len(jobs))
		}
		if queue[0].rank != nil {
			slices.SortFunc(queue, func(a, b operation) int { return cmp.Or(slices.Compare(a.rank, b.rank), place[a.job]-place[b.job]) })
		}
		if !slices.IsSortedFunc(queue, func(a, b operation) int { return place[a.job] - place[b.job] }) {
			return nil, fmt.Errorf("in the schedule that starts here, machine %q takes the jobs in another order than machine %q, "+
				"so it is no permutation schedule", machine, s.machines[0])
		}
	}
	return jobs, nil
}

func (l *scheduleLayout) end() error {
	by := "the rows"
	if l.rank >= 0 {
		by = "the column " + l.describe(l.rank)
	}
	for _, s := range l.schedules {
		jobs, err := s.order()
		if err != nil {
			return l.fault(s.first.number, err)
		}
		if l.rank < 0 && slices.IsSorted(jobs) && len(l.titles) > 1 {
			l.reader.warn("the jobs of %s stand in the order of their numbers; if another column orders them, call it \"position\" or \"start\"",
				l.place(l.schedules[0].first.number))
		}
		l.reader.remark("took the jobs from the column %s, in the sequence of %s", l.describeAll(l.orders), by)
		if err := l.reader.add(l.survey, entry{row: s.first, list: jobs, stated: math.NaN()}); err != nil {
			return err
		}
	}
	return nil
}
