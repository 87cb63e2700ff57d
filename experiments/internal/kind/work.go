package kind

import (
	"context"
	"encoding/binary"
	"errors"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/klauspost/compress/zstd"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
)

// Work is the surroundings of a task or of Finish, and collects its rows.
type Work struct {
	context.Context
	// Threads is how many it may use, and Peers how many such works may run at once.
	Threads, Peers int

	open    []*tables.Table
	payload []byte
	err     error
}

// batchCells bounds the rows that are held uncompressed.
const batchCells = 1 << 19

var (
	compressor, _ = zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest),
		zstd.WithWindowSize(1<<18), zstd.WithLowerEncoderMem(true))
	decompressor, _ = zstd.NewReader(nil)
)

// Stopped reports whether the work should end early. The runner then discards its rows.
func (w *Work) Stopped() bool { return w.Err() != nil }

// Add appends a row to a table of the output.
func (w *Work) Add(schema tables.Schema, values ...column.Value) {
	w.AddRow(schema, column.Row(values...))
}

// AddRow is Add for a row that is at hand.
func (w *Work) AddRow(schema tables.Schema, row tables.Row) {
	at := slices.IndexFunc(w.open, func(t *tables.Table) bool { return t.Name == schema.Name })
	if at < 0 {
		at = len(w.open)
		w.open = append(w.open, tables.New(schema))
	}
	w.open[at].Append(row)
	if w.open[at].Cells() >= batchCells {
		w.AddAll(w.open[at])
		w.open = slices.Delete(w.open, at, at+1)
	}
}

// AddAll appends a batch of rows.
func (w *Work) AddAll(batch *tables.Table) {
	encoded, err := batch.MarshalBinary()
	w.err = errors.Join(w.err, err)
	for _, field := range [][]byte{[]byte(batch.Name), compressor.EncodeAll(encoded, nil)} {
		w.payload = append(binary.AppendUvarint(w.payload, uint64(len(field))), field...)
	}
}

// Payload returns the output: for each batch, the table's name and its
// compressed rows, each after its length.
func (w *Work) Payload() ([]byte, error) {
	for _, batch := range w.open {
		w.AddAll(batch)
	}
	w.open = nil
	return w.payload, w.err
}

// ReadPayload visits the batches of the tables that are wanted.
func ReadPayload(payload []byte, wanted func(table string) bool, visit func(*tables.Table) error) error {
	for len(payload) > 0 {
		var fields [2][]byte
		for i := range fields {
			length, used := binary.Uvarint(payload)
			if used <= 0 || length > uint64(len(payload)-used) {
				return errors.New("a stored part is malformed")
			}
			fields[i], payload = payload[used:][:length], payload[used+int(length):]
		}
		if !wanted(string(fields[0])) {
			continue
		}
		var batch tables.Table
		encoded, err := decompressor.DecodeAll(fields[1], nil)
		if err == nil {
			err = batch.UnmarshalBinary(encoded)
		}
		if err == nil {
			err = visit(&batch)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Share divides the numbers below count among the work's threads. Each thread
// calls setup once, and then what it returns for each of its numbers.
func (w *Work) Share(count int, setup func() (func(i int), error)) error {
	var next atomic.Int64
	var threads sync.WaitGroup
	errs := make([]error, max(min(w.Threads, count), 1))
	for thread := range errs {
		threads.Go(func() {
			var do func(int)
			do, errs[thread] = setup()
			if errs[thread] != nil {
				return
			}
			for i := int(next.Add(1)) - 1; i < count && !w.Stopped(); i = int(next.Add(1)) - 1 {
				do(i)
			}
		})
	}
	threads.Wait()
	return errors.Join(errs...)
}
