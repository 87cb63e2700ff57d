package chunk

import (
	"encoding/binary"
	"errors"
)

const cutShort = "a page ends too soon"

func require(sound bool, otherwise string) {
	if !sound {
		panic(errors.New(otherwise))
	}
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

// input is the unread part of a page.
type input []byte

func (in *input) take(n int) []byte {
	require(0 <= n && n <= len(*in), cutShort)
	taken := (*in)[:n:n]
	*in = (*in)[n:]
	return taken
}

// takeSized takes as many bytes as the first four say.
func (in *input) takeSized() []byte {
	return in.take(int(binary.LittleEndian.Uint32(in.take(4))))
}

// takePacked takes count numbers of a width. Some writers leave out the padding of the last ones.
func (in *input) takePacked(count, width int) packed {
	require(width <= 64, "a page has numbers of more than 64 bits")
	return packed{data: in.take(min(count*width/8, len(*in))), width: width}
}

func (in *input) count() int {
	n, size := binary.Uvarint(*in)
	require(size > 0, cutShort)
	require(n < 1<<32, "a page has a count of more than 32 bits")
	in.take(size)
	return int(n)
}

func (in *input) zigzag() int64 {
	n, size := binary.Varint(*in)
	require(size > 0, cutShort)
	in.take(size)
	return n
}

// packed holds numbers of a few bits each, the lowest bit first.
type packed struct {
	data      []byte
	width, at int // in bits
}

func (p *packed) next() (n uint64) {
	start, shift := p.at/8, p.at%8
	p.at += p.width
	if start+8 <= len(p.data) && shift+p.width <= 64 {
		return binary.LittleEndian.Uint64(p.data[start:]) >> shift & (1<<p.width - 1)
	}
	require(p.at <= 8*len(p.data), cutShort)
	for i := range p.width {
		bit := shift + i
		n |= uint64(p.data[start+bit/8]>>(bit%8)&1) << i
	}
	return n
}

// runs decodes the format's RLE, in which runs of one number alternate with packed numbers.
type runs struct {
	in       input
	width    int
	left     int // in this run
	repeats  bool
	repeated uint64
	packed   packed
}

func (r *runs) next() uint64 {
	for r.left == 0 {
		r.startRun()
	}
	r.left--
	if r.repeats {
		return r.repeated
	}
	return r.packed.next()
}

func (r *runs) startRun() {
	header := r.in.count()
	r.left, r.repeats = header/2, header%2 == 0
	if !r.repeats {
		r.left *= 8
		r.packed = r.in.takePacked(r.left, r.width)
		return
	}
	r.repeated = 0
	for i, b := range r.in.take((r.width + 7) / 8) {
		r.repeated |= uint64(b) << (8 * i)
	}
}
