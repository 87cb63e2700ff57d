package sheet

import "fmt"

// readFormats returns the format of each of a workbook's cell styles.
func readFormats(parts zipParts, name string) ([]cellFormat, error) {
	if name == "" {
		return nil, nil
	}
	var stored struct {
		Codes []struct {
			ID   int    `xml:"numFmtId,attr"`
			Code string `xml:"formatCode,attr"`
		} `xml:"numFmts>numFmt"`
		Styles []struct {
			FormatID int `xml:"numFmtId,attr"`
		} `xml:"cellXfs>xf"`
	}
	if err := parts.unmarshal(name, &stored); err != nil {
		return nil, fmt.Errorf("the table of number formats: %w", err)
	}
	custom := map[int]cellFormat{}
	for _, code := range stored.Codes {
		custom[code.ID] = customFormat(code.Code)
	}
	formats := make([]cellFormat, len(stored.Styles))
	for i, style := range stored.Styles {
		format, ok := custom[style.FormatID]
		if !ok {
			format = builtInFormat(style.FormatID)
		}
		formats[i] = format
	}
	return formats, nil
}
