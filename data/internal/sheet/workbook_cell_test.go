package sheet

import (
	"slices"
	"testing"
)

func TestWorkbookCellTypes(t *testing.T) {
	bookOfCells(`<c><v>1.125</v></c><c t="b"><v>1</v></c><c t="b"><v>0</v></c><c t="e"><v>#N/A</v></c><c s="9"><v> 2 </v></c>`).
		check(t, "1 1.125|TRUE|FALSE|#N/A|2 [1.125 NaN NaN NaN 2]")
	bookOfCells(`<c><v>0.30000000000000004</v></c>`).check(t, "1 0.3 [0.30000000000000004]")
	bookOfCells(`<c t="s"><v>0</v></c><c t="s"><v>2</v></c><c t="inlineStr" s="1"><is><t> 14 </t></is></c><c t="s"><v>1</v></c><c s="1"/>`).
		check(t, "1 saw|M1!|14 [NaN NaN 14]")
}

func TestWorkbookEpochs(t *testing.T) {
	const cells = `<c s="1"><v>1.5</v></c><c s="2"><v>43889</v></c><c t="d" s="1"><v>PT6H</v></c>`
	bookOfCells(cells).check(t, "1 36:00:00|2020-02-28|6:00:00 [1.5 NaN 0.25]")
	for _, flag := range []string{"1", "true"} {
		bookOfCells(cells).replace("<workbookPr", `<workbookPr date1904="`+flag+`"`).
			check(t, "1 36:00:00|2024-02-29|6:00:00 [1.5 NaN 0.25]")
	}
}

func TestFormulasWithoutValuesStay(t *testing.T) {
	bookOfCells(`<c><f>X1</f><v/></c><c t="str"><f>X1</f></c><c><f t="shared" ref="C1:E2">X1</f></c><c><f t="shared"/></c>`).
		check(t, "1 ?|?|?|? [NaN NaN NaN NaN]")
	bookOfCells(`<c><f>X1</f><v>0</v></c><c t="str"><f>X1</f><v/></c><c t="str"><f>X1</f><v>a</v></c>`).
		check(t, "1 0||a [0 NaN NaN]")
}

func TestPlaceholderZeros(t *testing.T) {
	const cells = `<c><f>X1</f><v>0</v></c><c><f>X1</f><v>5</v></c><c><v>0</v></c><c t="b"><f>X1</f><v>0</v></c>`
	const stored, placeholder = "1 0|5|0|FALSE [0 5 0 NaN]", "1 ?|5|0|FALSE [NaN 5 0 NaN]"
	for settings, want := range map[string]string{
		`fullCalcOnLoad="1"`: placeholder, `calcId="124519" calcOnSave="0"`: placeholder,
		`fullCalcOnLoad="0"`: stored, `calcId="191029" calcOnSave="0"`: stored, `calcId="124519"`: stored,
	} {
		bookOfCells(cells).replace("<calcPr", "<calcPr "+settings).check(t, want)
	}
}

func TestArrayFormulasWithoutValuesFillTheirRange(t *testing.T) {
	const padded = `<c><f t="array" ref="A1:C2">X1</f><v>0</v></c><c><v>0</v></c><c><v>4</v></c><c><v>0</v></c>`
	bookOfCells(padded).check(t, "1 0|0|4|0 [0 0 4 0]")
	bookOfCells(padded).replace("<calcPr", `<calcPr fullCalcOnLoad="1"`).
		check(t, "1 ?|?|4|0 [NaN NaN 4 0]", "2 ?|?|? [NaN NaN NaN]")
	bookOfCells(`<c><f t="array" ref="A1">X1</f></c>`).check(t, "1 ? [NaN]")
}

func TestWorkbookCommentsAreSingleTexts(t *testing.T) {
	const note = `<c t="str"><v># note</v></c>`
	book := bookOfRows(`<row>` + note + `</row><row><c/>` + note + `</row><row>` + note + note + `</row>` +
		`<row><c t="e"><v>#N/A</v></c></row><row><c t="s"><v>0</v></c></row>`)
	var comments []bool
	for _, row := range book.read(t)[0].Rows {
		comments = append(comments, row.Comment)
	}
	if !slices.Equal(comments, []bool{true, true, false, false, false}) {
		t.Errorf("got %v", comments)
	}
}

func TestColumnsOfFormulasThatAllStoreZeroAreListed(t *testing.T) {
	const zero, one, plain = "<c><f>A1</f><v>0</v></c>", "<c><f>A1</f><v>1</v></c>", "<c><v>0</v></c>"
	found := bookOfRows("<row>" + plain + zero + zero + "</row><row>" + plain + zero + one + "</row>").read(t)[0].ZeroFormulas
	if len(found) != 1 || found[0] != 1 {
		t.Errorf("got %v", found)
	}
}
