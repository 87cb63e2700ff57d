package tables_test

import (
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"github.com/bigvalley/bigvalley/data/tables"
)

func TestDescribeFindsTheIndexOfPandas(t *testing.T) {
	for path, want := range map[string][]string{
		"testdata/index.parquet":               {"__index_level_0__", "run"},
		"testdata/index.arrow":                 {"__index_level_0__", "run"},
		"testdata/writers/fastparquet.parquet": nil, // a range, which has no column
	} {
		if outline, err := tables.Describe(path); err != nil || !slices.Equal(outline.Index, want) {
			t.Errorf("%s: %v, %v", path, outline.Index, err)
		}
	}
}

func TestDescribeGivesTheSchemaThatWasWritten(t *testing.T) {
	folder, want := t.TempDir(), schema
	want.Fields = append(slices.Clone(want.Fields), tables.IntField("__index_level_12__", "without metadata"))
	if err := write(folder, tables.New(want)); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"sample.parquet", "sample.arrow"} {
		got, err := tables.Describe(filepath.Join(folder, name))
		if err != nil || !reflect.DeepEqual(got, tables.Outline{Schema: want, Index: []string{"__index_level_12__"}}) {
			t.Errorf("%s: %v, %v", name, got, err)
		}
	}
}

func TestScanColumnsKeepsTheOrderOfTheFile(t *testing.T) {
	for _, path := range writersFiles(t) {
		table := mustRead(t, path, "size", "share")
		want := []tables.Field{tables.FloatField("share", ""), tables.IntField("size", "")}
		if !slices.Equal(table.Fields, want) || table.Int(3, "size") != 30 {
			t.Errorf("%s: %v", path, table.Fields)
		}
		if none := mustRead(t, path, []string{}...); none.Len() != madeUpRows || len(none.Fields) != 0 {
			t.Errorf("%s: %d rows of %v", path, none.Len(), none.Fields)
		}
		_, err := read(path, "absent")
		wantError(t, err, path, `no column "absent"`)
	}
}

func ExampleDescribe() {
	outline, _ := tables.Describe("testdata/index.parquet")
	fmt.Println(len(outline.Fields), outline.Index)
	// Output: 3 [__index_level_0__ run]
}

func ExampleScanColumns() {
	_ = tables.ScanColumns("testdata/index.parquet", []string{"value"}, func(batch *tables.Table) error {
		fmt.Println(batch.Floats("value"))
		return tables.ErrStop
	})
	// Output: [1 2 3]
}
