package instances

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func workbook(t *testing.T, sheets ...[][]any) string {
	book := excelize.NewFile()
	for i, rows := range sheets {
		name := rows[0][0].(string)
		var err error
		if i == 0 {
			err = book.SetSheetName("Sheet1", name)
		} else {
			_, err = book.NewSheet(name)
		}
		for line := 1; line < len(rows) && err == nil; line++ {
			err = book.SetSheetRow(name, fmt.Sprint("A", line), &rows[line])
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	content, _ := book.WriteToBuffer()
	return content.String()
}

var (
	timesSheet  = [][]any{{"Plan"}, {"job", "M1", "M2", "M3"}, {"A", 12, 7, 30}, {"B", 5, 0, 9}, {"C", 21, 14, 8}, {"D", 6, 18, 11}}
	routesSheet = [][]any{{"Routes"}, {"job", "Op1", "Op2", "Op3"}, {"A", 1, 2, 3}, {"B", 2, 1, 3}, {"C", 3, 1, 2}, {"D", 1, 3, 2}}
	lookupSheet = [][]any{{"Rates"}, {"grade", "low", "high"}, {"x", 4, 9}, {"y", 6, 12}}
)

func isFourByThree(in *Instance) bool {
	return in.Jobs() == 4 && slices.Equal(in.FlatTimes(), fourByThree)
}

// Each file is refused, misread or doubted by itself, and is read without a warning once the option is given.
func TestEveryOptionOverrulesTheGuess(t *testing.T) {
	for _, c := range []struct {
		content string
		options Options
	}{
		{"job,x,rack,y,z\nA,12,3,7,30\nB,5,9,0,9\nC,21,4,14,8\nD,6,2,18,11\n", Options{TimeColumns: "x,y..z"}},
		{"job,M3,M1,M2\nA,30,12,7\nB,9,5,0\nC,8,21,14\nD,11,6,18\n", Options{TimeColumns: "3,4,2"}},
		{"M1,M2,M3\n12,7,30\n5,0,9\n21,14,8\n6,18,11\n900,800,700\n", Options{Lines: "2..5"}},
		{"{\"n\": 4, \"m\": 3, \"a\": [[1,2,3],[4,5,6],[7,8,9],[3,2,7]], \"b\": [[12,7,30],[5,0,9],[21,14,8],[6,18,11]]}", Options{Array: "b"}},
		{"x,y,z\n" + operationRows("%[2]d,%[1]d,%[3]d\n"), Options{JobColumn: "y", MachineColumn: "x"}},
		{"line,job,M1,M2,M3\nu,A,12,7,30\nu,B,5,0,9\nu,C,21,14,8\nu,D,6,18,11\nv,A,1,2,3\nv,B,3,2,9\n", Options{SplitBy: "line"}},
		{"job;M1;M2;M3\nA;12,000;7;30\nB;5;0;9\nC;21;14;8\nD;6;18;11\n", Options{DecimalMark: "comma"}},
		{workbook(t, [][]any{{"Old"}, {"job", "M1", "M2"}, {"A", 4, 9}}, timesSheet), Options{Sheet: "plan"}},
	} {
		if found, err := load(c.content, Options{}); err == nil && isFourByThree(found[0]) && !slices.ContainsFunc(found[0].Source.Notes, isWarning) {
			t.Errorf("%+v was not needed", c.options)
		}
		found, err := load(c.content, c.options)
		if err != nil {
			t.Errorf("%+v: %v", c.options, err)
		} else if notes := found[0].Source.Notes; !isFourByThree(found[0]) || slices.ContainsFunc(notes, isWarning) || c.options.Idle(found) != nil {
			t.Errorf("%+v: %v, %q, %q", c.options, found[0].FlatTimes(), notes, c.options.Idle(found))
		}
	}
}

func TestOptionsThatNameNothingListWhatThereIs(t *testing.T) {
	table := layouts["csv with names"]
	for want, options := range map[string]Options{
		`--time-columns: there is no "lathe"; give a number from 1 to 4, or one of "job", "saw", "drill", "paint"`: {TimeColumns: "saw,lathe"},
		`--time-columns: the range "4..2" runs backwards`:                                                          {TimeColumns: "4..2"},
		`--lines: "x" is not a line`:                        {Lines: "x"},
		`--lines: there are no numbers on the lines 40..50`: {Lines: "40..50"},
		`--job-column: there is no "9"`:                     {JobColumn: "9"},
	} {
		if _, err := load(table, options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: %v, want %s", options, err, want)
		}
	}
}

func TestAnOptionWithoutEffectSaysSo(t *testing.T) {
	builtIn, _ := Load("ta001", Options{})
	plain, _ := load(layouts["job rows"], Options{Sheet: "2"})
	if got := fmt.Sprint(Options{Scale: 10}.Idle(builtIn)); !strings.Contains(got, "--scale has no effect") {
		t.Error(got)
	}
	if got := fmt.Sprint(Options{Sheet: "2"}.Idle(plain)); !strings.Contains(got, "--sheet has no effect") {
		t.Error(got)
	}
}

func TestNeighbouringProblemsAreRefusedByName(t *testing.T) {
	for _, c := range [][2]string{
		{"4 3\n2\n" + pairRows, "a distributed flowshop"},
		{"4\n3\n2\n" + strings.ReplaceAll(jobRows, " ", "\t"), "a distributed flowshop"},
		{"jobs machines factories\n4 3 2\n" + jobRows, "a distributed flowshop"},
		{"Jobs: 4\nMachines: 3\nFactories: 2\n" + jobRows, "a distributed flowshop"},
		{"4 3\n2 3 2\n" + jobRows, "a hybrid flowshop"},
		{"4 3\n2 2 4\n" + pairRows, "a hybrid flowshop"},
		{"job,stage,machine,time\n1,1,A,5\n1,2,C,6\n2,1,B,7\n2,2,C,8\n", "a hybrid flowshop"},
		{"job,saw,drill,paint\nmachines,2,1,3\n" + namedRows, "a hybrid flowshop"},
		{"job,stage,time,machines\nJ1,S1,5,1\nJ1,S2,9,2\nJ2,S1,9,1\nJ2,S2,3,2\n", "a hybrid flowshop"},
		{"{\n\"machines_per_stage\": [1, 2],\n\"times\": [\n[[8], [14, 12]],\n[[9], [10, 11]]\n]\n}", "a hybrid flowshop"},
		{"2 3\n0 5 1 6 2 7\n1 5 0 6 2 7\n", "a job shop"},
		{"job,step,machine,time\n1,1,A,5\n1,2,B,6\n2,1,B,7\n2,2,A,8\n", "a job shop"},
		{workbook(t, timesSheet, routesSheet), "a job shop"},
		{workbook(t, routesSheet, timesSheet), "a job shop"},
	} {
		if _, err := load(c[0], Options{}); err == nil || !strings.Contains(err.Error(), "the file holds "+c[1]) {
			t.Errorf("%.80q: %v, want %s", c[0], err, c[1])
		}
	}
}

func TestWhatIsLeftOutIsNamed(t *testing.T) {
	for _, c := range [][2]string{
		{layouts["job rows"], ""},
		{layouts["taillard"], ""},
		{layouts["title and totals"], ""},
		{layouts["trailing block"], "due dates"},
		{layouts["ship by"], "due dates"},
		{layouts["setups first"], "setup times"},
		{layouts["units in titles"], `the column "Price"`},
		{"4 3\n" + pairRows + "SSD\nM0\n0 1 2 3\n4 0 5 6\n7 8 0 9\n1 2 3 0\n", "setup times"},
		{workbook(t, lookupSheet, timesSheet), `sheet "Rates"`},
	} {
		if found, err := load(c[0], Options{IgnoreSetups: true, IgnoreDueDates: true}); err != nil {
			t.Errorf("%.80q: %v", c[0], err)
		} else if len(found) != 1 || !isFourByThree(found[0]) || found[0].LeftOut != c[1] {
			t.Errorf("%.80q: left out %q, want %q", c[0], found[0].LeftOut, c[1])
		}
	}
}

func TestAnUnreadableSheetOfTimesIsNotReplacedByAnother(t *testing.T) {
	damaged := slices.Clone(timesSheet)
	damaged[3] = []any{"B", 5, nil, 9}
	if _, err := load(workbook(t, lookupSheet, damaged), Options{}); err == nil || !strings.Contains(err.Error(), `sheet "Plan", line 3: column 3`) {
		t.Error(err)
	}
}

func TestTwoSizesThatFitAreRefused(t *testing.T) {
	if _, err := load("3 4\n4 3\n"+jobRows, Options{}); err == nil || !strings.Contains(err.Error(), "3 jobs on 4 machines") ||
		!strings.Contains(err.Error(), "4 jobs on 3 machines") {
		t.Error(err)
	}
}

func TestALongLineIsRefusedBeforeItIsSplit(t *testing.T) {
	line := strings.Repeat("12 ", 1<<19)
	allocations := testing.AllocsPerRun(1, func() {
		if _, err := load(line, Options{}); err == nil || !strings.Contains(err.Error(), "line 1 is longer than the limit") {
			t.Error(err)
		}
	})
	if allocations > 1000 {
		t.Errorf("%v allocations", allocations)
	}
}
