package solutions

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

// chooseLayout tries, in turn: the user's columns, a column of orders, a column for
// each position, a row for each job, and else lines that may hold an order anywhere.
func (s *survey) chooseLayout() (err error) {
	if err := s.findKeys(); err != nil {
		return err
	}
	jobs, named := s.reader.instance.Jobs(), s.reader.selection.mentionIn(s.label)
	s.orders, err = s.orderColumns()
	if err != nil {
		return err
	}
	isChosen := s.reader.options.OrderColumns != ""
	isList := func(cell string) bool { return len(s.reader.jobNames.list(cell)) > 1 }
	if s.orders != nil && (!isChosen || len(s.orders) >= jobs || s.mostly(s.orders[0], isList)) {
		s.layout = &cellLayout{survey: s, named: named}
		return nil
	}
	if !isChosen {
		s.orders, err = s.jobColumn()
	}
	if s.orders != nil {
		s.layout, s.isSchedule = newSchedule(s, named), true
		return nil
	}
	s.layout = &lineLayout{survey: s, named: named}
	return err
}

func (s *survey) orderColumns() ([]int, error) {
	if list := s.reader.options.OrderColumns; list != "" {
		chosen, err := sheet.ChooseSeveral("order-columns", list, s.titlesOrBlanks())
		if err != nil {
			return nil, noColumn{err}
		}
		return chosen, nil
	}
	jobs := s.reader.instance.Jobs()
	isMostlyJobs := func(cell string) bool {
		numbers := numbersIn(cell)
		return jobsIn(numbers, jobs) > max(len(numbers)/2, min(jobs-1, 1))
	}
	var lists, titled []int
	for column, word := range s.words {
		// The table may start with instances of other sizes.
		isOrders := s.mostly(column, func(cell string) bool {
			list := s.reader.jobNames.list(cell)
			return len(list) > min(jobs-1, 3) && isOrder(list, len(list)) && len(list) > 1
		})
		if isOrders {
			lists = append(lists, column)
		}
		if orderTitle.MatchString(word) && s.mostly(column, isMostlyJobs) {
			titled = append(titled, column)
		}
	}
	if lists == nil {
		lists = titled
	}
	if lists != nil {
		return s.resultColumn(lists)
	}
	if positions := numberedColumns(s.titles); len(positions) >= jobs {
		return positions, nil
	}
	return nil, nil
}

// resultColumn picks, among several columns of orders, the one that holds the result of a run.
func (s *survey) resultColumn(all []int) ([]int, error) {
	left := all
	for _, isWanted := range []func(word string) bool{
		func(word string) bool { return !initialTitle.MatchString(word) }, resultTitle.MatchString, orderTitle.MatchString,
	} {
		if kept := slices.DeleteFunc(slices.Clone(left), func(column int) bool { return !isWanted(s.words[column]) }); len(kept) > 0 {
			left = kept
		}
	}
	if len(left) > 1 {
		return nil, s.fault(s.sample[0].number, fmt.Errorf("%d columns hold orders (%s); choose one with --order-columns", len(left), s.describeAll(left)))
	}
	if len(all) > 1 {
		s.reader.remark("took the orders from the column %s, of %s; --order-columns chooses", s.describe(left[0]), s.describeAll(all))
	}
	return left, nil
}

// jobColumn returns the column of jobs of a table that has a row for each job or operation, or nil.
func (s *survey) jobColumn() ([]int, error) {
	jobs := s.reader.instance.Jobs()
	isJob := func(cell string) bool { return len(s.reader.jobNames.list(cell)) == 1 }
	titled := slices.IndexFunc(s.words, func(word string) bool { return word != "order" && jobTitle.MatchString(word) })
	if titled >= 0 && s.mostly(titled, isJob) && !s.hasOrderInRow() {
		return []int{titled}, nil
	}
	width := len(s.titlesOrBlanks())
	if len(s.sample) < jobs || s.titles == nil && width == 1 || s.hasOrderInRow() {
		return nil, nil
	}
	if s.titles == nil && slices.ContainsFunc(s.sample[:jobs], func(own row) bool { return len(own.cells) != width }) {
		return nil, nil
	}
	var whole []int
	for column := range width {
		var list []float64
		for _, own := range s.sample[:jobs] {
			list = append(list, s.reader.jobNames.list(own.cell(column))...)
		}
		if isOrder(list, jobs) {
			whole = append(whole, column)
		}
	}
	if position := s.titled(positionTitle); len(whole) == 2 && slices.Contains(whole, position) {
		whole = slices.DeleteFunc(whole, func(column int) bool { return column == position })
	}
	if len(whole) > 1 {
		return nil, s.fault(s.sample[0].number, fmt.Errorf("the columns %s each list every job, or every position; "+
			"name those of the jobs with --order-columns", s.describeAll(whole)))
	}
	if whole != nil && s.countsUp(whole[0]) && s.rankColumn(whole[0]) < 0 {
		return nil, nil // it only numbers the rows
	}
	return whole, nil
}

func (s *survey) countsUp(column int) bool {
	return slices.IsSortedFunc(s.sample[:s.reader.instance.Jobs()], func(a, b row) int { return byNumber(a.cell(column), b.cell(column)) })
}

// hasOrderInRow reports whether the rows of an unknown table hold orders themselves. A schedule's few numbers may do so by chance.
func (s *survey) hasOrderInRow() bool {
	if s.titled(startTitle) >= 0 || s.titled(machineTitle) >= 0 {
		return false
	}
	jobs := s.reader.instance.Jobs()
	return slices.ContainsFunc(s.sample, func(own row) bool {
		runs, _ := runsIn(own.cells)
		_, count := fullest(runs, jobs)
		return count >= jobs
	})
}
