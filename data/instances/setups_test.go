package instances

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

var setupMatrices = []string{
	"0 1 2 3\n4 0 5 6\n7 8 0 9\n10 11 12 0\n", "0 21 22 23\n24 0 25 26\n27 28 0 29\n30 31 32 0\n", "0 41 42 43\n44 0 45 46\n47 48 0 49\n50 51 52 0\n",
}

// eachMatrix fills a format with the number and the rows of each.
func eachMatrix(format string, first int) (all string) {
	for k, matrix := range setupMatrices {
		all += fmt.Sprintf(format, first+k, matrix)
	}
	return all
}

var (
	bareSetups     = "4\n3\n" + jobRows + strings.Join(setupMatrices, "")
	labelledSetups = "4 3\n" + pairRows + "SSD\n" + eachMatrix("M%d\n%s", 0)
)

var setupLayouts = map[string]string{
	"bare":           bareSetups,
	"tabs":           strings.NewReplacer(" ", "\t", "\n", "\t\n").Replace(bareSetups),
	"labelled":       labelledSetups,
	"machine rows":   "4 3\n" + machineRows + strings.Join(setupMatrices, ""),
	"blank lines":    "4 3\n" + jobRows + "\n" + strings.Join(setupMatrices, "\n") + "\nEOF\n",
	"before times":   "4 3\nSetup times\n" + strings.Join(setupMatrices, "") + "Processing times\n" + jobRows,
	"words":          "4 3\n" + jobRows + "Setup times\n" + eachMatrix("Machine %d\n%s", 1) + "best 99\n",
	"headings":       "4 3\n" + jobRows + eachMatrix("Setups on machine %d\n%s", 1),
	"dashes":         "4 3\n" + jobRows + "setups\n" + strings.NewReplacer("\n0 ", "\n- ", " 0", " -").Replace(eachMatrix("M%d\n%s", 1)),
	"with due dates": labelledSetups + "Reldue\n-1 9 -1 1\n-1 9 -1 1\n-1 9 -1 1\n-1 9 -1 1\n",
	"table": "job,saw,drill,paint\nA,12,7,30\nB,5,0,9\nC,21,14,8\nD,6,18,11\n\nSetup times\n" +
		"saw\n,A,B,C,D\nA,0,1,2,3\nB,4,0,5,6\nC,7,8,0,9\nD,10,11,12,0\ndrill\n,A,B,C,D\nA,0,21,22,23\nB,24,0,25,26\nC,27,28,0,29\nD,30,31,32,0\n" +
		"paint\n,A,B,C,D\nA,0,41,42,43\nB,44,0,45,46\nC,47,48,0,49\nD,50,51,52,0\n",
	"json": `{"n": 4, "m": 3, "times": [[12, 7, 30], [5, 0, 9], [21, 14, 8], [6, 18, 11]], "setup_times": [
[[0, 1, 2, 3], [4, 0, 5, 6], [7, 8, 0, 9], [10, 11, 12, 0]], [[0, 21, 22, 23], [24, 0, 25, 26], [27, 28, 0, 29], [30, 31, 32, 0]],
[[0, 41, 42, 43], [44, 0, 45, 46], [47, 48, 0, 49], [50, 51, 52, 0]]]}`,
}

func mustLoad(t *testing.T, content string, options Options) *Instance {
	t.Helper()
	found, err := load(content, options)
	if err != nil {
		t.Fatalf("%.200q: %v", content, err)
	}
	return found[0]
}

