package instances

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/data/internal/mutate"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1998"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

func load(content string, options Options) ([]*Instance, error) {
	readings, err := parse([]byte(content), options)
	var found []*Instance
	for i := 0; i < len(readings) && err == nil; i++ {
		var in *Instance
		in, err = readings[i].instance(&Source{Path: "shop.txt", Index: i + 1, Count: len(readings)}, options)
		found = append(found, in)
	}
	return found, err
}

// Every layout below holds these four jobs on three machines.
var fourByThree = []int32{12, 7, 30, 5, 0, 9, 21, 14, 8, 6, 18, 11}

const (
	jobRows     = "12 7 30\n5 0 9\n21 14 8\n6 18 11\n"
	machineRows = "12 5 21 6\n7 0 14 18\n30 9 8 11\n"
	pairRows    = "0 12 1 7 2 30\n0 5 1 0 2 9\n0 21 1 14 2 8\n0 6 1 18 2 11\n"
	namedRows   = "Säge,12,7,30\nB 2,5,0,9\nC,21,14,8\nD,6,18,11\n"
)

var layouts = map[string]string{
	"job rows":            "4 3\n" + jobRows,
	"machine rows":        "4 3\n" + machineRows,
	"size on two lines":   "4\n3\n" + jobRows,
	"taillard":            "number of jobs, number of machines, initial seed, upper bound and lower bound :\n 4 3 991 90 80\nprocessing times :\n" + machineRows,
	"extra header field":  "4 3 77\n" + jobRows,
	"named the other way": "machines jobs\n3 4\n" + machineRows,
	"labelled size":       "Jobs: 4\nMachines = 3\nTimes:\n" + jobRows,
	"size in words":       "4 jobs 3 machines\n" + machineRows,
	"comments":            "# plant 7, 2024\n4 3 # n m\n12 7 30\n// night shift\n5 0 9\n21 14 8 # rush\n6 18 11\n",
	"count of instances":  "1\n4 3\n" + jobRows,
	"trailing block":      "4 3\n" + machineRows + "due dates\n50 60 70 80\n",
	"trailing value":      "4 3\n" + jobRows + "88\n",
	"row labels":          "4 3\nM1: 12 5 21 6\nM2: 7 0 14 18\nM3: 30 9 8 11\n",
	"label lines":         "4 3\nMachine 1\n12 5 21 6\nMachine 2\n7 0 14 18\nMachine 3\n30 9 8 11\n",
	"numbered rows":       "4 3\n1 12 7 30\n2 5 0 9\n3 21 14 8\n4 6 18 11\n",
	"pairs":               "4 3\n" + pairRows,
	"pairs from 1":        "4 3\n1 12 2 7 3 30\n1 5 2 0 3 9\n1 21 2 14 3 8\n1 6 2 18 3 11\nReldue\n-1 9 -1 1\n-1 9 -1 1\n-1 9 -1 1\n-1 9 -1 1\n",
	"preamble":            "Subject: 2 shops\nSee Operations Research 8, 178-184.\n+++\ninstance one\n+++\nA 4x3 shop\n4 3\n" + pairRows + "+++ END +++\n",
	"job blocks":          "4\n3\n991\n0\n50\n12 7 30\n1\n60\n5 0 9\n2\n70\n21 14 8\n3\n80\n6 18 11\n",
	"data block":          "data.000:\n4 3\n" + jobRows + "\nneh:\n88\n1 4 3 2\n",
	"csv":                 strings.ReplaceAll(jobRows, " ", ","),
	"csv with size":       strings.ReplaceAll("4 3 \n"+jobRows, " ", ","),
	"csv with names":      "job,saw,drill,paint\n" + namedRows,
	"names, no header":    namedRows,
	"row names from R":    "saw,drill,paint\n" + namedRows,
	"id and due date":     "Zadanie,due_date,M1,M2,M3\n11,50,12,7,30\n12,60,5,0,9\n13,70,21,14,8\n14,80,6,18,11\n",
	"units row":           "job,due,M1,M2,M3\n-,min,min,min,min\n1,50,12,7,30\n2,60,5,0,9\n3,70,21,14,8\n4,80,6,18,11\n",
	"names last":          "M1,M2,M3,\n12,7,30,A\n5,0,9,B\n21,14,8,C\n6,18,11,D\n",
	"id without header":   "1,12,7,30\n2,5,0,9\n3,21,14,8\n4,6,18,11\n",
	"pandas":              ",0,1,2\n0,12,7,30\n1,5,0,9\n2,21,14,8\n3,6,18,11\n",
	"pandas, filtered":    ",0,1,2\n3,12,7,30\n9,5,0,9\n4,21,14,8\n17,6,18,11\n",
	"pandas, no index":    strings.ReplaceAll("0 1 2\n"+jobRows, " ", ","),
	"machines in rows":    ",J1,J2,J3,J4\nsaw,12,5,21,6\ndrill,7,0,14,18\npaint,30,9,8,11\n",
	"title and totals":    "Line 7 (4 jobs; 3 machines),,,,\n,,,,\njob,saw,drill,paint,total\nA,12,7,30,49\nB,5,0,9,14\nC,21,14,8,43\nD,6,18,11,35\nTotal,44,39,58,141\n",
	"decimal commas":      "job;a;b;c\nA;12,0;7,0;30,0\nB;5,0;0,0;9,0\nC;21,0;14,0;8,0\nD;6,0;18,0;11,0\n",
	"spaced, decimals":    "4 3\n12,0 7,0 30,0\n5.0 0.0 9.0\n21,0 14,0 8,0\n6,0 18,0 11,0\n",
	"column numbers":      "4 3\n1 2 3\nJ1 12 7 30\nJ2 5 0 9\nJ3 21 14 8\nJ4 6 18 11\n",
	"textbook":            "j,1,2,3,4\np1j,12,5,21,6\np2j,7,0,14,18\np3j,30,9,8,11\n",
	"machine/job":         "machine/job,1,2,3,4\n1,12,5,21,6\n2,7,0,14,18\n3,30,9,8,11\n",
	"job/machine":         "job\\machine,1,2,3\n" + namedRows,
	"spaced table":        "Job M1 M2 M3\nJ1 12 7 30\nJ2 5 0 9\nJ3 21 14 8\nJ4 6 18 11\n",
	"operations":          "lot_id,step_id,run_time\n" + operationRows("L%d,T%d,%d\n"),
	"operations, spaced":  "job machine time\n" + operationRows("%d %d %d\n"),
	"ampl":                "data;\nparam njob := 4;\nparam nmach := 3;\nparam dur :=\n" + operationRows("%d %d %d\n") + ";\nend;\n",
	"numpy":               "4 3\n[[12  7 30]\n [ 5  0  9]\n [21 14  8]\n [ 6 18 11]]\n",
	"nested lists":        "jobs = 4\nmachines = 3\ntimes = [[12, 7, 30],\n [5, 0, 9],\n [21, 14, 8],\n [6, 18, 11]]\n",
	"json":                "{\n\"n_jobs\": 4,\n\"n_machines\": 3,\n\"processing_times\": [\n[12, 5, 21, 6],\n[7, 0, 14, 18],\n[30, 9, 8, 11]\n]\n}\n",
	"minizinc":            "n_jobs = 4;\nn_machines = 3;\nduration = [| 12, 7, 30\n| 5, 0, 9\n| 21, 14, 8\n| 6, 18, 11 |];\n",
	"markdown":            "| job | M1 | M2 | M3 |\n|---|--:|--:|--:|\n| J1 | 12 | 7 | 30 |\n| J2 | 5 | 0 | 9 |\n| J3 | 21 | 14 | 8 |\n| J4 | 6 | 18 | 11 |\n",
	"end mark":            "4 3\n" + jobRows + "EOF\n",
	"count of jobs alone": "4\n" + jobRows + "== END ==\n",
	"name after the size": "4 3 cell_4_3\n" + machineRows,
	"bounds first":        "4 3\n120 95\n" + machineRows,
	"due dates first":     "4 3\n150 90 170 110\n" + jobRows,
	"setups first":        "4 3\nSetup times\n1 2 1\n2 2 1\n3 1 1\n1 1 2\nProcessing times\n" + jobRows,
	"glued keys":          "jobCount=4\nstationCount=3\nrow1=12,5,21,6\nrow2=7,0,14,18\nrow3=30,9,8,11\n",
	"units in titles":     "Part,Machine 1 (min),Machine 2 (min),Machine 3 (min),Price\nA,12,7,30,300\nB,5,0,9,20\nC,21,14,8,17\nD,6,18,11,9\n",
	"ship by":             "Item,Cut (min),Glue (min),Pack (min),Ship by (min)\nA,12,7,30,300\nB,5,0,9,20\nC,21,14,8,17\nD,6,18,11,9\n",
	"tsv":                 strings.ReplaceAll("\tMachine 1\tMachine 2\tMachine 3\n"+namedRows, ",", "\t"),
}

