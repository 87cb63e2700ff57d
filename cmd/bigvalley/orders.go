package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/solutions"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// standardInput is the name of a file of orders that stands for it.
const standardInput = "-"

// orderSource is a file of orders. With an instance, it may be anything that analyze reads for that
// objective. Otherwise it holds an order a line, or a column of them in Parquet or Arrow.
type orderSource struct {
	path      string
	instance  *instances.Instance
	objective flowshop.Objective
}

// each hands over the orders in batches, and in their sequence.
func (s orderSource) each(ctx context.Context, c *console, visit func(orders [][]int) error) error {
	if s.path != standardInput && s.instance != nil && !solutions.IsPlainTable(s.path) {
		return s.eachOfAnyFile(c, visit)
	}
	if s.instance != nil {
		warnOfAmbiguity(c, s.instance)
	}
	from, name, err := s.open(ctx)
	if err != nil {
		return err
	}
	defer func() { _ = from.Close() }()
	if err := solutions.ReadPlain(from, s.instance, visit); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func warnOfAmbiguity(c *console, instance *instances.Instance) {
	if ambiguity := solutions.Ambiguity(instance); ambiguity != "" {
		c.notes(instance.Name + ": WARNING: " + ambiguity)
	}
}

// open puts a pipe before the standard input, since Ctrl-C does not end a read of that.
func (s orderSource) open(ctx context.Context) (from io.ReadCloser, name string, err error) {
	if s.path != standardInput {
		from, err = os.Open(s.path)
		return from, s.path, err
	}
	reader, writer := io.Pipe()
	context.AfterFunc(ctx, func() { writer.CloseWithError(errInterrupted) })
	go func() {
		_, err := io.Copy(writer, os.Stdin)
		writer.CloseWithError(err)
	}()
	return reader, "the standard input", nil
}

func (s orderSource) eachOfAnyFile(c *console, visit func(orders [][]int) error) error {
	const batchSize = 4096
	read, err := solutions.Read(s.path, s.instance, s.objective)
	if err != nil {
		return err
	}
	for _, note := range read.Notes {
		c.notes(s.path + ": " + note)
	}
	for listed := range slices.Chunk(read.Listed, batchSize) {
		orders := make([][]int, len(listed))
		for i, index := range listed {
			orders[i] = read.Orders.At(index, nil)
		}
		if err := visit(orders); err != nil {
			return err
		}
	}
	return nil
}
