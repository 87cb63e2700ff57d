package tables_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/data/tables"
)

const madeUpRows = 150

// madeUp is row i of every file in testdata/writers.
func madeUp(i int) tables.Row {
	row := tables.Row{
		"wide": (math.MaxInt64 - i) * (1 - i%2*2), "share": float64(i) / 8, "kind": fmt.Sprint("kind ", i%3),
		"size": i % 4 * 10, "flag": i%3 == 0, "pair": []int32{int32(i), 7},
	}
	if i%7 != 3 {
		row["count"] = i*i - 50
	}
	if i >= 60 {
		row["name"] = fmt.Sprint("run ", i)
	}
	if i%11 != 5 {
		row["order"] = []int32{int32(i), 2, 1}[:i%4]
	}
	return row
}

func writersFiles(t *testing.T) []string {
	paths, err := filepath.Glob("testdata/writers/*")
	if err != nil || len(paths) == 0 {
		t.Fatal("no files", err)
	}
	return paths
}

// read returns some columns, or all if none is named.
func read(path string, names ...string) (*tables.Table, error) {
	return tables.Collect(func(visit func(*tables.Table) error) error {
		if names == nil {
			return tables.Scan(path, visit)
		}
		return tables.ScanColumns(path, names, visit)
	})
}

func mustRead(t *testing.T, path string, names ...string) *tables.Table {
	t.Helper()
	table, err := read(path, names...)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got %v, want an error with %q", err, part)
		}
	}
}

func TestEveryWriterGivesTheSameCells(t *testing.T) {
	for _, path := range writersFiles(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			table := mustRead(t, path)
			if table.Len() != madeUpRows || len(table.Fields) < 7 {
				t.Fatalf("%d rows of %v", table.Len(), table.Fields)
			}
			for i := range madeUpRows {
				for _, field := range table.Fields {
					got, want := table.Cell(i, field.Name), madeUp(i)[field.Name]
					if reflect.TypeOf(got) != reflect.TypeOf(want) || tables.Format(got) != tables.Format(want) {
						t.Fatalf("row %d, %s: %#v, want %#v", i, field.Name, got, want)
					}
				}
			}
		})
	}
}

func TestOtherTypesBecomeTheNearest(t *testing.T) {
	want := tables.Row{
		"unsigned": math.MaxUint32, "huge": nil, "single": 0.1, "decimal": "-12.5", "date": "2001-02-03",
		"moment": "2001-02-03 04:05:06Z", "bytes": "3 1 2", "nothing": nil, "floats": "[3,1,2.5]",
		"nested": `{"a":"x","b":[[1,null],[],null,[2]]}`,
	}
	for _, path := range []string{"testdata/others.parquet", "testdata/others.arrow"} {
		table := mustRead(t, path)
		for name, cell := range want {
			if got := table.Cell(0, name); got != cell {
				t.Errorf("%s, %s: %#v, want %#v", path, name, got, cell)
			}
		}
	}
}

func TestTypesThatArrowLacks(t *testing.T) {
	if got := mustRead(t, "testdata/new-types.parquet").List(0, "jobs"); !slices.Equal(got, []int32{3, 1, 2}) {
		t.Error(got)
	}
	_, err := read("testdata/decimal32.arrow")
	wantError(t, err, "save it without that column")
}

func TestAListNeverGetsAWrongItem(t *testing.T) {
	for _, path := range []string{"testdata/lists-bare.parquet", "testdata/lists.arrow"} {
		for name, want := range map[string]string{"holed": "missing item", "large": "32 bits", "unsigned": "32 bits"} {
			_, err := read(path, name)
			wantError(t, err, path, fmt.Sprintf("column %q, row 5001", name), want)
		}
		mustRead(t, path, "sound")
	}
	if got := mustRead(t, "testdata/lists.parquet", "large").Cell(5000, "large"); got != "[4294967297]" {
		t.Errorf("with statistics: %#v", got)
	}
}

func TestTheMisreadFiles(t *testing.T) {
	const folder = "../../../shared/data/misread/"
	if _, err := os.Stat(folder); err != nil {
		t.Skip("needs the reference data")
	}
	for name, rows := range map[string]int{"26-duckdb-v2": 9000, "28-pandas-index": 4, "29-lz4": 30} {
		if got := mustRead(t, folder+name+".parquet").Len(); got != rows {
			t.Errorf("%s: %d rows, want %d", name, got, rows)
		}
	}
	outline, err := tables.Describe(folder + "28-pandas-index.parquet")
	if err != nil || !slices.Equal(outline.Index, []string{"__index_level_0__"}) {
		t.Errorf("index %v, %v", outline.Index, err)
	}
	_, err = read(folder + "27-damaged-page.parquet")
	wantError(t, err, "row group 6 of 9")
}