// operationRows writes a job, a machine and a time on each line.
func operationRows(format string) (rows string) {
	for at, time := range fourByThree {
		rows += fmt.Sprintf(format, at/3+1, at%3+1, time)
	}
	return rows
}

func asUTF16(content string, order binary.AppendByteOrder) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(content)) {
		out = order.AppendUint16(out, unit)
	}
	return string(out)
}

func TestEveryLayoutInEverySpelling(t *testing.T) {
	for name, content := range layouts {
		for spelling, respelt := range map[string]string{
			"plain": content, "bom": "\ufeff" + content, "crlf": strings.ReplaceAll(content, "\n", "\r\n"),
			"cr":     strings.ReplaceAll(content, "\n", "\r"),
			"utf-16": asUTF16("\ufeff"+content, binary.LittleEndian), "utf-16be": asUTF16(content, binary.BigEndian),
			"windows-1252": strings.ReplaceAll(content, "ä", "\xe4"), "capitals": strings.ToUpper(content),
			"blank rows": strings.ReplaceAll(content, "\n", "\n\n"), "title": "Week 12 of the plan\n\n" + content,
			"no last newline": strings.TrimSpace(content + "\x00"),
		} {
			if found, err := load(respelt, Options{}); err != nil {
				t.Errorf("%s, %s: %v", name, spelling, err)
			} else if in := found[0]; len(found) != 1 || in.Jobs() != 4 || !slices.Equal(in.FlatTimes(), fourByThree) {
				t.Errorf("%s, %s: %d jobs with %v (%v)", name, spelling, in.Jobs(), in.FlatTimes(), in.Source.Notes)
			}
		}
	}
}

