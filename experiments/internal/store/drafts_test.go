package store_test

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
)

func TestAnotherHostsDraftStaysUntilItIsADayOld(t *testing.T) {
	folder := kindtest.Folder(t, toy)
	mustRun(t, folder, usual)
	for idle, want := range map[time.Duration]bool{0: true, 23 * time.Hour: true, 25 * time.Hour: false} {
		for _, in := range []string{folder.TablesPath(), folder.Path} {
			draft := filepath.Join(in, ".0therh05-AAAAAAAAAAAA.partial")
			write(draft, "half a table")
			kindtest.Must(0, os.Chtimes(draft, time.Time{}, time.Now().Add(-idle)))
			mustRun(t, folder, usual)
			_, err := os.Stat(draft)
			kindtest.Equal(t, "kept after "+idle.String(), err == nil, want)
		}
	}
}
