package files

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestOnWindowsAHeldFileIsAwaitedAndThenNamed(t *testing.T) {
	defer func(usual replacer) { thisSystem = usual }(thisSystem)
	const forever = 100
	for _, c := range []struct {
		system   string
		code     syscall.Errno
		refusals int
		want     string // the content, the time waited, and whether the error blames another program
	}{
		{"windows", 5, 3, "new 70ms false"}, {"windows", 33, 1, "new 10ms false"}, {"windows", 32, forever, "old 2.55s true"},
		{"windows", 3, forever, "old 0s false"}, {"linux", 5, forever, "old 0s false"},
	} {
		path := filepath.Join(t.TempDir(), "fig3.pdf")
		if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
			t.Fatal(err)
		}
		var waited time.Duration
		tries := 0
		thisSystem = replacer{c.system, func(from, to string) error {
			tries++
			if tries <= c.refusals {
				return &os.LinkError{Op: "rename", Old: from, New: to, Err: c.code}
			}
			return os.Rename(from, to)
		}, func(pause time.Duration) { waited += pause }}

		err := WriteBytes(path, []byte("new"))
		content, _ := Read(path)
		if got := fmt.Sprintf("%s %v %t", content, waited, strings.Contains(fmt.Sprint(err), "another program has this file open")); got != c.want {
			t.Errorf("%+v: %s", c, got)
		}
		if isNamed := errors.Is(err, c.code) && strings.Contains(err.Error(), "fig3.pdf: "); isNamed != (c.refusals == forever) {
			t.Errorf("%+v: %v", c, err)
		}
		if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
			t.Errorf("%+v: files %v", c, entries)
		}
	}
}
