package tables

import (
	"cmp"
	"errors"
	"io"
	"slices"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/ipc"

	"github.com/bigvalley/bigvalley/data/tables/internal/flat"
)

// alignment is the most that a writer pads to, and less than any message takes.
const alignment = 64

func openArrowFile(file *io.SectionReader) (source, error) {
	var reader *ipc.FileReader
	err := guarded(func() (err error) {
		if err := checkBlocks(file); err != nil {
			return err
		}
		reader, err = ipc.NewFileReader(file, ipc.WithAllocator(allocatorFor(file)))
		return err
	})
	if err != nil {
		return nil, unopened(err)
	}
	done := 0
	return &arrowSource{schema: reader.Schema(), next: func() (arrow.Record, error) {
		if done == reader.NumRecords() {
			return nil, nil
		}
		done++
		return reader.RecordAt(done - 1)
	}}, nil
}

// checkBlocks makes sure that the footer lists every message once. It has no count of rows to check.
func checkBlocks(file *io.SectionReader) error {
	footer, footerStart, err := readFooter(file, arrowMagic)
	if err != nil {
		return err
	}
	blocks, err := flat.Blocks(footer)
	if err != nil {
		return err
	}
	slices.SortFunc(blocks, func(a, b flat.Block) int { return cmp.Compare(a.Start, b.Start) })
	errUnlisted := errors.New("its footer does not list the record batches that it has")
	end := schemaEnd(file)
	follows := func(start int64) bool {
		if end == 0 { // only the schema may come before, and the footer has a copy of it
			return start <= int64(len(footer))+alignment
		}
		return end <= start && start < end+alignment
	}
	for _, block := range blocks {
		if !follows(block.Start) {
			return errUnlisted
		}
		if _, err := (&messages{file, block.Start}).header(); err != nil {
			return err
		}
		end = block.End
	}
	if !follows(footerStart) {
		return errUnlisted
	}
	return nil
}

// schemaEnd returns where the first message ends, or 0 if it is not framed as one, as in files of polars.
func schemaEnd(file *io.SectionReader) int64 {
	for _, start := range []int64{8, alignment} { // the magic is padded to either
		schema := messages{file, start}
		if header, err := schema.header(); err == nil && len(header) > 0 {
			return schema.at
		}
	}
	return 0
}