func TestOptionsAndNames(t *testing.T) {
	for content, options := range map[string]Options{
		"3 4\n" + machineRows: {Rows: MachineRows}, "3 4\n" + jobRows: {Rows: JobRows}, machineRows: {Rows: MachineRows},
		"4 3\n" + strings.Replace(jobRows, "12", "１２", 1):      {},
		"4 3\n1.2 .7 3\n0.5 0 0.9\n2.1 1.4 0.8\n0.6 1.8 1.1\n": {Scale: 10},
	} {
		if found, err := load(content, options); err != nil || !slices.Equal(found[0].FlatTimes(), fourByThree) {
			t.Errorf("%q with %+v: %v", content, options, err)
		}
	}
	found, err := load(strings.ReplaceAll(layouts["csv with names"], "ä", "\xe4"), Options{})
	if err != nil || found[0].JobName(0) != "Säge" || found[0].MachineName(2) != "paint" {
		t.Errorf("names: %+v, %v", found, err)
	}
}

func TestDoubtfulTablesGetAWarning(t *testing.T) {
	for content, want := range map[string]string{
		"1,5\n3,6\n4,2\n7,9\n8,1\n9,4\n12,3\n":       "column 1 was read as times, but it only rises",
		"job,S1_M1,S1_M2,S2_M1\nA,5,6,8\nB,9,8,10\n": `the columns "S1_M1", "S1_M2", "S2_M1" were taken for machines in series`,
		"M1,M10,M2\n5,6,7\n":                         "the machines' columns",
		"job,a,b\nA,5,9\nB,8,3\n,13,12\n":            `line 4 ("13 12") was read as times, but it is the sum`,
		"job,a,b\nA,5,9\nB,8,3\nTotal,12,11\n":       `line 4 ("Total 12 11") was read as times, since it does not add up`,
		"job,a,b,TPT\nA,5,9,14\nB,8,3,11\n":          `the column "TPT" was read as times, but it is the sum`,
		"job,a,ship\nA,5,46024\nB,8,46031\n":         `the column "ship" was read as times, but it is far above`,
		"job,a,b\nA,5,9\n#B,8,3\n":                   `line 3 ("#B 8 3") was read as times, but it starts like a comment`,
	} {
		if found, err := load(content, Options{}); err != nil ||
			!strings.Contains(fmt.Sprint(found[0].Source.Notes), "WARNING: "+want) {
			t.Errorf("%q: %v, want %q", content, err, want)
		}
	}
}

