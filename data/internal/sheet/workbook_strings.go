package sheet

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// sharedStrings is the table of texts that cells refer to by number.
type sharedStrings struct {
	texts []string
	err   error // kept until a cell needs the table, since writers link to one that they never wrote
}

func readSharedStrings(parts zipParts, name string) sharedStrings {
	var table sharedStrings
	if name == "" {
		return table
	}
	content, err := parts.read(name)
	if err != nil {
		return sharedStrings{err: err}
	}
	table.err = streamXML(content, "sst", func(stream *xmlStream) {
		for item := range stream.children() {
			if item.Name.Local == "si" {
				table.texts = append(table.texts, richText(stream))
			}
		}
	})
	return table
}

func (s sharedStrings) text(stored string) (string, error) {
	if s.err != nil {
		return "", fmt.Errorf("the shared string table: %w", s.err)
	}
	index, err := strconv.Atoi(stored)
	if err != nil || index < 0 || index >= len(s.texts) {
		return "", fmt.Errorf("the shared string table has no entry %.20q", stored)
	}
	return s.texts[index], nil
}

// richText joins the runs of a text, and leaves out its phonetic guides.
func richText(stream *xmlStream) string {
	var text strings.Builder
	for child := range stream.children() {
		switch child.Name.Local {
		case "t":
			text.WriteString(unescapeText(stream.text()))
		case "r":
			text.WriteString(richText(stream))
		}
	}
	return text.String()
}

var escapedCharacter = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescapeText restores the characters that XML cannot hold, such as _x000D_.
func unescapeText(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapedCharacter.ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16)
		return string(rune(code))
	})
}
