// Package journal keeps finished work in append-only files, one for each
// process, so that processes need no lock and a crash loses at most the record
// that was being written.
//
// A record is an 8-byte mark, a state byte, a 16-byte key, the payload's length
// (8 bytes), a CRC-32C of all that follows the mark (4 bytes), and the payload.
// Numbers are little-endian.
package journal

import (
	"crypto/rand"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// Key names a record.
type Key = kind.Key

// State is what is known of a key.
type State byte

// A result outranks a failure, whichever came first.
const (
	Missing State = iota
	Failed
	Done
)

const (
	mark       = "\x89bvpart1"
	checksumAt = len(mark) + 1 + len(Key{}) + 8
	headerSize = checksumAt + 4
	extension  = ".part"
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// Journal is safe for concurrent use.
type Journal struct {
	folder string

	mutex   sync.Mutex
	index   map[Key]entry
	damaged map[string]bool
	own     *os.File
	size    int64
	synced  time.Time
	err     error // after a failed write, the file's end is unknown
}

type entry struct {
	path           string
	offset, length int64 // of the whole record
	state          State
}

// Open checks every record in a folder, which need not exist yet.
func Open(folder string) (*Journal, error) {
	j := &Journal{folder: folder, index: map[Key]entry{}, damaged: map[string]bool{}}
	entries, err := os.ReadDir(folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	for _, file := range entries {
		if strings.HasSuffix(file.Name(), extension) {
			if err := j.scan(filepath.Join(folder, file.Name())); err != nil {
				return nil, err
			}
		}
	}
	return j, nil
}

// Exists reports whether a folder holds a journal's files.
func Exists(folder string) bool {
	entries, _ := os.ReadDir(folder)
	return slices.ContainsFunc(entries, func(file os.DirEntry) bool { return strings.HasSuffix(file.Name(), extension) })
}

// Damaged returns the number of files in which Open met a record that fails its checksum.
func (j *Journal) Damaged() int { return len(j.damaged) }

// State returns what is known of a key.
func (j *Journal) State(key Key) State {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	return j.index[key].state
}

func (j *Journal) remember(key Key, e entry) {
	if old := j.index[key].state; e.state > old || old == Failed {
		j.index[key] = e
	}
}

// Read returns the payload of a key: a result, or the message of a failure.
func (j *Journal) Read(key Key) ([]byte, error) {
	j.mutex.Lock()
	e := j.index[key]
	j.mutex.Unlock()
	if e.state == Missing {
		return nil, fmt.Errorf("no part holds %x", key)
	}
	file, err := os.Open(e.path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	record := make([]byte, e.length)
	if _, err := file.ReadAt(record, e.offset); err != nil ||
		checksum(record[:headerSize], record[headerSize:]) != binary.LittleEndian.Uint32(record[checksumAt:]) {
		return nil, fmt.Errorf("%s was damaged while in use; run the same command again to redo that part", e.path)
	}
	return record[headerSize:], nil
}

func checksum(header, payload []byte) uint32 {
	return crc32.Update(crc32.Checksum(header[len(mark):checksumAt], castagnoli), castagnoli, payload)
}

// Append adds a record. It survives the end of the process at once, and a power
// cut after the next sync, of which there are at most five a second.
func (j *Journal) Append(key Key, state State, payload []byte) error {
	header := binary.LittleEndian.AppendUint64(slices.Concat([]byte(mark), []byte{byte(state)}, key[:]), uint64(len(payload)))
	header = binary.LittleEndian.AppendUint32(header, checksum(header, payload))
	length := int64(len(header) + len(payload))

	j.mutex.Lock()
	if j.err == nil && j.own == nil {
		j.own, j.err = j.create()
	}
	for _, piece := range [][]byte{header, payload} {
		if j.err == nil {
			_, j.err = j.own.Write(piece)
		}
	}
	if j.err != nil {
		defer j.mutex.Unlock()
		return j.err
	}
	j.remember(key, entry{j.own.Name(), j.size, length, state})
	j.size += length
	due := time.Since(j.synced) > 200*time.Millisecond
	if due {
		j.synced = time.Now()
	}
	j.mutex.Unlock()
	if due {
		return j.own.Sync()
	}
	return nil
}

func (j *Journal) create() (*os.File, error) {
	if err := os.MkdirAll(j.folder, 0o777); err != nil {
		return nil, err
	}
	name := time.Now().UTC().Format("20060102-150405-") + rand.Text()[:10] + extension
	return os.OpenFile(filepath.Join(j.folder, name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// Close syncs and closes this process's file. Records can still be read.
func (j *Journal) Close() error {
	if j.own == nil {
		return nil
	}
	own := j.own
	j.own, j.size = nil, 0
	return errors.Join(own.Sync(), own.Close())
}