func TestARowIsATotalOnlyIfItAddsUp(t *testing.T) {
	for rows, jobs := range map[string]int{
		"SUM-1,5,9\nBOX-2,8,3\nSUM-3,4,7\n":                               3,
		"Total 1,5,9\nTotal 2,8,3\n":                                      2,
		"A,5,9\nB,8,3\nC,1,2\nSum,14,14\nMean,4.7,4.7\n":                  3,
		"Total,13,12\nA,5,9\nB,8,3\n":                                     2,
		"A,5,9\nB,8,3\nSum 1,13,12\nC,1,2\nD,2,2\nSum 2,3,4\nSum,16,16\n": 4,
		"A,5,9\nB,8,3\nTotal,,25\n":                                       2,
	} {
		if found, err := load("job,M1,M2\n"+rows, Options{}); err != nil {
			t.Errorf("%q: %v", rows, err)
		} else if found[0].Jobs() != jobs {
			t.Errorf("%q: %d jobs, want %d", rows, found[0].Jobs(), jobs)
		}
	}
}

func TestBadFilesAreRefusedWithLineAndCause(t *testing.T) {
	for content, want := range map[string]string{
		"":                                      "no processing times",
		"3 3\n1 5 3\n4 9 6\n7 8 2\n":            "line 2: the 3 rows of this matrix could be jobs or machines; say which with --rows jobs or --rows machines",
		"8,5,3\n4,9,6\n7,8,2\n":                 "--rows jobs",
		jobRows:                                 "--rows jobs",
		"5 3\n" + jobRows:                       "line 5: the file ends after 4 of 5 rows",
		"6,2\n5,9\n7,8\n":                       "the file ends after 2 of 6 rows",
		"3 4\n" + machineRows + "9 9 9 9\n":     "line 5: there are more than 3 rows",
		"4 3\n12 7 30\n5 9\n21 14 8\n6 18 11\n": "line 3: this row has 2 numbers",
		"4 4\n" + jobRows:                       "line 2: a row of 3 numbers fits no layout",
		"2 3\n1 2 3\n4 -5 6\n":                  "line 3: column 2: the time -5 is negative",
		"2 3\n1 2 3\n4 x 6\n":                   `line 3: column 2: "x" is not a number`,
		"2 3\n1 2 3\n4 1000001 6\n":             "above the limit of 1000000",
		"M1;M2\n1,000;4\n5;6\n":                 "thousands separator",
		"M1,M2,M3\n5,2,3\n4,,6\n":               "line 3: column 2: the cell is empty",
		"M1,M2,M3\n5,2,3\n4,6,\n":               "line 3: column 3: the cell is empty",
		"a,b,c\n,2,3\n4,5,6\n7,8,9\n":           "line 2: column 1: the cell is empty",
		"a,b,c\nx,2,3\n4,5,6\n7,8,9\n":          `line 2: column 1: "x" is not a number`,
		"lot,step,time\nL1,T1,about 5\nL1,T2,6\nL2,T1,7\nL2,T2,8\n":       `line 2: column 3: "about 5" is not a number`,
		"job,M1,M2\nA,n/a,n/a\nB,5,6\nC,7,8\n":                            `line 2: column 2: "n/a" is not a number`,
		"job,M1 (min),M2 (h)\nA,30,2\nB,45,1\n":                           `some times are in "min" and others in "h"`,
		"job,stage,time,unit\nA,1,30,min\nA,2,2,h\nB,1,45,min\nB,2,1,h\n": `some times are in "min" and others in "h"`,
		"M1,M2,M3\n5,6,7,8\n9,8,7,6\n":                                    "line 2: the rows have 4 cells, but the header names 3",
		"9,2,3\n4,5,6\n7,8\n1,1,1\n":                                      "line 3: this row has 2 cells",
		"2 3\n0 5 1 6 2 7\n1 5 0 6 2 7\n":                                 "line 3: this job visits the machines in another order",
		"2 3\nTimes\n5 6 7\n8 9 9\nMachines\n1 2 3\n3 1 2\n":              "the file holds a job shop",
		"4 3\n" + jobRows + "4 3\n12 7 30\n":                              "line 7: the file ends after 1 of 4 rows",
		"1000000000 5\n1 2 3 4 5\n":                                       "line 1: the header's 1000000000 jobs is outside the limit",
		`{"durations": [[1, 2], [3, 4]]}`:                                 "--rows jobs",
		"Jobs = 2;\nMachines = 2;\nP = [|1, 2\n|3, 4|];":                  "--rows jobs",
		"PK\x03\x04 broken":                                               "not a readable xlsx",
	} {
		if found, err := load(content, Options{}); err == nil {
			t.Errorf("%q was read as %v", content, found[0].Source.Notes)
		} else if !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", content, err, want)
		}
	}
}

