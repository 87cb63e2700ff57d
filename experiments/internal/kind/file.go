package kind

import (
	"crypto/sha256"
	"encoding/hex"
	"path/filepath"
	"strings"
	"sync"
)

// File is a parameter's file. Its content, not its place, identifies a case.
type File struct {
	Path, Digest string
	// HasNamesake says that the study has another file of its name.
	HasNamesake bool
	// Place, if set, is its copy's path among a result folder's inputs.
	Place  string
	parsed *sync.Map
}

// LoadedFile returns a file that remembers what it has been parsed into.
func LoadedFile(path, digest string) File {
	return File{Path: path, Digest: digest, parsed: new(sync.Map)}
}

// DigestOf returns the Digest of a file with this content.
func DigestOf(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}

// Base returns the last part of its path.
func (f File) Base() string { return strings.ToValidUTF8(filepath.Base(f.Path), "?") }

// Name tells it from the study's other files, and is the same wherever the file is copied to.
func (f File) Name() string {
	const digits = 6
	if f.HasNamesake {
		return f.Base() + "-" + f.Digest[:digits]
	}
	return f.Base()
}

// Parsed calls parse once for each key, however many cases ask. They share the result, and must not change it.
func Parsed[T any](f File, key any, parse func() (T, error)) (T, error) {
	once, _ := f.parsed.LoadOrStore(key, sync.OnceValues(parse))
	return once.(func() (T, error))()
}
