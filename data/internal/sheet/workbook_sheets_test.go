package sheet

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"
)

func TestWorkbookCellsKeepTheirPlaces(t *testing.T) {
	bookOfRows(`<row r="5"><c r="C5"><v>3</v></c><c><v>4</v></c><c r="A5"><v>1</v></c></row>`+
		`<row><c><v>6</v></c></row><row r="2"><c><v>2</v></c></row>`).
		replace("</worksheet>", "<extLst><row><c><v>9</v></c></row></extLst></worksheet>").
		check(t, "2 2 [2]", "5 1||3|4 [1 NaN 3 4]", "6 6 [6]")
}

func TestHiddenRowsAndColumns(t *testing.T) {
	const cell = `<c><v>1</v></c>`
	sheet := bookOfRows(`<row hidden="false">`+strings.Repeat(cell, 6)+`</row><row hidden="true">`+cell+`</row>`+
		`<row ht="0">`+cell+`</row><row ht="15">`+cell+`</row>`).
		replace("<cols/>", `<cols><col min="1" max="1" width="9"/><col min="2" max="2" width="0"/>`+
			`<col min="5" max="16384" hidden="1"/></cols>`).read(t)[0]
	var hidden []bool
	for _, row := range sheet.Rows {
		hidden = append(hidden, row.Hidden)
	}
	if !slices.Equal(hidden, []bool{false, true, true, false}) || !slices.Equal(sheet.HiddenColumns, []int{1, 4, 5}) {
		t.Errorf("got rows %v and columns %v", hidden, sheet.HiddenColumns)
	}
}

func TestHiddenEmptyAndChartSheets(t *testing.T) {
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	book := excelize.NewFile()
	for _, name := range []string{"Shown", "Hidden", "Very"} {
		_, err := book.NewSheet(name)
		must(err)
		must(book.SetCellValue(name, "B2", name))
	}
	must(book.SetSheetVisible("Hidden", false))
	must(book.SetSheetVisible("Very", false, true))
	must(book.AddChartSheet("Chart", &excelize.Chart{Type: excelize.Col, Series: []excelize.ChartSeries{{Values: "Shown!B2:B2"}}}))
	content, err := book.WriteToBuffer()
	must(err)
	sheets, err := readWorkbook(content.Bytes())
	must(err)
	var got []string
	for _, sheet := range sheets {
		got = append(got, fmt.Sprintf("%s %s %t %t", sheet.Name, sheet.Rows[0].Text(), sheet.Delimited, sheet.Hidden))
	}
	if !slices.Equal(got, []string{"Shown Shown true false", "Hidden Hidden true true", "Very Very true true"}) {
		t.Errorf("got %q", got)
	}
	bookOfRows("").check(t)
}

func TestWorkbookSpellings(t *testing.T) {
	const prefixed = `<x:worksheet xmlns:x="x"><x:sheetData><x:row><x:c t="str"><x:v>é</x:v></x:c></x:row></x:sheetData></x:worksheet>`
	const declaration = `<?xml version="1.0" encoding="%s"?>`
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(fmt.Sprintf(declaration, "UTF-16") + prefixed)
	latin := fmt.Sprintf(declaration, "ISO-8859-1") + strings.Replace(prefixed, "é", "\xe9", 1)
	for _, book := range []bookFixture{
		bookOfRows("").with(fixtureSheet, "\ufeff"+prefixed).without("xl/texts.xml").without("_rels/.rels"),
		bookOfRows("").with(fixtureSheet, wide),
		bookOfRows("").with(fixtureSheet, latin),
		bookOfRows("").with(`XL\My Sheet.xml`, prefixed).replace("worksheets/sheet1.xml", "../xl/my%20sheet.xml"),
	} {
		book.check(t, "1 é [NaN]")
	}
}

func TestReferenceWorkbooks(t *testing.T) {
	for name, want := range map[string]string{
		"misread/22-formula-row.xlsx": Unsaved, "misread/23-true-false.xlsx": "TRUE",
		"misread/24-cut-sheet.xlsx": `sheet "Sheet": its XML is cut off`, "instances/xlsx/9x5_flowshop.xlsx": "10 24 19 13 18",
	} {
		content, err := os.ReadFile("../../../../shared/data/" + name)
		if err != nil {
			t.Skip("needs the reference data")
		}
		sheets, err := readWorkbook(content)
		if got := fmt.Sprint(sheets, err); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %q", name, got, want)
		}
	}
}

func BenchmarkReadWorkbook(b *testing.B) {
	var rows strings.Builder
	for line := 1; line <= 10_000; line++ {
		fmt.Fprintf(&rows, `<row r="%d">`, line)
		for column := 1; column <= 60; column++ {
			address, _ := excelize.CoordinatesToCellName(column, line)
			fmt.Fprintf(&rows, `<c r="%s"><v>%d</v></c>`, address, line*column%99)
		}
		rows.WriteString("</row>")
	}
	content := bookOfRows(rows.String()).zip(b)
	for b.Loop() {
		if _, err := readWorkbook(content); err != nil {
			b.Fatal(err)
		}
	}
}
