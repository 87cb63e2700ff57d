package column_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
)

func TestCellsComeBackWithTheirTypesAndNulls(t *testing.T) {
	count, name, done := column.Int("count", "how many"), column.Text("name", ""), column.Bool("done", "")
	share, list := column.WithInterval("share", "of all", "from", "to"), column.List("list", "")
	table := tables.New(column.Table("t", "a row", column.Several{count.As("how few"), name}, done, share, list))
	row := column.Row(count.Is(3), name.Is("a"), done.Is(true), share.Within(0.5, 0.25, 0.75), list.Is([]int32{2, 1}))
	table.Append(row)
	table.Append(column.Row(count.If(4, false), name.If("b", true), share.Is(math.NaN())))

	kindtest.Equal(t, "names", column.Names(count, share), []string{"count", "share", "share_low", "share_high"})
	kindtest.Equal(t, "descriptions", group.Map(table.Fields, func(f tables.Field) string { return f.Description }),
		[]string{"how few", "", "", "of all", "from", "to", ""})
	kindtest.Equal(t, "cells", fmt.Sprint(count.All(table), count.Floats(table), count.Float(table, 0), name.All(table), done.All(table),
		share.All(table), share.Low.At(table, 0), share.High.At(table, 0), list.All(table), count.In(row), len(name.Split(table))),
		"[3 0] [3 NaN] 3 [a b] [true false] [0.5 NaN] 0.25 0.75 [[2 1] []] 3 2")
	kindtest.Equal(t, "nulls", []bool{count.Has(table, 0), count.Has(table, 1), column.Int("newer", "").Has(table, 0)}, []bool{true, false, false})
}
