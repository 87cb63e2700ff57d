package files

import (
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"os"
	"strings"
	"sync"
)

const temporarySuffix = ".partial"

// hostPrefix starts the names of this host's drafts. A digest is short, and valid on every file system.
var hostPrefix = sync.OnceValue(func() string {
	host, err := os.Hostname()
	if err != nil {
		host = rand.Text() // no other process's draft passes for ours then
	}
	sum := sha256.Sum256([]byte(host))
	return fmt.Sprintf(".%x-", sum[:4])
})

func temporaryName() string { return hostPrefix() + rand.Text()[:12] + temporarySuffix }

// IsTemporary reports whether a file name is that of an unfinished Draft.
func IsTemporary(name string) bool {
	return strings.HasPrefix(name, ".") && strings.HasSuffix(name, temporarySuffix)
}

// IsTemporaryOfThisHost is IsTemporary for the drafts that were created under this host's name.
func IsTemporaryOfThisHost(name string) bool {
	return IsTemporary(name) && strings.HasPrefix(name, hostPrefix())
}
