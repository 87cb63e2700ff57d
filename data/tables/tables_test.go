package tables_test

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"syscall"
	"testing"

	"github.com/bigvalley/bigvalley/data/tables"
)

var schema = tables.Schema{Name: "sample", Description: "a row", Fields: []tables.Field{
	tables.TextField("name", "some text"), tables.IntField("count", ""), tables.FloatField("share", ""),
	tables.BoolField("flag", ""), tables.ListField("order", ""),
}}

func sample(rows int) *tables.Table {
	table := tables.New(schema)
	for i := range rows {
		if i%3 == 1 {
			table.Append(tables.Row{"share": math.NaN()})
		} else {
			table.Append(tables.Row{"name": "=Łódź, \"1\"", "count": i, "share": float64(i) / 8,
				"flag": i%2 == 0, "order": []int32{2, 1, int32(i)}})
		}
	}
	return table
}

func write(folder string, table *tables.Table) error {
	writer, err := tables.Create(folder, table.Schema)
	if err != nil {
		return err
	}
	defer writer.Discard()
	if err := writer.Write(table, nil); err != nil {
		return err
	}
	_, err = writer.Commit()
	return err
}

func TestBothFormatsRoundTrip(t *testing.T) {
	for _, rows := range []int{0, 5, 160_000} { // the last spans row groups
		folder, want := t.TempDir(), sample(rows)
		if err := write(folder, want); err != nil {
			t.Fatal(err)
		}
		for _, name := range []string{"sample.parquet", "sample.arrow"} {
			got, err := tables.Collect(func(visit func(*tables.Table) error) error {
				return tables.Scan(filepath.Join(folder, name), visit)
			})
			if err != nil || !reflect.DeepEqual(got.Fields, want.Fields) || got.Len() != rows {
				t.Fatalf("%s with %d rows: %v", name, rows, err)
			}
			for i := 0; i < rows; i += 1 + rows/1000 {
				for _, field := range schema.Fields {
					if !reflect.DeepEqual(got.Cell(i, field.Name), want.Cell(i, field.Name)) {
						t.Fatalf("%s, row %d, %s: %v, want %v",
							name, i, field.Name, got.Cell(i, field.Name), want.Cell(i, field.Name))
					}
				}
			}
		}
	}
}

// A small table reaches the disk only with its footer, whose error Arrow drops.
func TestAFullDiskIsAnError(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip("needs /dev/full")
	}
	for _, rows := range []int{0, 5, 160_000} {
		folder := t.TempDir()
		if err := os.Symlink("/dev/full", filepath.Join(folder, "sample.parquet")); err != nil {
			t.Fatal(err)
		}
		if err := write(folder, sample(rows)); !errors.Is(err, syscall.ENOSPC) {
			t.Errorf("%d rows: %v", rows, err)
		}
		if left, _ := os.ReadDir(folder); len(left) != 1 {
			t.Errorf("%d rows left %v", rows, left)
		}
	}
}

func TestATruncatedFileIsAnError(t *testing.T) {
	folder := t.TempDir()
	if err := write(folder, sample(50)); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"sample.parquet", "sample.arrow"} {
		path := filepath.Join(folder, name)
		if err := os.Truncate(path, 300); err != nil {
			t.Fatal(err)
		}
		if err := tables.Scan(path, func(*tables.Table) error {
			return nil
		}); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func ExampleTable_WriteCSV() {
	_ = sample(2).WriteCSV(os.Stdout, true)
	// Output:
	// name,count,share,flag,order
	// "'=Łódź, ""1""",0,0,true,2 1 0
	// ,,,,
}

func ExampleTable_WriteJSON() {
	_ = sample(2).Select("share", "order").WriteJSON(os.Stdout)
	// Output:
	// [
	// {"share":0,"order":[2,1,0]},
	// {"share":null,"order":null}
	// ]
}
