package tables_test

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/apache/arrow/go/v17/parquet/file"
	"github.com/apache/arrow/go/v17/parquet/metadata"

	"github.com/bigvalley/bigvalley/data/tables"
)

const (
	groupsFile  = "testdata/writers/groups.parquet" // three row groups of 50, not compressed
	orderColumn = 7
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func saved(t *testing.T, content []byte) string {
	path := filepath.Join(t.TempDir(), "changed")
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func ownFiles(t *testing.T, rows int) (parquet, arrow string) {
	folder := t.TempDir()
	if err := write(folder, sample(rows)); err != nil {
		t.Fatal(err)
	}
	return filepath.Join(folder, "sample.parquet"), filepath.Join(folder, "sample.arrow")
}

// changed copies a Parquet file, after a change to its pages or its footer.
func changed(t *testing.T, path string, change func(content []byte, footer *metadata.FileMetaData)) string {
	content := must(os.ReadFile(path))
	footer := must(file.NewParquetReader(bytes.NewReader(content))).MetaData()
	change(content, footer)
	pages, stored := content[:len(content)-8-footer.Size()], must(footer.Serialize(t.Context()))
	return saved(t, slices.Concat(pages, stored, binary.LittleEndian.AppendUint32(nil, uint32(len(stored))), []byte("PAR1")))
}

func countRows(path string) (rows int, err error) {
	err = tables.Scan(path, func(batch *tables.Table) error {
		rows += batch.Len()
		return nil
	})
	return rows, err
}

func TestADamagedPageStopsOnlyItsColumn(t *testing.T) {
	path := changed(t, groupsFile, func(content []byte, footer *metadata.FileMetaData) {
		clear(content[footer.RowGroups[1].Columns[orderColumn].MetaData.DataPageOffset:][:4])
	})
	rows, err := countRows(path)
	wantError(t, err, path, `column "order" yields 0 rows in row group 2 of 3, and the footer says 50`, "damaged")
	if rows != 50 || mustRead(t, path, "count", "pair").Len() != madeUpRows {
		t.Errorf("%d rows came before the error", rows)
	}
	if err := tables.Scan(path, func(*tables.Table) error { return tables.ErrStop }); err != nil {
		t.Error(err)
	}
}

func TestNoRowOfADamagedOwnGroupIsVisited(t *testing.T) {
	own, _ := ownFiles(t, 10_000) // several batches in one row group
	path := changed(t, own, func(content []byte, footer *metadata.FileMetaData) {
		order := footer.RowGroups[0].Columns[4].MetaData
		content[order.DataPageOffset+order.TotalCompressedSize-20] ^= 1
	})
	rows, err := countRows(path)
	wantError(t, err, `column "order"`, "row group 1 of 1", "10000")
	if rows != 0 {
		t.Errorf("%d rows came before the error", rows)
	}
}

func TestTheFooterMustAgreeWithThePages(t *testing.T) {
	type footer = metadata.FileMetaData
	addRows := func(rows int64) func(*footer) {
		return func(f *footer) {
			f.RowGroups[2].NumRows += rows
			f.NumRows += rows
		}
	}
	for want, change := range map[string]func(*footer){
		"yields 50 rows in row group 3 of 3, and the footer says 51": addRows(1),
		"yields 50 rows in row group 3 of 3, and the footer says 49": addRows(-1),
		"have 100 rows, and its footer says 150":                     func(f *footer) { f.RowGroups = f.RowGroups[:2] },
		"values and the footer says":                                 func(f *footer) { f.RowGroups[0].Columns[orderColumn].MetaData.NumValues++ },
		"more values than the footer says":                           func(f *footer) { f.RowGroups[0].Columns[orderColumn].MetaData.NumValues-- },
		"a page ends too soon":                                       func(f *footer) { f.RowGroups[0].Columns[0].MetaData.TotalCompressedSize-- },
		"more than the limit of 1000000 items":                       func(f *footer) { f.RowGroups[0].Columns[orderColumn].MetaData.NumValues = 1e9 },
		"two types":                                                  func(f *footer) { f.RowGroups[0].Columns[0].MetaData.Type++ },
		"compression LZO cannot be decoded; save the file again":     func(f *footer) { f.RowGroups[0].Columns[0].MetaData.Codec = 3 },
	} {
		_, err := countRows(changed(t, groupsFile, func(_ []byte, f *footer) { change(f) }))
		wantError(t, err, want)
	}
}

func TestAnUnknownEncodingIsRefusedByName(t *testing.T) {
	path := changed(t, groupsFile, func(content []byte, footer *metadata.FileMetaData) {
		page := content[footer.RowGroups[2].Columns[orderColumn].MetaData.DataPageOffset:]
		encodings := []byte{0x15, 2 * 8, 0x15, 2 * 3, 0x15, 2 * 3} // RLE_DICTIONARY, RLE and RLE, in Thrift
		page[bytes.Index(page, encodings)+1] = 2 * 20
	})
	_, err := countRows(path)
	wantError(t, err, `column "order"`, "row group 3", "encoding number 20 cannot be decoded", "PLAIN")
}

func TestAnAnnotationThatDoesNotFitIsDropped(t *testing.T) {
	path := changed(t, groupsFile, func(_ []byte, footer *metadata.FileMetaData) {
		wide, name := footer.FileMetaData.Schema[2], footer.FileMetaData.Schema[4]
		wide.LogicalType = name.LogicalType
	})
	if got := mustRead(t, path).Cell(1, "wide"); got != madeUp(1)["wide"] {
		t.Errorf("%#v", got)
	}
}

func TestAnArrowRecordMustHaveTheRowsOfItsColumns(t *testing.T) {
	const rows = 77
	_, own := ownFiles(t, rows)
	content := must(os.ReadFile(own))
	content[bytes.Index(content, binary.LittleEndian.AppendUint64(nil, rows))]-- // the record's length comes first
	_, err := countRows(saved(t, content))
	wantError(t, err, "record batch 1", "76", "damaged")
}

func TestAStreamThatIsCutAnywhereIsAnError(t *testing.T) {
	content := must(os.ReadFile("testdata/writers/stream.arrows"))
	path := saved(t, content)
	for size := len(content) - 4; size >= 0; size -= 4 {
		if err := os.Truncate(path, int64(size)); err != nil {
			t.Fatal(err)
		}
		if rows, err := countRows(path); err == nil {
			t.Fatalf("%d of %d bytes gave %d rows", size, len(content), rows)
		}
	}
	_, err := countRows(saved(t, slices.Concat(content, content)))
	wantError(t, err, "goes on after its end mark")
}

func TestAnArrowFooterMustListEveryRecord(t *testing.T) {
	_, own := ownFiles(t, 5)
	for path, rows := range map[string]int{own: 5, "testdata/writers/zstd.arrow": madeUpRows, "testdata/writers/polars.arrow": madeUpRows} {
		content := must(os.ReadFile(path))
		end := len(content) - len("size"+"ARROW1")
		for at := end - int(binary.LittleEndian.Uint32(content[end:])); at < end; at++ {
			if content[at] != 1 && content[at] != 2 { // no count of records
				continue
			}
			content[at]--
			if got, err := countRows(saved(t, content)); err == nil && got != rows {
				t.Errorf("%s, byte %d: %d rows", path, at, got)
			}
			content[at]++
		}
	}
}

func TestAnyDamageGivesAdviceOrAllRows(t *testing.T) {
	const trials = 200
	advice := regexp.MustCompile("write it again|save the file again|save it without|its list has")
	ownParquet, ownArrow := ownFiles(t, madeUpRows)
	random, path := rand.New(rand.NewPCG(1, 2)), saved(t, nil)
	for _, sound := range append(writersFiles(t), ownParquet, ownArrow) {
		for trial := range trials {
			content := must(os.ReadFile(sound))
			start := random.IntN(len(content))
			end := min(start+1<<random.IntN(7), len(content))
			for i := start; i < end; i++ {
				content[i] = [...]byte{0, 0xff, byte(random.Uint32()), content[i] ^ 1<<random.IntN(8)}[trial%4]
			}
			if err := os.WriteFile(path, content, 0o600); err != nil {
				t.Fatal(err)
			}
			rows, err := countRows(path)
			if err == nil && rows != madeUpRows || err != nil && !advice.MatchString(err.Error()) {
				t.Errorf("%s, trial %d, bytes %d to %d: %d rows, %v", sound, trial, start, end, rows, err)
			}
		}
	}
}

func TestAListHasALimit(t *testing.T) {
	folder, table := t.TempDir(), tables.New(tables.Schema{Name: "long", Fields: []tables.Field{tables.ListField("order", "")}})
	table.Append(tables.Row{"order": make([]int32, 1_000_000)})
	table.Append(tables.Row{"order": make([]int32, 1_000_001)})
	if err := write(folder, table); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"long.parquet", "long.arrow"} {
		_, err := countRows(filepath.Join(folder, name))
		wantError(t, err, "row 2: its list has more than the limit")
	}
}