func TestSetupsInEveryLayout(t *testing.T) {
	want := mustLoad(t, bareSetups, Options{})
	if got := fmt.Sprint(want.Setups(0, 1), want.Setups(1, 0), want.Setups(3, 2)); got != "[1 21 41] [4 24 44] [12 32 52]" {
		t.Error(got)
	}
	plain := mustLoad(t, layouts["job rows"], Options{})
	if want.Digest == plain.Digest || want.TimesDigest != plain.Digest || plain.TimesDigest != plain.Digest || plain.SetupsDigest+plain.DueDigest != "" {
		t.Errorf("%+v\n%+v", want, plain)
	}
	for name, content := range setupLayouts {
		t.Run(name, func(t *testing.T) {
			in := mustLoad(t, content, Options{})
			if in.Digest != want.Digest || in.LeftOut != "" || slices.ContainsFunc(in.Source.Notes, isWarning) {
				t.Errorf("%q", in.Source.Notes)
			}
			ignoring := Options{IgnoreSetups: true}
			in = mustLoad(t, content, ignoring)
			if in.Digest != plain.Digest || in.LeftOut == "" || ignoring.Idle([]*Instance{in}) != nil {
				t.Errorf("ignored: %q", in.Source.Notes)
			}
		})
	}
	if got := fmt.Sprint(Options{IgnoreSetups: true, IgnoreDueDates: true}.Idle([]*Instance{plain})); strings.Count(got, "--") != 1 ||
		!strings.Contains(got, "--ignore-setups has no effect") {
		t.Error(got)
	}
}

func TestASquareShopWithSetupsHasAJobARow(t *testing.T) {
	in := mustLoad(t, "3\n3\n5 6 7\n8 9 4\n3 2 9\n"+strings.Repeat("0 1 2\n2 0 1\n1 2 0\n", 3), Options{})
	if got := fmt.Sprint(in.Times(0), in.Setups(1, 0)); got != "[5 6 7] [2 2 2]" {
		t.Error(got)
	}
}

func TestSetupsShareTheScaleOfTheTimes(t *testing.T) {
	for _, c := range [][3]string{{"\n4 0 5", "\n4.5 0 5", "10 [120 70 300] [45 240 440]"}, {"12 7", "12.5 7", "10 [125 70 300] [40 240 440]"}} {
		in := mustLoad(t, strings.Replace(bareSetups, c[0], c[1], 1), Options{})
		if got := fmt.Sprint(in.Unit.Scale, in.Times(0), in.Setups(1, 0)); got != c[2] {
			t.Error(got)
		}
	}
	if _, err := load(strings.Replace(bareSetups, "\n4 0", "\n4.5 0", 1), Options{Scale: 1}); !strings.Contains(fmt.Sprint(err), "4.5 is fractional") {
		t.Error(err)
	}
}

func TestDamagedSetupsAreRefusedUnlessIgnored(t *testing.T) {
	upTo := func(content, end string) string { return strings.Split(content, end)[0] }
	for _, c := range [][2]string{
		{strings.Replace(bareSetups, "25", "-25", 1), "line 12: column 3: the setup time -25 is negative"},
		{strings.Replace(bareSetups, "0 1 2 3", "-1 1 2 3", 1), "line 7: column 1: the setup time -1 is negative"},
		{strings.Replace(bareSetups, "25", "x", 1), `line 12: column 3: the setup time "x" is not a number`},
		{strings.Replace(labelledSetups, "24", "n/a", 1), `line 14: column 1: the setup time "n/a" is not a number`},
		{strings.Replace(bareSetups, "25", "1000001", 1), "line 12: column 3: the setup time 1000001 is beyond the limit"},
		{strings.Replace(bareSetups, " 25", "", 1), "line 12: this row of setup times has 3 cells, but there are 4 jobs"},
		{strings.Replace(bareSetups, "0 1 2 3", "0 1 2 3 4", 1), "line 7: this row of setup times has 5 cells"},
		{strings.Replace(labelledSetups, "24 0 25 26\n", "", 1), `line 15: the setup times under "M1" have 3 rows, but there are 4 jobs`},
		{"4 3\n" + pairRows + strings.Repeat("0 5 6\n7 0 8\n9 4 0\n", 3), "line 6: this row of setup times has 3 cells"},
		{bareSetups + "1 2 3 4\n", "line 19: the setup times go on beyond a matrix of 4 rows for each of 3 machines"},
		{labelledSetups + "M3\n" + setupMatrices[0], "line 23: the setup times go on beyond"},
		{upTo(bareSetups, "27"), "line 12: the file ends inside its setup times, after 6 of 12 rows"},
		{upTo(bareSetups, "7 8 0"), "line 8: the file ends inside its setup times, after 2 of 12 rows"},
		{upTo(bareSetups, "25"), "line 12: the file ends inside its setup times, after 2 numbers of row 2 for machine 2 of 3"},
		{upTo(labelledSetups, "M0"), "line 6: the file ends inside its setup times, after 0 of 12 rows"},
		{upTo(labelledSetups, "M1"), "line 11: the file ends inside its setup times, after 4 of 12 rows"},
		{upTo(labelledSetups, "M2") + "EOF\n", "line 16: the setup times stop after 8 of 12 rows"},
		{"800 20\n" + strings.Repeat(strings.Repeat("7 ", 20)+"\n", 800) + "SSD\n", "line 802: 800 jobs on 20 machines have 12800000 setup times, more than the limit of 10000000"},
	} {
		if _, err := load(c[0], Options{}); !strings.Contains(fmt.Sprint(err), c[1]) || !strings.Contains(fmt.Sprint(err), "--ignore-setups") {
			t.Errorf("%v, want %s", err, c[1])
		}
		if mustLoad(t, c[0], Options{IgnoreSetups: true}).HasSetups() {
			t.Errorf("%s: not ignored", c[1])
		}
	}
}

