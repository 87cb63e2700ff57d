package sheet

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"
)

const fixtureSheet = "xl/worksheets/sheet1.xml"

// bookFixture holds the parts of a workbook by their names.
type bookFixture map[string]string

// bookOfRows has one sheet, Plan, in which style 1 is a duration and style 2 a date.
func bookOfRows(rows string) bookFixture {
	return bookFixture{
		"_rels/.rels": `<Relationships><Relationship Id="a" Type="x/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
		"xl/workbook.xml": `<workbook xmlns:r="x"><workbookPr/>` +
			`<sheets><sheet name="Plan" sheetId="7" r:id="a"/></sheets><calcPr/></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="x/worksheet" Target="worksheets/sheet1.xml"/>` +
			`<Relationship Id="b" Type="x/sharedStrings" Target="/xl/texts.xml"/>` +
			`<Relationship Id="c" Type="x/styles" Target="styles.xml"/></Relationships>`,
		"xl/texts.xml": `<sst><si><t>saw</t></si><si><t> </t></si>` +
			`<si><r><rPr><b/></rPr><t>M</t></r><r><t>1_x0021_</t></r><rPh><t>em</t></rPh></si></sst>`,
		"xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/></numFmts>` +
			`<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>` +
			`<cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
		fixtureSheet: `<worksheet><dimension ref="A1:Z99"/><cols/><sheetData>` + rows + `</sheetData></worksheet>`,
	}
}

func bookOfCells(cells string) bookFixture { return bookOfRows("<row>" + cells + "</row>") }

func (f bookFixture) replace(old, replacement string) bookFixture {
	for name, content := range f {
		f[name] = strings.ReplaceAll(content, old, replacement)
	}
	return f
}

func (f bookFixture) with(name, content string) bookFixture {
	f[name] = content
	return f
}

func (f bookFixture) without(name string) bookFixture {
	delete(f, name)
	return f
}

// zip leaves the parts uncompressed, so that a test can damage their text.
func (f bookFixture) zip(t testing.TB) []byte {
	t.Helper()
	var content bytes.Buffer
	archive := zip.NewWriter(&content)
	for name, text := range f {
		part, err := archive.CreateHeader(&zip.FileHeader{Name: name})
		if err != nil {
			t.Fatal(err)
		}
		if _, err := part.Write([]byte(text)); err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return content.Bytes()
}

func (f bookFixture) read(t *testing.T) []Sheet {
	t.Helper()
	sheets, err := readWorkbook(f.zip(t))
	if err != nil {
		t.Fatal(err)
	}
	return sheets
}

// check compares the first sheet with rows such as "3 a|?|2 [NaN NaN 2]", where ? stands for Unsaved.
func (f bookFixture) check(t *testing.T, want ...string) {
	t.Helper()
	var got []string
	for _, row := range f.read(t)[0].Rows {
		cells := strings.ReplaceAll(strings.Join(row.Cells(), "|"), Unsaved, "?")
		got = append(got, fmt.Sprintf("%d %s %v", row.Line, cells, row.Numbers))
	}
	if strings.Join(got, "\n") != strings.Join(want, "\n") {
		t.Errorf("got %q, want %q", got, want)
	}
}

func checkWorkbookError(t *testing.T, content []byte, want string) {
	t.Helper()
	if _, err := readWorkbook(content); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}
