package solutions

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
)

// ReadPlain reads orders that come from a program: one a line, or a column of lists in a Parquet or Arrow table.
// Unlike Read it passes over nothing but blank lines, so that its orders match the rows one for one. Without an
// instance, the first order gives the number of jobs.
//
// It hands over batches, with jobs that count from 0, and does so whenever it would have to wait for more input.
func ReadPlain(from io.Reader, instance *instances.Instance, visit func(orders [][]int) error) error {
	r := &plainReader{visit: visit}
	if instance != nil {
		r.jobs, r.names = instance.Jobs(), namesOf(instance)
	}
	input := bufio.NewReaderSize(from, 1<<16)
	_, _ = input.Peek(1) // waits for the first bytes alone; the reads below meet any error again
	read := r.readLines
	if start, _ := input.Peek(input.Buffered()); tables.Recognize(start) {
		read = r.readTable
	}
	err := read(input)
	// The rows before a bad one are still answered.
	return errors.Join(r.flush(), err)
}

// IsPlainTable reports whether a file is a Parquet or Arrow table of nothing but a list in each row.
func IsPlainTable(path string) bool {
	outline, err := tables.Describe(path)
	return err == nil && len(outline.Fields) == 1 && outline.Fields[0].Type == tables.List
}

type plainReader struct {
	visit       func([][]int) error
	names       jobNames
	jobs, base  int
	count, held int
	batch       [][]int
}

func (r *plainReader) add(list []float64) error {
	const heldJobs = 1 << 18
	if r.jobs == 0 {
		r.jobs = len(list)
	}
	order, base, err := asOrder(list, r.jobs)
	if err != nil {
		return err
	}
	if r.count > 0 && base != r.base {
		return fmt.Errorf("its jobs count from %d, but those before it from %d", base, r.base)
	}
	r.base = base
	r.count++
	r.batch = append(r.batch, order)
	r.held += len(order)
	if r.held < heldJobs {
		return nil
	}
	return r.flush()
}

func (r *plainReader) flush() error {
	batch := r.batch
	r.batch, r.held = nil, 0
	if batch == nil {
		return nil
	}
	return r.visit(batch)
}

func (r *plainReader) readLines(input *bufio.Reader) error {
	const longestLine = 1 << 20
	lines := bufio.NewScanner(waiting{input, r.flush})
	lines.Buffer(nil, longestLine)
	number := 1
	for ; lines.Scan(); number++ {
		line := strings.TrimPrefix(lines.Text(), "\ufeff")
		if strings.TrimSpace(line) == "" {
			continue
		}
		if err := r.add(r.names.list(line)); err != nil {
			return fmt.Errorf("line %d: %w", number, err)
		}
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return fmt.Errorf("line %d is longer than the limit of 1 MB", number)
	}
	return lines.Err()
}

// waiting calls before when a read may block.
type waiting struct {
	*bufio.Reader
	before func() error
}

func (w waiting) Read(p []byte) (int, error) {
	if w.Buffered() == 0 {
		if err := w.before(); err != nil {
			return 0, err
		}
	}
	return w.Reader.Read(p)
}

func (r *plainReader) readTable(input *bufio.Reader) error {
	const mostBytes = 32 * files.MaxSize // it is not unpacked into rows of text, as other files are
	content, err := io.ReadAll(io.LimitReader(input, mostBytes))
	if err != nil {
		return err
	} else if len(content) == mostBytes {
		return fmt.Errorf("the table is larger than the limit of %d MB; give its orders as lines", mostBytes>>20)
	}
	var list []float64
	return tables.ScanContent(content, func(outline tables.Outline, batch *tables.Table) error {
		name, err := listColumn(outline.Fields)
		for row := 0; row < batch.Len() && err == nil; row++ {
			list = list[:0]
			for _, job := range batch.List(row, name) {
				list = append(list, float64(job))
			}
			number := r.count + 1
			if cause := r.add(r.names.resolve(list)); cause != nil {
				return fmt.Errorf("row %d: %w", number, cause)
			}
		}
		return err
	})
}

func listColumn(fields []tables.Field) (string, error) {
	lists := slices.DeleteFunc(slices.Clone(fields), func(field tables.Field) bool { return field.Type != tables.List })
	if len(lists) != 1 {
		return "", fmt.Errorf("the table must have one column of lists of whole numbers, and has %d", len(lists))
	}
	return lists[0].Name, nil
}