func TestTooManySetupsAreRefusedByTheHeadOfTheFile(t *testing.T) {
	content := "800 20\n" + strings.Repeat(strings.Repeat("7 ", 20)+"\n", 800) + "SSD\nM0\n" + strings.Repeat(strings.Repeat("5 ", 800)+"\n", 16_000)
	if _, err := load(content+"\x00 no text", Options{}); !strings.Contains(fmt.Sprint(err), "more than the limit of 10000000") {
		t.Error(err)
	}
}

func TestSetupsOfOtherKindsAreLeftOutWithAWarning(t *testing.T) {
	times, jobByJob := "4 3\n"+jobRows+"Setup times\n", ""
	for job := range 4 {
		for _, matrix := range setupMatrices {
			jobByJob += strings.SplitAfter(matrix, "\n")[job]
		}
	}
	for name, content := range map[string]string{
		"by job":             layouts["setups first"],
		"by machine":         times + machineRows,
		"one matrix":         times + setupMatrices[0],
		"with a first job":   times + eachMatrix("M%d\n5 6 7 8\n%s", 1),
		"job by job":         times + jobByJob,
		"machines reordered": times + "M2\n" + setupMatrices[1] + "M1\n" + setupMatrices[0] + "M3\n" + setupMatrices[2],
		"jobs reordered":     times + strings.Repeat("J2 0 1 2 3\nJ1 4 0 5 6\nJ3 7 8 0 9\nJ4 1 2 3 0\n", 3),
	} {
		if in := mustLoad(t, content, Options{}); in.HasSetups() || in.LeftOut == "" || !slices.ContainsFunc(in.Source.Notes, isWarning) {
			t.Errorf("%s: %q", name, in.Source.Notes)
		}
	}
	if mustLoad(t, setupLayouts["table"], Options{TimeColumns: "paint,drill,saw", Lines: "2..5"}).HasSetups() {
		t.Error("the matrices were given to other machines")
	}
	in := mustLoad(t, strings.Replace(bareSetups, "0 1 2 3", "6 1 2 3", 1), Options{})
	if !in.HasSetups() || !strings.Contains(fmt.Sprint(in.Source.Notes), "WARNING: took lines 7 to 18 for setup times") {
		t.Error(in.Source.Notes)
	}
}

func TestSetupsBeforeTheTimesAreNeverTakenForThem(t *testing.T) {
	content := setupLayouts["before times"]
	if _, err := load(strings.TrimSuffix(content, "6 18 11\n"), Options{}); !strings.Contains(fmt.Sprint(err), "after 3 of 4 rows") {
		t.Error(err)
	}
	content = strings.NewReplacer("12 0\n0 21", "12 x1", "Processing", "Process2ing").Replace(content)
	if in := mustLoad(t, content, Options{IgnoreSetups: true}); !isFourByThree(in) {
		t.Error(in.Source.Notes)
	}
}
