package instances

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// isPattern looks only at the last part of a path, so that no folder's name needs escaping.
func isPattern(name string) bool { return strings.ContainsAny(filepath.Base(name), "*?") }

func loadPattern(path string, options Options) (found []*Instance, err error) {
	paths, err := matchingFiles(path)
	if err != nil {
		return nil, err
	}
	for _, path := range paths {
		inFile, err := loadFile(path, "", options)
		if err != nil {
			return nil, err
		}
		found = append(found, inFile...)
	}
	return found, nil
}

// matchingFiles passes over folders and, as a shell does, hidden files.
func matchingFiles(path string) (paths []string, err error) {
	folder, pattern := filepath.Dir(path), filepath.Base(path)
	entries, err := os.ReadDir(folder)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("no file matches %q: there is no folder %q%s", path, folder, vrfHint(path))
	} else if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		matches, err := filepath.Match(pattern, entry.Name())
		if err != nil {
			return nil, fmt.Errorf("%q: %w", path, err)
		}
		if matches && !entry.IsDir() && (entry.Name()[0] != '.' || pattern[0] == '.') {
			paths = append(paths, filepath.Join(folder, entry.Name()))
		}
	}
	if paths == nil {
		return nil, fmt.Errorf("no file matches %q%s", path, vrfHint(path))
	}
	slices.SortStableFunc(paths, func(a, b string) int { return cmp.Compare(padded(a), padded(b)) })
	return paths, nil
}

var digits = regexp.MustCompile(`\d+`)

// padded makes shop2 sort before shop10.
func padded(name string) string {
	return digits.ReplaceAllStringFunc(name, func(number string) string { return fmt.Sprintf("%020s", number) })
}
