package store

import (
	"os"
	"time"

	"github.com/bigvalley/bigvalley/data/files"
)

// removeDrafts clears what killed processes left. A lock may not reach other
// hosts, so it proves only this host's drafts dead. Of the others only their age tells.
func (f Folder) removeDrafts(locked bool) {
	const (
		abandoned = 24 * time.Hour // beyond any pause in writing, and any difference of clocks
		briefly   = time.Minute    // the top of the folder is also written to without the lock
	)
	for _, subfolder := range []string{"", tablesFolder, figuresFolder} {
		entries, _ := os.ReadDir(f.join(subfolder))
		for _, entry := range entries {
			info, err := entry.Info()
			if err != nil || !files.IsTemporary(entry.Name()) {
				continue
			}
			idle := time.Since(info.ModTime())
			isLockedOut := locked && files.IsTemporaryOfThisHost(entry.Name()) && (subfolder != "" || idle > briefly)
			if isLockedOut || idle > abandoned {
				_ = os.Remove(f.join(subfolder, entry.Name()))
			}
		}
	}
}
