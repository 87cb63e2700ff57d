package chunk

import "slices"

// deltas decodes DELTA_BINARY_PACKED: a first number, then blocks of differences.
// A block has its least difference, and miniblocks of what each difference adds to that.
type deltas struct {
	in                  input
	narrow              bool // sums wrap at 32 bits
	miniblocks, perMini int
	total, done         int
	last, least         int64
	widths              []byte // of the block's unread miniblocks
	miniblock           packed
}

func newDeltas(in input, entries int, narrow bool) *deltas {
	d := &deltas{in: in, narrow: narrow}
	perBlock := d.in.count()
	d.miniblocks = d.in.count()
	d.total = d.in.count()
	d.last = d.in.zigzag()
	require(d.miniblocks > 0 && perBlock > 0 && perBlock%(8*d.miniblocks) == 0, "a page has blocks of an impossible size")
	require(d.total <= entries, "a page has more values than its header says")
	d.perMini = perBlock / d.miniblocks
	return d
}

func (d *deltas) next() Value {
	require(d.done < d.total, cutShort)
	if d.done > 0 {
		if (d.done-1)%d.perMini == 0 {
			d.startMiniblock()
		}
		d.last += d.least + int64(d.miniblock.next())
	}
	d.done++
	if d.narrow {
		d.last = int64(int32(d.last))
	}
	return Value{Number: d.last}
}

func (d *deltas) startMiniblock() {
	if len(d.widths) == 0 {
		d.least = d.in.zigzag()
		d.widths = d.in.take(d.miniblocks)
	}
	d.miniblock = d.in.takePacked(d.perMini, int(d.widths[0]))
	d.widths = d.widths[1:]
}

func (d *deltas) spent() bool { return d.done == d.total }

// rest returns what follows the numbers, and leaves them unread.
func (d *deltas) rest() input {
	ahead := *d
	for !ahead.spent() {
		ahead.next()
	}
	return ahead.in
}

// deltaLengths decodes DELTA_LENGTH_BYTE_ARRAY: all lengths, then all bytes.
type deltaLengths struct {
	lengths *deltas
	in      input
}

func newDeltaLengths(in input, entries int) *deltaLengths {
	lengths := newDeltas(in, entries, true)
	return &deltaLengths{lengths, lengths.rest()}
}

func (d *deltaLengths) next() Value { return Value{Bytes: d.in.take(int(d.lengths.next().Number))} }
func (d *deltaLengths) spent() bool { return d.lengths.spent() && len(d.in) == 0 }

// deltaPrefixes decodes DELTA_BYTE_ARRAY: how much each value shares with the last, then what it adds.
type deltaPrefixes struct {
	shared   *deltas
	suffixes *deltaLengths
	last     input
}

func newDeltaPrefixes(in input, entries int) *deltaPrefixes {
	shared := newDeltas(in, entries, true)
	return &deltaPrefixes{shared: shared, suffixes: newDeltaLengths(shared.rest(), entries)}
}

func (d *deltaPrefixes) next() Value {
	prefix := d.last.take(int(d.shared.next().Number))
	d.last = slices.Concat(prefix, d.suffixes.next().Bytes)
	return Value{Bytes: d.last}
}

func (d *deltaPrefixes) spent() bool { return d.suffixes.spent() }
