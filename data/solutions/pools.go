package solutions

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
	"github.com/bigvalley/bigvalley/data/text"
)

// labelColumn stands for a sheet's name, a key of JSON, or the words before an order.
const labelColumn = "label"

// pool is the values that a column has beside the orders. A few that repeat suggest that unlike runs were pooled.
type pool struct {
	// flag names the column as an option would.
	flag string
	// isKey says that its title names solvers or instances.
	isKey  bool
	values []string
	seen   map[string]bool
	// rows counts the orders, and blocks the stretches of them with one value.
	rows, blocks int
	last         string
}

type pools []*pool

// mostValues is more than a file has instances or solvers.
const mostValues = 1000

func (p *pools) find(flag string, isKey bool) *pool {
	at := slices.IndexFunc(*p, func(own *pool) bool { return own.flag == flag })
	if at < 0 {
		at = len(*p)
		*p = append(*p, &pool{flag: flag, isKey: isKey, seen: map[string]bool{}})
	}
	return (*p)[at]
}

func (p *pools) watch(s *survey, e entry) {
	if s.pools == nil {
		s.pools = map[int]*pool{-1: p.find("", true)}
		for _, column := range s.spare() {
			flag := s.titles[column]
			if flag == "" {
				flag = strconv.Itoa(column + 1)
			}
			s.pools[column] = p.find(flag, matchesAny(s.words[column], solverTitle, instanceTitle))
		}
	}
	for column, own := range s.pools {
		if column < 0 {
			own.add(e.label)
		} else {
			own.add(e.row.cell(column))
		}
	}
}

func (p *pool) add(value string) {
	p.rows++
	if value != p.last || p.rows == 1 {
		p.blocks++
	}
	p.last = value
	if !p.seen[value] && len(p.values) <= mostValues {
		p.seen[value] = true
		p.values = append(p.values, value)
	}
}

// parts reports whether the column looks like one of solvers, settings or instances. Numbers must come in blocks to do so.
func (p *pool) parts() bool {
	isName := func(value string) bool {
		return value != "" && math.IsNaN(sheet.Number(value)) && !strings.EqualFold(value, "true") && !strings.EqualFold(value, "false")
	}
	count := len(p.values)
	switch {
	case count < 2:
		return false
	case p.isKey:
		return true
	}
	return count <= mostValues && 2*count <= p.rows && (slices.ContainsFunc(p.values, isName) || p.blocks == count)
}

// columnWith returns a column that has such a value among others, or is empty.
func (p pools) columnWith(isWanted func(string) bool) string {
	for _, own := range p {
		if own.flag != "" && len(own.values) > 1 && slices.ContainsFunc(own.values, isWanted) {
			return own.flag
		}
	}
	return ""
}

func (p pools) warn(r *reader) {
	for _, own := range p {
		if !own.parts() {
			continue
		}
		const few = 4
		values := fmt.Sprintf("%s, of %d", text.Quoted(own.values[:min(len(own.values), few)]), len(own.values))
		if own.flag == "" {
			r.warn("pooled orders with different labels (%s); --group-by %s parts them", values, labelColumn)
		} else {
			r.warn("pooled orders that differ in the column %q (%s); --group-by parts them, and --instance-column selects those of one instance",
				own.flag, values)
		}
	}
}
