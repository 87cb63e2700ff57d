package instances

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

const (
	dueTable    = "job,M1,M2,M3,due,weight\nA,12,7,30,50,3\nB,5,0,9,-60,1\nC,21,14,8,170,0\nD,6,18,11,80,2\n"
	dueRowTable = ",J1,J2,J3,J4\nM1,12,5,21,6\nM2,7,0,14,18\nM3,30,9,8,11\ndue,50,-60,170,80\nweight,3,1,0,2\n"
	dueOfJobs   = "[50 -60 170 80]"
	weighted    = dueOfJobs + " [3 1 0 2]"
)

func dueOperations() string {
	table := "job,machine,time,due,weight\n"
	for at, time := range fourByThree {
		table += fmt.Sprintf("J%d,M%d,%d,%d,%d\n", at/3+1, at%3+1, time, []int{50, -60, 170, 80}[at/3], []int{3, 1, 0, 2}[at/3])
	}
	return table
}

// Those whose names start with "unweighted" have no weights.
var dueLayouts = map[string]string{
	"columns":    dueTable,
	"rows":       dueRowTable,
	"operations": dueOperations(),
	"first only": strings.Replace(dueOperations(), "J1,M2,7,50,3", "J1,M2,7,,", 1),
	"reldue":     "4 3\n" + pairRows + "Reldue\n-1 50 -1 3\n-1 -60 -1 1\n-1 170 -1 0\n-1 80 -1 2\nLB 99\n",
	"headings":   "4 3\n" + jobRows + "Due dates\n50\n-60\n170\n80\nWeights\n3 1 0 2\n",
	"numbered":   "4 3\n" + jobRows + "Due dates\n1 50\n2 -60\n3 170\n4 80\nweights: 3 1 0 2\n",
	"minizinc":   layouts["minizinc"] + "DueDates = [50, -60, 170, 80];\nWeights = [3, 1, 0, 2];\n",
	"json":       `{"n": 4, "m": 3, "due": [50, -60, 170, 80], "w": [3, 1, 0, 2], "p": [[12, 7, 30], [5, 0, 9], [21, 14, 8], [6, 18, 11]]}`,

	"unweighted row":    "4\n3\n50 -60 170 80\n" + jobRows,
	"unweighted blocks": "4\n3\n991\n0\n50\n12 7 30\n1\n-60\n5 0 9\n2\n170\n21 14 8\n3\n80\n6 18 11\n",
}

func dueOf(in *Instance) string { return fmt.Sprint(in.DueDates(), in.Weights()) }

func TestDueDatesInEveryLayout(t *testing.T) {
	plain := mustLoad(t, layouts["job rows"], Options{})
	for name, content := range dueLayouts {
		t.Run(name, func(t *testing.T) {
			want := weighted
			if strings.HasPrefix(name, "unweighted") {
				want = dueOfJobs + " []"
			}
			in := mustLoad(t, content, Options{})
			if dueOf(in) != want || in.Digest != plain.Digest || in.DueDigest == "" || in.LeftOut+in.DueDatesFault+in.WeightsFault != "" ||
				slices.ContainsFunc(in.Source.Notes, isWarning) {
				t.Errorf("%s, %q, %s", dueOf(in), in.Source.Notes, in.DueDatesFault)
			}
			in = mustLoad(t, content, Options{IgnoreDueDates: true})
			if in.DueDates() != nil || in.DueDigest+in.DueDatesFault != "" || in.LeftOut == "" {
				t.Errorf("ignored: %q", in.Source.Notes)
			}
		})
	}
}

