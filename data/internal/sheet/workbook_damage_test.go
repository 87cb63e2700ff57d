package sheet

import (
	"bytes"
	"errors"
	"strings"
	"testing"
)

const soundCells = `<c t="s"><v>0</v></c><c r="B1"><v>12345</v></c>`

func TestEveryCutOfAWorkbookPartIsAnError(t *testing.T) {
	for name, want := range map[string]string{
		fixtureSheet:                 `sheet "Plan": its XML is cut off`,
		"xl/texts.xml":               `sheet "Plan": cell A1: the shared string table: its XML is cut off`,
		"xl/styles.xml":              "number formats: its XML is cut off",
		"xl/workbook.xml":            "list of sheets: its XML is cut off",
		"xl/_rels/workbook.xml.rels": "list of parts: its XML is cut off",
	} {
		whole := bookOfCells(soundCells)[name]
		for length := range len(whole) {
			checkWorkbookError(t, bookOfCells(soundCells).with(name, whole[:length]).zip(t), want)
		}
	}
}

func TestDamagedZips(t *testing.T) {
	content := bookOfCells(soundCells).zip(t)
	checkWorkbookError(t, content[:len(content)/2], "the file is cut off")
	checkWorkbookError(t, bytes.Replace(content, []byte("12345"), []byte("12346"), 1),
		`sheet "Plan": its part xl/worksheets/sheet1.xml is damaged`)
}

func TestMalformedWorkbooks(t *testing.T) {
	sound := func() bookFixture { return bookOfCells(soundCells) }
	for want, book := range map[string]bookFixture{
		`"Plan": its part xl/worksheets/sheet1.xml is missing`: sound().without(fixtureSheet),
		`"Plan": its part is missing`:                          sound().replace(`r:id="a"`, `r:id="z"`),
		`"Copy": its part`:                                     sound().replace("</sheets>", `<sheet name="Copy" r:id="a"/></sheets>`),
		"xl/texts.xml is missing":                              sound().without("xl/texts.xml"),
		"xl/styles.xml is missing":                             sound().without("xl/styles.xml"),
		"list of sheets: it is empty":                          sound().with("xl/workbook.xml", "<workbook/>"),
		"<html> in place of <worksheet>":                       sound().with(fixtureSheet, "<html/>"),
		`"Plan": its XML is malformed: </sheetData>`:           sound().replace("</row>", ""),
		"hidden columns":                                       sound().replace("<cols/>", `<cols><col hidden="1"/></cols>`),
		"malformed: XML syntax error":                          bookOfCells(`<c><v>1 & 2</v></c>`),
		"nested too deeply":                                    bookOfCells(strings.Repeat("<c>", 2000)),
		`cell A1: the shared string table has no entry "3"`:    bookOfCells(`<c t="s"><v>3</v></c>`),
		`cell A1: its type "x" is unknown`:                     bookOfCells(`<c t="x"><v>3</v></c>`),
		"cell B1: it is stored twice":                          bookOfCells(soundCells + `<c r="B1"><v>3</v></c>`),
		`"1A" is not the address`:                              bookOfCells(`<c r="1A"/>`),
		`"B" is not the address`:                               bookOfCells(`<c><f t="array" ref="A1:B"/></c>`),
		"row after row 0 has no number":                        bookOfRows(`<row r="1048577"/>`),
	} {
		checkWorkbookError(t, book.zip(t), want)
	}
}

func TestOtherZipsAreNamed(t *testing.T) {
	for want, book := range map[string]bookFixture{
		"(ods); save it as xlsx or CSV":  {"mimetype": "", "content.xml": ""},
		"(xlsb); save it as xlsx or CSV": {"xl/workbook.bin": ""},
		"a Word or PowerPoint file":      {"word/document.xml": ""},
		"zip archive without a workbook": {"times.csv": "1,2"},
	} {
		checkWorkbookError(t, book.zip(t), want)
	}
}

func TestWorkbookCellLimit(t *testing.T) {
	for _, cells := range []string{`<c r="XFD1"><v>1</v></c>`, `<c><f t="array" ref="A1:XFD1048576"/></c>`,
		`<c r="Z1"><v>1</v></c><c r="A1"><f t="array" ref="A1:Z1"/></c><c><f t="array" ref="A1:Z1"/></c>`} {
		const room = 60
		book := workbook{spanned: maxWorkbookCells - room}
		err := book.readWorksheet([]byte(bookOfCells(cells)[fixtureSheet]), &Sheet{})
		if !errors.Is(err, errTooManyCells) {
			t.Errorf("%s: got %v", cells, err)
		}
	}
}
