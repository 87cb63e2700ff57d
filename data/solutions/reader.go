package solutions

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/internal/sheet"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// reader gathers the orders of a file's tables, and keeps the ledger of all else.
type reader struct {
	File
	ledger
	instance  *instances.Instance
	objective flowshop.Objective
	options   Options
	jobNames  jobNames
	selection selection
	pools     pools
	groups    map[string]int32
	// base is the number of the first job, as the first order has it.
	base, disagreements int
}

func newReader(instance *instances.Instance, objective flowshop.Objective, options Options) *reader {
	return &reader{
		File: File{Orders: perm.NewSet(instance.Jobs())}, instance: instance, objective: objective, options: options,
		jobNames: namesOf(instance), selection: newSelection(instance, options), groups: map[string]int32{},
	}
}

// layout reads the rows of one table.
type layout interface {
	take(row) error
	// end is called after the last row.
	end() error
}

// read takes schedules only where no table has orders, since a schedule beside an order repeats it.
func (r *reader) read(tables []*table) error {
	tables, err := r.chooseTables(tables)
	if err != nil {
		return err
	}
	var schedules []*survey
	var unsuited error
	for _, t := range tables {
		s, err := r.survey(t)
		switch {
		case errors.As(err, new(noColumn)) && len(tables) > 1:
			unsuited = err
			r.setAside(t, "without the columns that were asked for", false)
		case err != nil:
			return err
		case s.isSchedule:
			schedules = append(schedules, s)
		default:
			if err := s.feed(); err != nil {
				return err
			}
		}
	}
	hasOrders := len(r.Listed) > 0
	for _, s := range schedules {
		if hasOrders {
			r.setAside(s.table, "a schedule beside the orders", false)
		} else if err := s.feed(); err != nil {
			return err
		}
	}
	if len(r.Listed) == 0 {
		return unsuited
	}
	return nil
}

func (r *reader) chooseTables(tables []*table) (chosen []*table, err error) {
	var labels []string
	for _, t := range tables {
		labels = append(labels, t.label)
	}
	var wanted []int
	if r.options.Sheet != "" {
		wanted, err = sheet.ChooseSeveral("order-sheet", r.options.Sheet, labels)
	}
	for i, t := range tables {
		switch {
		case wanted != nil && !slices.Contains(wanted, i):
			r.setAside(t, "not chosen", false)
		case wanted == nil && t.hidden:
			r.setAside(t, "hidden; --order-sheet reads it", true)
		default:
			chosen = append(chosen, t)
		}
	}
	return chosen, err
}

// entry is an order as a layout found it.
type entry struct {
	row   row
	list  []float64
	label string
	// stated is the value that the row claims, or NaN.
	stated float64
}

func (r *reader) add(s *survey, e entry) error {
	order, base, err := asOrder(e.list, r.instance.Jobs())
	if err != nil {
		return s.fault(e.row.number, err)
	}
	if len(r.Listed) == 0 {
		r.base = base
	} else if base != r.base {
		return s.fault(e.row.number, fmt.Errorf("its jobs count from %d, but those before it from %d", base, r.base))
	}
	r.File.add(order)
	e.label = cmp.Or(e.label, s.label)
	if e.row.hidden {
		r.count(s.table, e.row, hiddenRows)
	}
	if r.options.GroupBy == "" {
		r.pools.watch(s, e)
	} else {
		r.addToGroup(s, e)
	}
	if !math.IsNaN(e.stated) {
		r.checkValue(s, e.row, order, e.stated)
	}
	return nil
}

func (r *reader) addToGroup(s *survey, e entry) {
	name := e.label
	if s.group >= 0 {
		name = e.row.cell(s.group)
	}
	name = cmp.Or(name, "(empty)")
	if _, known := r.groups[name]; !known {
		r.groups[name] = int32(len(r.Groups))
		r.Groups = append(r.Groups, name)
	}
	r.groupOf = append(r.groupOf, r.groups[name])
}

// checkValue accepts any of some values, in the units of the instance's file or scaled as our own tables have them.
func (r *reader) checkValue(s *survey, own row, order []int, stated ...float64) {
	const mostNamed, rounding = 5, 1e-9
	const thousand = 1000 // 1,453 has been read as a decimal
	value, unit := r.instance.Value(r.objective, order), r.instance.Unit
	isValue := func(meant float64) bool { return math.Abs(meant-float64(value)) <= rounding*float64(value) }
	if slices.ContainsFunc(stated, func(one float64) bool { return isValue(one) || isValue(unit.Scaled(one)) || isValue(thousand*one) }) {
		return
	}
	r.disagreements++
	if r.disagreements <= mostNamed {
		r.remark("%s states %.15g, but its %s is %s", s.place(own.number), stated[0], r.objective, unit.Format(value))
	}
}