func TestWorkbooks(t *testing.T) {
	book := excelize.NewFile()
	for i, row := range [][]any{{"Plan"}, {}, {nil, "Machine 1", "Machine 2", "Machine 3"}, {"Job 1", 12, 7, 30},
		{"Job 2", 5, 0, 9.0}, {"Job 3", 21, "14", 8}, {"Job 4", 6, 18, 11}} {
		if err := book.SetSheetRow("Sheet1", fmt.Sprint("B", i+2), &row); err != nil {
			t.Fatal(err)
		}
	}
	content, _ := book.WriteToBuffer()
	if found, err := load(content.String(), Options{}); err != nil ||
		!slices.Equal(found[0].FlatTimes(), fourByThree) || found[0].JobName(3) != "Job 4" {
		t.Errorf("got %v, %v", found, err)
	}

	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	if _, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/sheet1.xml", UncompressedSize64: 1 << 30}); err != nil ||
		archive.Close() != nil {
		t.Fatal(err)
	}
	if _, err := load(bomb.String(), Options{}); err == nil || !strings.Contains(err.Error(), "unpacked, it is larger") {
		t.Errorf("got %v", err)
	}
}

func TestEveryFormatRoundTrips(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		jobs, machines := rapid.IntRange(1, 12).Draw(t, "jobs"), rapid.IntRange(1, 9).Draw(t, "machines")
		time := rapid.IntRange(0, rapid.SampledFrom([]int{99, 3, flowshop.MaxTime}).Draw(t, "most"))
		want, _ := newInstance("shop", "file",
			rapid.SliceOfN(rapid.SliceOfN(time, machines, machines), jobs, jobs).Draw(t, "times"))
		if rapid.Bool().Draw(t, "named") {
			want.JobNames = rapid.SliceOfN(rapid.SampledFrom([]string{"=1+1", "a, \"b\"", "<i>", "仕事", "7"}),
				jobs, jobs).Draw(t, "names")
		}
		for _, format := range Formats() {
			var written strings.Builder
			if err := want.Write(&written, format); err != nil {
				t.Fatal(err)
			}
			var options Options
			if jobs == machines {
				options.Rows = map[string]Orientation{"job-matrix": JobRows, "machine-matrix": MachineRows}[format]
			}
			got, err := load(written.String(), options)
			if err != nil || len(got) != 1 || got[0].Digest != want.Digest ||
				strings.HasSuffix(format, "sv") && got[0].JobName(0) != want.JobName(0) {
				t.Fatalf("%s: %v\n%s", format, err, written.String())
			}
		}
	})
}

// Whatever is accepted must survive being written and read again.
func FuzzParse(f *testing.F) {
	mutate.Seed(f, slices.Concat(slices.Sorted(maps.Values(layouts)), slices.Sorted(maps.Values(setupLayouts)), slices.Sorted(maps.Values(dueLayouts))), 8000)
	f.Fuzz(func(t *testing.T, content string) {
		found, err := load(content, Options{})
		without, errWithout := load(content, Options{IgnoreDueDates: true})
		if errWithout == nil && (err != nil || found[0].Digest != without[0].Digest || found[0].Unit != without[0].Unit) {
			t.Fatalf("due dates changed the reading: %v", err)
		}
		if err != nil {
			return
		}
		var written strings.Builder
		if err := found[0].Write(&written, "pairs"); err != nil {
			t.Fatal(err)
		}
		if again, err := load(written.String(), Options{}); err != nil || again[0].Digest != found[0].Digest || again[0].DueDigest != found[0].DueDigest {
			t.Fatalf("read back %q: %v", written.String(), err)
		}
	})
}

func BenchmarkRead(b *testing.B) {
	for _, jobs := range []int{800, 8000} {
		in, _ := Recipe{Kind: uniform, Jobs: jobs, Machines: 60, Seed: 1}.Generate()
		var written strings.Builder
		_ = in.Write(&written, "pairs")
		b.Run(in.Name, func(b *testing.B) {
			b.SetBytes(int64(written.Len()))
			for b.Loop() {
				if _, err := load(written.String(), Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
