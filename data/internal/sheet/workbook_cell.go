package sheet

import (
	"encoding/xml"
	"fmt"
	"strconv"
	"strings"
)

// storedCell is a <c> element.
type storedCell struct {
	kind, style string
	value       string
	hasValue    bool
	formula     bool
	fills       string // the range that an array formula fills
}

func readStoredCell(stream *xmlStream, element xml.StartElement) storedCell {
	cell := storedCell{kind: xmlAttribute(element, "t"), style: xmlAttribute(element, "s")}
	for child := range stream.children() {
		switch child.Name.Local {
		case "v":
			cell.value = strings.TrimSpace(unescapeText(stream.text()))
			cell.hasValue = true
		case "is":
			cell.value = strings.TrimSpace(richText(stream))
			cell.hasValue = true
			cell.kind = "inlineStr"
		case "f":
			cell.formula = true
			// The cells that share a formula each say so themselves.
			if xmlAttribute(child, "t") != "shared" {
				cell.fills = xmlAttribute(child, "ref")
			}
		}
	}
	return cell
}

func (c storedCell) isText() bool { return c.kind == "str" || c.kind == "inlineStr" }

func (c storedCell) isNumber() bool { return c.kind == "" || c.kind == "n" }

// unsaved reports whether a cell is a formula that nothing has computed.
func (b *workbook) unsaved(cell storedCell) bool {
	switch {
	case !cell.formula:
		return false
	case cell.isText():
		return !cell.hasValue
	}
	return cell.value == "" || b.uncalculated && cell.isNumber() && isZero(cell.value)
}

func isZero(stored string) bool {
	number, err := strconv.ParseFloat(stored, 64)
	return err == nil && number == 0
}

func (b *workbook) value(cell storedCell) (cellValue, error) {
	switch {
	case b.unsaved(cell):
		return nonNumber(Unsaved), nil
	case cell.value == "":
		return cellValue{}, nil
	case cell.isNumber():
		return b.epoch.numberValue(cell.value, b.format(cell)), nil
	case cell.isText():
		return cellValue{text: cell.value}, nil
	case cell.kind == "s":
		text, err := b.strings.text(cell.value)
		return cellValue{text: strings.TrimSpace(text)}, err
	case cell.kind == "b" && xmlTrue(cell.value):
		return nonNumber("TRUE"), nil
	case cell.kind == "b":
		return nonNumber("FALSE"), nil
	case cell.kind == "e":
		return nonNumber(cell.value), nil
	case cell.kind == "d":
		return b.epoch.isoValue(cell.value, b.format(cell)), nil
	}
	return cellValue{}, fmt.Errorf("its type %.20q is unknown", cell.kind)
}

func (b *workbook) format(cell storedCell) cellFormat {
	style := 0
	if cell.style != "" {
		style, _ = strconv.Atoi(cell.style)
	}
	if style < 0 || style >= len(b.formats) {
		return plainFormat
	}
	return b.formats[style]
}
