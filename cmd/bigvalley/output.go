package main

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
)

// output is where a command's table goes in batches: a file, or else the console.
type output struct {
	*console
	path string
}

func outputFlag(c *console, command *cobra.Command) *output {
	o := &output{console: c}
	inGroup(command, outputGroup, func() {
		command.Flags().StringVar(&o.path, "output", "", "write the table into a .csv, .json, .arrow or .parquet `file`, with whole, scaled times")
	})
	return o
}

// check refuses a name of no format, and one that would overwrite an input.
func (o *output) check(inputs ...string) error {
	switch {
	case o.path == "":
	case !slices.Contains(tables.StreamFormats(), extension(o.path)):
		return fmt.Errorf("--output %s: the name must end in one of %s", o.path, text.List(tables.StreamFormats()))
	case slices.ContainsFunc(inputs, func(input string) bool { return sameFile(o.path, input) }):
		return fmt.Errorf("%s is an input and would be overwritten; choose another name", o.path)
	}
	return nil
}

// write lets fill send batches. forPeople serves the console, unless JSON was asked for. A file appears only if all goes well.
func (o *output) write(schema tables.Schema, forPeople tables.Stream, fill func(send func(*tables.Table) error) error) error {
	stream, commit := forPeople, func() error { return nil }
	if o.path != "" {
		draft, err := files.Create(o.path)
		if err != nil {
			return err
		}
		defer draft.Discard()
		commit = draft.Commit
		stream, err = tables.NewFileStream(draft, extension(o.path), schema)
		if err != nil {
			return failed(err)
		}
	} else if o.json {
		stream = tables.NewJSONStream(o.out)
	}
	isEmpty := true
	err := fill(func(batch *tables.Table) error {
		isEmpty = false
		return failed(cmp.Or(stream.Write(batch), o.out.err)) // an endless input ends with its reader
	})
	if isEmpty && err != nil {
		return err
	} else if isEmpty {
		err = failed(stream.Write(tables.New(schema)))
	}
	if closing := stream.Close(); err != nil || closing != nil {
		return cmp.Or(err, failed(closing))
	}
	return failed(commit())
}

// whole writes a table that is at hand.
func (o *output) whole(t *tables.Table) error {
	return o.write(t.Schema, eachBatch(o.table), func(send func(*tables.Table) error) error { return send(t) })
}

// eachBatch is a stream that needs no ending.
type eachBatch func(*tables.Table) error

func (write eachBatch) Write(batch *tables.Table) error { return write(batch) }
func (eachBatch) Close() error                          { return nil }
