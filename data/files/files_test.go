package files_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/data/files"
)

func TestAFailedWriteLeavesTheOldFile(t *testing.T) {
	path, broken := filepath.Join(t.TempDir(), "kept"), errors.New("broken")
	if err := files.WriteBytes(path, []byte("old")); err != nil {
		t.Fatal(err)
	}
	err := files.Write(path, func(w io.Writer) error {
		_, _ = w.Write(make([]byte, 1<<20))
		return broken
	})
	content, _ := files.Read(path)
	if entries, _ := os.ReadDir(filepath.Dir(path)); !errors.Is(err, broken) || string(content) != "old" || len(entries) != 1 {
		t.Errorf("error %v, %d bytes, files %v", err, len(content), entries)
	}
}

func TestReadRefusesAHugeFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "huge")
	if err := errors.Join(files.WriteBytes(path, nil), os.Truncate(path, files.MaxSize+1)); err != nil {
		t.Fatal(err)
	}
	if _, err := files.Read(path); err == nil || !strings.Contains(err.Error(), "64 MB") {
		t.Errorf("got %v", err)
	}
}

func ExampleRead() {
	_, err := files.Read("no-such-file")
	fmt.Println(errors.Is(err, os.ErrNotExist))
	// Output: true
}
