package experiments

import (
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/render"
)

// Readable returns a table with the columns scale, time_unit and left_out as a person reads it.
// The first two go, and the third stays only if a row has it. If any row is scaled, the columns
// named by times become text in the files' own units, padded on the left to one width.
func Readable(t *tables.Table, times ...string) *tables.Table { return render.Readable(t, times...) }
