// Package report writes report.html: one file that needs no network.
package report

import (
	_ "embed"
	"encoding/base64"
	"html/template"
	"io"
	"path/filepath"
	"strconv"
	"time"

	"github.com/bigvalley/bigvalley/data/tables"
)

var (
	//go:embed report.html
	layout string
	//go:embed report.css
	style string
	//go:embed report.js
	script string
)

// Page is what the report shows.
type Page struct {
	Experiment, Description, Version string
	Finished                         time.Time
	Title, Study, Rerun              string
	TablesFolder                     string
	Tables                           []string
	Verdicts, Warnings               []string
	Cases, Comparison                *tables.Table
	Pictures                         []Picture
	// Sections are an experiment's own.
	Sections []template.HTML
}

// Picture is a figure.
type Picture struct {
	Name, Caption string
	PNG           []byte
}

// Source returns the picture as a data URL.
func (p Picture) Source() template.URL {
	return template.URL("data:image/png;base64," + base64.StdEncoding.EncodeToString(p.PNG))
}

// The page stays quick by showing only so much. The tables have the rest.
const (
	maxRows      = 2000
	maxSentences = 12
)

type cell struct {
	Text, Key string
	Numeric   bool
}

type grid struct {
	Fields []tables.Field
	Rows   [][]cell
	Total  int
}

func gridOf(t *tables.Table) grid {
	g := grid{Fields: t.Fields, Total: t.Len()}
	for row := range min(t.Len(), maxRows) {
		var cells []cell
		for _, field := range t.Fields {
			value := t.Cell(row, field.Name)
			cells = append(cells,
				cell{tables.Brief(value), tables.Format(value), field.Type == tables.Int || field.Type == tables.Float})
		}
		g.Rows = append(g.Rows, cells)
	}
	return g
}

// Write writes the page. The template escapes all users' text.
func (p Page) Write(w io.Writer) error {
	page, err := template.New("report").Funcs(template.FuncMap{
		"grid":   gridOf,
		"first":  func(sentences []string) []string { return sentences[:min(len(sentences), maxSentences)] },
		"rest":   func(sentences []string) int { return max(len(sentences)-maxSentences, 0) },
		"style":  func() template.CSS { return template.CSS(style) },
		"script": func() template.JS { return template.JS(script) },
		// Go's quoting of a path is also Python's and R's.
		"quoted": func() string { return strconv.Quote(filepath.ToSlash(p.TablesFolder)) },
	}).Parse(layout)
	if err != nil {
		return err
	}
	return page.Execute(w, p)
}
