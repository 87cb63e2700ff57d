package report

import (
	"slices"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/data/tables"
)

func TestALongReportShowsTheFirstAndCountsTheRest(t *testing.T) {
	cases := tables.New(tables.Schema{Fields: []tables.Field{tables.FloatField("share", "of all")}})
	for range maxRows + 1 {
		cases.Append(tables.Row{"share": 0.123456})
	}
	var out strings.Builder
	err := Page{Cases: cases, Comparison: cases.Select(), Warnings: slices.Repeat([]string{"Beware."}, maxSentences+3)}.Write(&out)
	for words, want := range map[string]int{
		`<td data-key="0.123456">0.123</td>`: maxRows, `<th title="of all">`: 1, "Beware.": maxSentences, "3 more are in the note column": 1,
	} {
		if got := strings.Count(out.String(), words); got != want || err != nil {
			t.Errorf("%s stands %d times, want %d; %v", words, got, want, err)
		}
	}
	if !strings.Contains(out.String(), "The first 2000 of 2001 rows.") {
		t.Error("the page does not say that it leaves rows out")
	}
}
