package journal

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"os"
)

// scan indexes the sound records of a file, and picks up again after damage. A
// short last record is no damage: its process was killed, or is still writing.
func (j *Journal) scan(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	header, buffer := make([]byte, headerSize), make([]byte, 64<<10)
	for offset := int64(0); offset+int64(headerSize) <= info.Size(); {
		if _, err := file.ReadAt(header, offset); err != nil {
			return err
		}
		start, length := offset+int64(headerSize), binary.LittleEndian.Uint64(header[checksumAt-8:])
		marked, whole := string(header[:len(mark)]) == mark, length <= uint64(info.Size()-start)
		if marked && whole {
			digest := crc32.New(castagnoli)
			digest.Write(header[len(mark):checksumAt])
			if _, err := io.CopyBuffer(digest, io.NewSectionReader(file, start, int64(length)), buffer); err != nil {
				return err
			}
			if digest.Sum32() == binary.LittleEndian.Uint32(header[checksumAt:]) {
				j.remember(Key(header[len(mark)+1:]),
					entry{path, offset, int64(headerSize) + int64(length), State(header[len(mark)])})
				offset = start + int64(length)
				continue
			}
		}
		offset, err = nextMark(file, offset+1, buffer)
		if err != nil {
			return err
		}
		if !marked || whole || offset < info.Size() {
			j.damaged[path] = true
		}
	}
	return nil
}

// nextMark returns the offset of the next mark, or of the file's end.
func nextMark(file *os.File, offset int64, buffer []byte) (int64, error) {
	for {
		count, err := file.ReadAt(buffer, offset)
		if at := bytes.Index(buffer[:count], []byte(mark)); at >= 0 {
			return offset + int64(at), nil
		}
		if errors.Is(err, io.EOF) {
			return offset + int64(count), nil
		} else if err != nil {
			return 0, err
		}
		offset += int64(count - len(mark) + 1)
	}
}
