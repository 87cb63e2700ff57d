package solve

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/text"
)

// sourceMark tells the exports of different result folders apart. It is a digest
// of the way from the export to the results, so it survives a move of both, and shows no path.
func sourceMark(export, results string) string {
	export, results = realPath(export), realPath(results)
	if way, err := filepath.Rel(export, results); err == nil {
		results = way
	}
	sum := sha256.Sum256([]byte(filepath.ToSlash(results)))
	return fmt.Sprintf("%x", sum[:8])
}

func realPath(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		path = full
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

// removeStale deletes the functions of earlier exports that the written ones
// supersede, since IOHanalyzer reads all that it finds. written is by the path of the index.
func removeStale(folder, source string, written map[string]iohIndex) error {
	isWithinResults := source == sourceMark(filepath.Join("results", "export"), "results")
	indexes, err := fs.Glob(os.DirFS(folder), "*-*/IOHprofiler_f*.json")
	for _, name := range indexes {
		path := filepath.Join(folder, name)
		if _, isNew := written[path]; isNew {
			continue
		}
		old, isOurs := readOwnIndex(path)
		if isOurs && (old.Source == source || old.Source == "" && isWithinResults || isRepeated(old, written)) {
			err = errors.Join(err, removeFunction(path, old))
		}
	}
	return err
}

// readOwnIndex takes a file for ours only if it says so, and still lies where we would have put it.
func readOwnIndex(path string) (index iohIndex, isOurs bool) {
	content, err := files.Read(path)
	if err != nil || json.Unmarshal(content, &index) != nil || index.Algorithm["info"] != iohAuthor || len(index.Scenarios) != 1 {
		return index, false
	}
	number, solver, _ := strings.Cut(filepath.Base(filepath.Dir(path)), "-")
	return index, strings.Trim(number, "0123456789") == "" && solver == text.FileName(index.Algorithm["name"]) &&
		filepath.Base(path) == index.fileName() && index.Scenarios[0].Path == index.dataPath()
}

// isRepeated reports whether an algorithm's runs on a function were written again. The first release had other numbers.
func isRepeated(old iohIndex, written map[string]iohIndex) bool {
	for _, index := range written {
		if index.Algorithm["name"] == old.Algorithm["name"] &&
			(index.FunctionID == old.FunctionID || old.Source == "" && index.FunctionName == old.FunctionName) {
			return true
		}
	}
	return false
}

func removeFunction(path string, index iohIndex) error {
	data := filepath.Join(filepath.Dir(path), index.dataPath())
	for _, file := range []string{path, data} {
		if err := os.Remove(file); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("an earlier export is in the way: %w", err)
		}
	}
	for _, folder := range []string{filepath.Dir(data), filepath.Dir(path)} {
		if info, err := os.Lstat(folder); err == nil && info.IsDir() {
			_ = os.Remove(folder) // fails, as it should, if anything else is in it
		}
	}
	return nil
}
