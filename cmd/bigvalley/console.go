package main

import (
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
)

// console sends results to standard output, and all else to standard error.
type console struct {
	out         *stickyWriter
	err         io.Writer
	json, quiet bool
}

// stickyWriter keeps its first error, so that one check at the end covers all printing.
type stickyWriter struct {
	io.Writer
	err error
}

func (w *stickyWriter) Write(p []byte) (int, error) {
	if w.err == nil {
		_, w.err = w.Writer.Write(p)
	}
	return len(p), nil
}

// say prints a line of the results. Beside JSON, it is a note.
func (c *console) say(format string, arguments ...any) {
	if line := text.Printable(fmt.Sprintf(format, arguments...)); !c.json {
		_, _ = fmt.Fprintln(c.out, line)
	} else if line != "" {
		c.notes(line)
	}
}

// notes prints remarks. A warning gets through --quiet.
func (c *console) notes(lines ...string) {
	for _, line := range lines {
		if !c.quiet || strings.Contains(line, "WARNING") {
			_, _ = fmt.Fprintln(c.err, text.Printable(line))
		}
	}
}

// table prints a whole table, as text or as JSON.
func (c *console) table(t *tables.Table) error {
	if c.json {
		return failed(t.WriteJSON(c.out))
	}
	return failed(t.WriteText(c.out))
}

// head prints the first rows of a table, and how many more there are.
func (c *console) head(t *tables.Table, rows int) error {
	if c.json || t.Len() <= rows {
		return c.table(t)
	}
	first := tables.New(t.Schema)
	for row := range rows {
		first.AppendFrom(t, row, nil)
	}
	defer c.say("... and %d more rows", t.Len()-rows)
	return c.table(first)
}

// roughly writes an estimated duration.
func roughly(seconds float64) string {
	switch {
	case seconds < 1:
		return "under a second"
	case seconds < 100:
		return fmt.Sprintf("about %.0f s", seconds)
	case seconds < 100*time.Minute.Seconds():
		return fmt.Sprintf("about %.0f min", seconds/60)
	case seconds < 48*time.Hour.Seconds():
		return fmt.Sprintf("about %.1f h", seconds/3600)
	}
	return fmt.Sprintf("about %.0f days", seconds/86400)
}
