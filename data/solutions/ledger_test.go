package solutions_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/solutions"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// listing writes the orders of a file as it lists them.
func listing(file *solutions.File) string {
	var orders []string
	for _, index := range file.Listed {
		orders = append(orders, strings.ReplaceAll(perm.Format(file.Orders.At(index, nil)), " ", ""))
	}
	return strings.Join(orders, " ")
}

func warningsOf(file *solutions.File) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(file.Notes), func(note string) bool { return !strings.HasPrefix(note, "WARNING") }), "\n")
}

// workbook has a sheet for each "name|row|row", and hides those whose names end in a dash.
func workbook(t *testing.T, sheets ...string) string {
	book := excelize.NewFile()
	for _, content := range sheets {
		rows := strings.Split(content, "|")
		_, err := book.NewSheet(rows[0])
		for line := 1; line < len(rows) && err == nil; line++ {
			err = book.SetSheetRow(rows[0], fmt.Sprint("A", line), new(strings.Split(rows[line], ",")))
		}
		if err != nil || book.SetSheetVisible(rows[0], !strings.HasSuffix(rows[0], "-")) != nil {
			t.Fatal(err)
		}
	}
	content, _ := book.WriteToBuffer()
	return content.String()
}

func TestWhatMayBeMisreadGetsAWarningThatAnOptionEnds(t *testing.T) {
	twoSheets := workbook(t, "Notes|see the other sheets", "IG|order|3 1 2 5 4", "GA|1,2,3,4,5")
	for _, c := range []struct {
		content, warning string
		options          solutions.Options
		want             string
	}{
		{"solver,order\nig,3 1 2 5 4\nga,1 2 3 4 5\n", `the column "solver" ("ig", "ga", of 2)`, solutions.Options{GroupBy: "solver"}, "31254 12345"},
		{"set,order\n1,3 1 2 5 4\n1,1 2 3 4 5\n2,5 4 3 2 1\n2,5 4 3 1 2\n", `the column "set"`,
			solutions.Options{InstanceColumn: "set", InstanceName: "2"}, "54321 54312"},
		{"Initial: 5 4 3 2 1\nFinal: 3 1 2 5 4\n", `labels ("initial", "final", of 2)`, solutions.Options{GroupBy: "label"}, "54321 31254"},
		{twoSheets, `labels ("IG", "GA", of 2)`, solutions.Options{Sheet: "ga"}, "12345"},
		{workbook(t, "IG|3 1 2 5 4", "old-|1 2 3 4 5"), `"old-", which is hidden`, solutions.Options{Sheet: "IG,old-", GroupBy: "sheet"}, "31254 12345"},
		{`{"best": [3, 1, 2, 5, 4], "population": [[1, 2, 3, 4, 5]]}`, `"population"`, solutions.Options{Sheet: "population"}, "12345"},
		{"instance,order\nmine,3 1 2 5 4\n", `calls its instance "mine"`, solutions.Options{InstanceColumn: "none"}, "31254"},
	} {
		file, err := read(t, c.content)
		if err != nil || !strings.Contains(warningsOf(file), c.warning) {
			t.Errorf("%.60q: %+v, %v; want the warning %s", c.content, file, err, c.warning)
		}
		file, err = readWith(t, c.content, shop, c.options)
		if err != nil || listing(file) != c.want || warningsOf(file) != "" {
			t.Errorf("%.60q with %+v: %+v, %v; want %s", c.content, c.options, file, err, c.want)
		}
	}
}

func TestRowsThatGiveNoOrderAreCounted(t *testing.T) {
	for content, want := range map[string]string{
		"3 1 2 5 4\n# 1 2 3 4 5\n":                            `WARNING: left out 1 line with an order in a comment (from line 2: "# 1 2 3 4 5")`,
		"run,order\n1,3 1 2 5 4\n2,\n3,NA\n":                  `WARNING: left out 2 lines with nothing in the column of the orders (from line 3: "2")`,
		"3 1 2 5 4\n1 2\n":                                    `WARNING: left out 1 line with numbers that could be jobs, but make no order (from line 2: "1 2")`,
		"job,start\n3,0\n1,1\n2,2\n5,3\n4,4\n\nTT,NT\n41,2\n": `WARNING: left out 2 lines of another table, under the schedule (from line 8`,
		"go\n3 1 2 5 4\ndone in 3 s\n":                        `ignored 2 lines without an order (from line 1: "go")`,
		"x,order\nfoo,1 2 3 4 5\nuniform-5x3-s1,3 1 2 5 4\n":  `ignored 1 line for other instances or objectives (from line 2: "foo 1 2 3 4 5")`,
	} {
		if file, err := read(t, content); err != nil || listing(file) != "31254" || !strings.Contains(fmt.Sprint(file.Notes), want) {
			t.Errorf("%q: %+v, %v; want %s", content, file, err, want)
		}
	}
}

