package compare

import (
	"slices"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

var unitColumns = column.Several{
	kind.Scale.As("if the metric is a time, its means are the files' times multiplied by this; null if there is no one such number"),
	kind.TimeUnit,
}

// units are those of a metric's values. The zero value serves a metric that is no time.
type units struct {
	byInstance map[string]instances.Unit
	// common is the finest of them, to which values are brought before they are pooled. It is
	// nil if durations meet plain numbers, or if a user's scale holds for only some instances.
	common *instances.Unit
}

func (d Design) unitsOf(metric string) units {
	if !slices.Contains(d.Times, metric) {
		return units{}
	}
	u, finest := units{byInstance: map[string]instances.Unit{}}, d.Instances[0].Unit
	for _, in := range d.Instances {
		u.byInstance[in.Name] = in.Unit
		if in.Unit.Factor() > finest.Factor() {
			finest = in.Unit
		}
	}
	if !slices.ContainsFunc(d.Instances, func(in *instances.Instance) bool { return !converts(in.Unit, finest) }) {
		u.common = &finest
	}
	return u
}

func converts(from, to instances.Unit) bool {
	return from.Clock == to.Clock && (from.Factor() == to.Factor() || !from.Given && !to.Given)
}

// pooled returns an instance's value as it is pooled with those of the others.
func (u units) pooled(instance string, value float64) float64 {
	if u.common == nil {
		return value
	}
	return value * (u.common.Factor() / u.byInstance[instance].Factor())
}

// ofPool is the column.Value of a row that pools instances.
func (u units) ofPool(row tables.Row) {
	if u.common != nil {
		column.Set(row, kind.InUnit(*u.common))
	}
}

func (u units) of(instance string) column.Value {
	return func(row tables.Row) {
		if unit, isTime := u.byInstance[instance]; isTime {
			column.Set(row, kind.InUnit(unit))
		}
	}
}