func TestDueDatesBesideOtherThings(t *testing.T) {
	for _, c := range []struct {
		content    string
		options    Options
		want, note string
	}{
		{strings.Replace(dueTable, "12,7", "12.5,7", 1), Options{}, "[500 -600 1700 800] [3 1 0 2]", `took the column "due" for due dates`},
		{"job,M1,M2,due\nA,0:30,1:00,2:15\nB,0:10,0:20,26:00\n", Options{}, "[135 1560] []", ""},
		{"job;M1;M2;due\nA;1,25;2;1.250\nB;3;4;7\n", Options{}, "[125000 700] []", ""},
		{"3\n3\n90 4 70\n5 6 7\n8 9 4\n3 2 9\n", Options{}, "[90 4 70] []", "one job a row"},
		{layouts["due dates first"], Options{}, "[150 90 170 110] []", "WARNING: took line 2"},
		{strings.Replace(dueLayouts["reldue"], "-1 50", "15 50", 1), Options{}, weighted, "WARNING: left out column 1 of lines 7 to 10"},
		{strings.Replace(dueTable, "due,weight", "Termin,priority", 1), Options{DueColumn: "termin", WeightColumn: "6"}, weighted, ""},
		{"job,saw,D,paint\nA,12,50,30\nD,5,60,9\n", Options{DueColumn: "D"}, "[50 60] []", "2 jobs and 2 machines"},
		{strings.Replace(dueTable, "weight", "deadline", 1), Options{DueColumn: "deadline"}, "[3 1 0 2] []", `ignored the column "due"`},
		{strings.NewReplacer("due", "Termin", "weight", "Wert").Replace(dueRowTable), Options{DueColumn: "Termin", WeightColumn: "Wert"}, weighted, "3 machines"},
		{dueRowTable, Options{TimeColumns: "J3,J1"}, "[170 50] [0 3]", ""},
		{strings.Replace(dueLayouts["json"], "due", "termin", 1), Options{DueColumn: "termin"}, weighted, ""},
		{strings.Replace(dueLayouts["headings"], "Due dates", "Termine", 1), Options{DueColumn: "termine"}, weighted, ""},
		{"instance,job,M1,M2,due\nu,A,1,2,30\nu,B,3,5,40\nv,A,5,6,70\nv,B,7,9,80\n", Options{}, "[30 40] []", ""},
	} {
		in := mustLoad(t, c.content, c.options)
		if idle := c.options.Idle([]*Instance{in}); dueOf(in) != c.want || !strings.Contains(fmt.Sprint(in.Source.Notes), c.note) || idle != nil {
			t.Errorf("%q: %s, %q, %q, %s", c.content, dueOf(in), in.Source.Notes, idle, in.DueDatesFault)
		}
	}
	for want, options := range map[string]Options{`--due-column: there is no "x"`: {DueColumn: "x"}, "the same column": {DueColumn: "5", WeightColumn: "due"}} {
		if _, err := load(dueTable, options); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%v, want %s", err, want)
		}
	}
}

func TestUnusableDueDatesAreLeftOutWithTheirFault(t *testing.T) {
	changed := func(content, old, with string) string { return strings.Replace(content, old, with, 1) }
	for _, c := range [][2]string{
		{changed(dueTable, "-60", "2026-03-01"), `the column "due": line 3: column 5: the due date "2026-03-01" is a calendar date`},
		{changed(dueTable, "-60", ""), "line 3: column 5: the due date is missing"},
		{changed(dueTable, "-60", "soon"), `the due date "soon" is not a number`},
		{changed(dueTable, "-60", "60.5"), "the due date 60.5 is fractional at the scale of the times, 1; round it, or give a finer --scale"},
		{changed(dueTable, "-60", "1:30"), "only one is a duration"},
		{changed(dueTable, "-60", "-3e9"), "beyond the limit of 2000000000"},
		{changed(dueTable, "-60", `"1,250"`), "--decimal-mark"},
		{changed(dueTable, "weight", "deadline"), `the column "due" and the column "deadline" could each hold the due dates; name one with --due-column`},
		{changed(dueTable, "M1,M2,M3,due", "M1 (h),M2 (h),M3 (h),due (days)"), `the due dates are in "days" and the times in "h"`},
		{changed(dueRowTable, "-60", ""), "line 5: column 3: the due date is missing"},
		{changed(dueOperations(), "M2,7,50", "M2,7,51"), "line 3: this job has another value on line 2"},
		{changed(dueLayouts["headings"], "170\n", ""), "it has 3 numbers for 4 jobs"},
		{changed(dueLayouts["numbered"], "1 50\n2", "2 50\n1"), "do not name the jobs in the order"},
		{"4 3\n" + jobRows + "50 60 170 80\n", `write "due dates" on a line above them`},
		{workbook(t, timesSheet, [][]any{{"Due dates"}, {50, 60, 170, 80}}), `sheet "Due dates": its due dates cannot be matched`},
	} {
		in := mustLoad(t, c[0], Options{})
		before := mustLoad(t, c[0], Options{IgnoreDueDates: true})
		if !isFourByThree(in) || in.DueDates() != nil || !strings.Contains(in.DueDatesFault, c[1]) || !slices.Equal(in.Source.Notes, before.Source.Notes) {
			t.Errorf("%q, want %s: %q", in.DueDatesFault, c[1], in.Source.Notes)
		}
	}
}

func TestUnusableWeightsLeaveTheDueDates(t *testing.T) {
	for _, c := range [][3]string{
		{"weight", "priority", "say --weight-column priority"}, {"weight", "Weight (kg)", "say --weight-column 'Weight (kg)'"},
		{"50,3", "50,0.5", "line 2: column 6: the weight 0.5 is not a whole number"}, {"50,3", "50,-3", "the weight -3"},
		{"50,3", "50,high", `the weight "high" is not a number`}, {"50,3", "50,1e7", "beyond the limit"},
	} {
		in := mustLoad(t, strings.Replace(dueTable, c[0], c[1], 1), Options{})
		if dueOf(in) != dueOfJobs+" []" || in.LeftOut != "weights" || !strings.Contains(in.WeightsFault, c[2]) {
			t.Errorf("%s, %q, want %s", dueOf(in), in.WeightsFault, c[2])
		}
	}
}
