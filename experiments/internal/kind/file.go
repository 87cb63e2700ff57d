package kind

import "sync"

// File is a parameter's file. Its content, not its place, identifies a case.
type File struct {
	Path, Digest string
	parsed       *sync.Map
}

// LoadedFile returns a file that remembers what it has been parsed into.
func LoadedFile(path, digest string) File { return File{path, digest, new(sync.Map)} }

// Parsed calls parse once for each key, however many cases ask. They share the result, and must not change it.
func Parsed[T any](f File, key any, parse func() (T, error)) (T, error) {
	once, _ := f.parsed.LoadOrStore(key, sync.OnceValues(parse))
	return once.(func() (T, error))()
}
