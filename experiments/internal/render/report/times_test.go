package report

import (
	"testing"

	"github.com/bigvalley/bigvalley/data/tables"
)

func TestTimesThatAreTextSortAsNumbers(t *testing.T) {
	for written, want := range map[string]cell{
		" 12.25": {"12.25", "12.25", true}, "-1:30": {"-1:30", "-1.5", true}, "0:00:45": {"0:00:45", "0.0125", true}, "  -": {"-", "", true},
	} {
		if got := (Page{Times: []string{"best"}}).cellOf(tables.TextField("best", ""), written); got != want {
			t.Errorf("%q: %+v", written, got)
		}
	}
}