func TestOrderColumnsOverruleTheGuess(t *testing.T) {
	for _, c := range [][3]string{
		{"a,b\n1 2 3 4 5,5 4 3 2 1\n", "b", "54321"},
		{"start,best\n1 2 3 4 5,5 4 3 2 1\n", "1", "12345"},
		{"4,3,1,2,5,4,2\n", "1..5", "43125"},
		{"1 3\n2 1\n3 2\n4 5\n5 4\n", "2", "31254"},
		{"x,y\n5,3\n4,1\n3,2\n2,5\n1,4\n", "x,y", "54321 31254"},
	} {
		if file, err := readWith(t, c[0], shop, solutions.Options{OrderColumns: c[1]}); err != nil || listing(file) != c[2] {
			t.Errorf("%q with %s: %+v, %v; want %s", c[0], c[1], file, err, c[2])
		}
	}
	if _, err := readWith(t, "a,b\n1,2\n", shop, solutions.Options{OrderColumns: "c"}); err == nil || !strings.Contains(err.Error(), `one of "a", "b"`) {
		t.Error(err)
	}
}

func TestGroupsKeepTheirOwnOrdersAndHits(t *testing.T) {
	file, err := readWith(t, "t,order\n3,3 1 2 5 4\n5,1 2 3 4 5\n3,1 2 3 4 5\n3,3 1 2 5 4\n", shop, solutions.Options{GroupBy: "t"})
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(file.Groups, listing(file.Group(0)), file.Group(0).Hits, listing(file.Group(1))); got != "[3 5]31254 12345 31254[2 1]12345" {
		t.Error(got)
	}
}

func TestSheetsAndNumbersThatNameInstancesSelectThem(t *testing.T) {
	found, _ := instances.Load("ta011", instances.Options{})
	up, down := perm.Format(perm.Identity(20)), "20 19 18 17 16 15 14 13 12 11 10 9 8 7 6 5 4 3 2 1"
	for content, warning := range map[string]string{
		workbook(t, "Ta12|"+down, "Ta11|"+up):                     "",
		"problem,order\ntai012," + down + "\ntai011," + up + "\n": "",
		"instance,order\n1," + down + "\n11," + up + "\n":         `took its instance "11" for ta011`,
	} {
		file, err := readWith(t, content, found[0], solutions.Options{})
		if err != nil || len(file.Listed) != 1 || !slices.IsSorted(file.Orders.At(0, nil)) ||
			!strings.Contains(warningsOf(file), warning) || warning == "" && warningsOf(file) != "" {
			t.Errorf("%.60q: %+v, %v", content, file, err)
		}
	}
	if _, err := readWith(t, "instance,order\n0,"+down+"\n11,"+up+"\n", found[0], solutions.Options{}); err == nil ||
		!strings.Contains(err.Error(), "numbers from 0") {
		t.Error(err)
	}
}

func TestJobsGoByTheirNamesAndValuesByTheFilesUnits(t *testing.T) {
	path := filepath.Join(t.TempDir(), "shop.csv")
	_ = os.WriteFile(path, []byte("job,M1,M2\nJ3,1.5,2\nBig lot,2,1\nJ1,4,0.5\n"), 0o600)
	found, err := instances.Load(path, instances.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, content := range []string{
		"J1, J3, Big lot\n", "order,makespan\nJ1 -> J3 -> Big lot,8.5\n", "order,value\n3 1 2,85\n",
		"job,start\nJ3,4\nBig lot,5.5\nJ1,0\n", `{"order": ["J1", "J3", "Big lot"]}`,
	} {
		if file, err := readWith(t, content, found[0], solutions.Options{}); err != nil || listing(file) != "312" || warningsOf(file) != "" {
			t.Errorf("%q: %+v, %v", content, file, err)
		}
	}
}

// An added row is never an order, but may have numbers that look like jobs.
func TestOtherNumbersNeverChangeTheOrdersInSilence(t *testing.T) {
	tried, refusals := 0, 0
	for i, form := range forms {
		t.Run(strconv.Itoa(i), rapid.MakeCheck(func(rt *rapid.T) {
			number := rapid.Map(rapid.OneOf(rapid.IntRange(0, 6), rapid.IntRange(6, 2000)), strconv.Itoa)
			separator := rapid.SampledFrom([]string{" ", ","}).Draw(rt, "separator")
			lines := strings.Split(strings.TrimSuffix(form, "\n"), "\n")
			if rapid.Bool().Draw(rt, "as a column") {
				for at := range lines {
					lines[at] += separator + number.Draw(rt, "cell")
				}
			} else {
				numbers := rapid.SliceOfN(number, 1, 8).Filter(func(numbers []string) bool {
					return len(numbers) < 5 || len(strings.Join(numbers, "")) > 2*len(numbers)
				}).Draw(rt, "row")
				lines = slices.Insert(lines, rapid.IntRange(0, len(lines)).Draw(rt, "at"), strings.Join(numbers, separator))
			}
			file, err := read(t, strings.Join(lines, "\n"))
			tried++
			if err != nil {
				refusals++
			} else if listing(file) != "31254 12345" && warningsOf(file) == "" {
				rt.Fatalf("%q was read as %s: %q", strings.Join(lines, "\n"), listing(file), file.Notes)
			}
		}))
	}
	if 2*refusals > tried {
		t.Errorf("%d of %d files were refused, which makes the property cheap", refusals, tried)
	}
}
