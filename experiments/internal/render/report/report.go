// Package report writes report.html: one file that needs no network.
package report

import (
	_ "embed"
	"encoding/base64"
	"html/template"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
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
	Answer, Verdicts, Warnings       []string
	Cases, Comparison                *tables.Table
	Settings, Factors                *tables.Table
	// Published has the paper's numbers beside ours, and Findings says what they show.
	Published *tables.Table
	Findings  []string
	// Times names their columns that may hold times as text.
	Times    []string
	Pictures []Picture
	// Sections are an experiment's own.
	Sections []template.HTML
}

// Picture is a figure.
type Picture struct {
	Name, Caption string
	PNG           []byte
	// Width is in millimetres.
	Width float64
}

// Pixels returns the width on a screen, where text must be larger than on paper.
func (p Picture) Pixels() int {
	const pixelsAMillimetre = 5.5
	return int(p.Width * pixelsAMillimetre)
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

func (p Page) gridOf(t *tables.Table) grid {
	g := grid{Fields: t.Fields, Total: t.Len()}
	for row := range min(t.Len(), maxRows) {
		var cells []cell
		for _, field := range t.Fields {
			cells = append(cells, p.cellOf(field, t.Cell(row, field.Name)))
		}
		g.Rows = append(g.Rows, cells)
	}
	return g
}

func (p Page) cellOf(field tables.Field, value any) cell {
	if written, isText := value.(string); isText && slices.Contains(p.Times, field.Name) {
		written = strings.TrimSpace(written)
		return cell{written, sortKey(written), true}
	}
	return cell{tables.Brief(value), tables.Format(value), field.Type == tables.Int || field.Type == tables.Float}
}

// sortKey reads a number, or a duration as hours.
func sortKey(written string) string {
	unsigned, isNegative := strings.CutPrefix(written, "-")
	sum, weight := 0.0, 1.0
	if isNegative {
		weight = -1
	}
	for part := range strings.SplitSeq(unsigned, ":") {
		number, err := strconv.ParseFloat(part, 64)
		if err != nil {
			return ""
		}
		sum += weight * number
		weight /= 60
	}
	return tables.Format(sum)
}

// Write writes the page. The template escapes all users' text.
func (p Page) Write(w io.Writer) error {
	page, err := template.New("report").Funcs(template.FuncMap{
		"grid":   p.gridOf,
		"has":    func(t *tables.Table) bool { return t != nil && t.Len() > 0 },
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
