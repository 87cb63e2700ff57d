package sheet

import (
	"errors"
	"fmt"
)

// workbook is what the sheets of an xlsx file have in common.
type workbook struct {
	parts   zipParts
	links   map[string]partLink
	listed  []listedSheet
	strings sharedStrings
	formats []cellFormat // by style
	epoch   epoch
	// uncalculated says that the writer left the formulas to Excel, so that a stored 0 may be a placeholder.
	uncalculated bool
	spanned      int // cells so far
}

type listedSheet struct {
	Name  string `xml:"name,attr"`
	State string `xml:"state,attr"`
	Link  string `xml:"id,attr"`
}

// readWorkbook returns the sheets that hold something, or one empty sheet if none does.
func readWorkbook(content []byte) (sheets []Sheet, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
		if err != nil {
			err = fmt.Errorf("this is not a readable xlsx workbook: %w", err)
		}
	}()
	book, err := openWorkbook(content)
	if err != nil {
		return nil, err
	}
	for _, listed := range book.listed {
		sheet, err := book.readSheet(listed)
		if err != nil {
			return nil, fmt.Errorf("sheet %q: %w", listed.Name, err)
		}
		if len(sheet.Rows) > 0 {
			sheets = append(sheets, sheet)
		}
	}
	if len(sheets) == 0 {
		sheets = append(sheets, Sheet{})
	}
	return sheets, nil
}

func openWorkbook(content []byte) (*workbook, error) {
	parts, err := openParts(content)
	if err != nil {
		return nil, err
	}
	name, err := parts.mainPart()
	if err != nil {
		return nil, err
	}
	book := &workbook{parts: parts}
	if err := book.readSettings(name); err != nil {
		return nil, fmt.Errorf("the list of sheets: %w", err)
	}
	book.links, err = parts.links(name)
	if err != nil {
		return nil, err
	}
	book.strings = readSharedStrings(parts, parts.find(book.links, "sharedStrings", "xl/sharedStrings.xml"))
	book.formats, err = readFormats(parts, parts.find(book.links, "styles", "xl/styles.xml"))
	return book, err
}

func (b *workbook) readSettings(name string) error {
	var stored struct {
		Sheets     []listedSheet `xml:"sheets>sheet"`
		Properties struct {
			Date1904 string `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Calculation struct {
			Engine string `xml:"calcId,attr"`
			OnLoad string `xml:"fullCalcOnLoad,attr"`
			OnSave string `xml:"calcOnSave,attr"`
		} `xml:"calcPr"`
	}
	if err := b.parts.unmarshal(name, &stored); err != nil {
		return err
	}
	if len(stored.Sheets) == 0 {
		return errors.New("it is empty")
	}
	b.listed = stored.Sheets
	b.epoch = epoch1900
	if xmlTrue(stored.Properties.Date1904) {
		b.epoch = epoch1904
	}
	// In its manual mode, XlsxWriter stores its zeros without asking for a calculation.
	const xlsxWriterEngine = "124519"
	calculation := stored.Calculation
	b.uncalculated = xmlTrue(calculation.OnLoad) || calculation.Engine == xlsxWriterEngine && calculation.OnSave == "0"
	return nil
}

func (b *workbook) readSheet(listed listedSheet) (Sheet, error) {
	sheet := Sheet{Name: listed.Name, Delimited: true, Hidden: listed.State == "hidden" || listed.State == "veryHidden"}
	link, ok := b.links[listed.Link]
	if !ok {
		return sheet, errors.New("its part is missing")
	}
	switch link.kind {
	case "chartsheet", "dialogsheet", "xlMacrosheet", "xlIntlMacrosheet":
		return sheet, nil
	}
	content, err := b.parts.read(link.target)
	if err != nil {
		return sheet, err
	}
	// A part serves one sheet, or the limit on the unpacked size would bound nothing.
	delete(b.parts, partKey(link.target))
	err = b.readWorksheet(content, &sheet)
	return sheet, err
}
