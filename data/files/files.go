// Package files reads users' files within a size limit and writes files atomically.
package files

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// MaxSize is the most bytes that an input file may hold, also when unpacked.
const MaxSize = 64 << 20

// Read returns the content of a file of at most MaxSize bytes.
func Read(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, named(path, err)
	}
	defer func() { _ = file.Close() }()
	tooLarge := fmt.Errorf("%s: the file is larger than the limit of %d MB", path, MaxSize>>20)
	var content bytes.Buffer
	if info, err := file.Stat(); err == nil && info.Size() > MaxSize {
		return nil, tooLarge
	} else if err == nil {
		content.Grow(int(info.Size()) + bytes.MinRead) // so that it is never copied to grow
	}
	_, err = content.ReadFrom(io.LimitReader(file, MaxSize+1))
	if content.Len() > MaxSize {
		return nil, tooLarge
	}
	return content.Bytes(), named(path, err)
}

// named words an error by the path that the user knows, not by a temporary one.
func named(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("%s: %w", path, err)
}

// Draft is a file that appears under its name only when it is whole.
//
// Write never fails: the first error is kept for Err and Commit. Arrow's writers
// drop some errors and panic on others, so they must not see any.
type Draft struct {
	path    string
	file    *os.File
	buffer  *bufio.Writer
	inPlace bool
}

// Create starts a draft. Defer its Discard.
func Create(path string) (*Draft, error) {
	// A device or pipe must not be replaced, nor the file that /dev/stdout leads to.
	info, err := os.Stat(path)
	inPlace := err == nil && (!info.Mode().IsRegular() || filepath.Dir(path) == "/dev")
	name, flags := path, os.O_WRONLY|os.O_APPEND
	if !inPlace {
		if target, err := filepath.EvalSymlinks(path); err == nil {
			path = target
		}
		name = filepath.Join(filepath.Dir(path), temporaryName())
		flags = os.O_WRONLY | os.O_CREATE | os.O_EXCL
	}
	file, err := os.OpenFile(name, flags, fs.FileMode(0o666))
	if err != nil {
		return nil, named(path, err)
	}
	return &Draft{path, file, bufio.NewWriterSize(file, 64<<10), inPlace}, nil
}

func (d *Draft) Write(p []byte) (int, error) {
	_, _ = d.buffer.Write(p) // the buffer remembers its first error
	return len(p), nil
}

// Err returns the first error of a Write.
func (d *Draft) Err() error {
	_, err := d.buffer.Write(nil)
	return named(d.path, err)
}

// Commit puts the file in place, unless any write failed.
func (d *Draft) Commit() error {
	defer d.Discard()
	if err := d.buffer.Flush(); err != nil || d.inPlace {
		return named(d.path, err)
	}
	if err := d.file.Sync(); err != nil {
		return named(d.path, err)
	}
	if err := d.file.Close(); err != nil {
		return named(d.path, err)
	}
	return thisSystem.replace(d.file.Name(), d.path)
}

// Discard removes the draft. After Commit it does nothing.
func (d *Draft) Discard() {
	_ = d.file.Close()
	if !d.inPlace {
		_ = os.Remove(d.file.Name())
	}
}

// Write replaces a file by what write produces, or leaves it as it was.
func Write(path string, write func(io.Writer) error) error {
	draft, err := Create(path)
	if err != nil {
		return err
	}
	defer draft.Discard()
	if err := write(draft); err != nil {
		return err
	}
	return draft.Commit()
}

// WriteBytes is Write for content that is at hand.
func WriteBytes(path string, content []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}
