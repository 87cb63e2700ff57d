package instances_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/bigvalley/bigvalley/data/instances"
)

func TestAPatternTakesTheMatchingFilesInTheOrderOfTheirNumbers(t *testing.T) {
	shop, folder := &fstest.MapFile{Data: []byte("3 2\n1 2\n3 4\n5 6\n")}, filepath.Join(t.TempDir(), "odd [name]")
	if err := os.CopyFS(folder, fstest.MapFS{
		"in/a10.txt": shop, "in/a2.txt": shop, "in/a1.txt": shop, "in/b1.txt": shop, "in/deeper.txt/a3.txt": shop,
		"in/._a1.txt": {}, "in/README.md": {Data: []byte("Our shops.")},
	}); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{"in/*.txt": "a1 a2 a10 b1 ", "in/a?.txt": "a1 a2 "} {
		found, err := instances.Load(name, instances.Options{Folder: folder})
		got := ""
		for _, in := range found {
			got += in.Name + " "
		}
		if err != nil || got != want {
			t.Errorf("%s: %q, %v", name, got, err)
		}
	}
	for name, want := range map[string]string{
		"in/*": "README.md", "in/*.csv": "no file matches", "out/*.txt": "there is no folder", "in/[*": "syntax error", "in": "a pattern such as",
	} {
		if _, err := instances.Load(name, instances.Options{Folder: folder}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, want %q", name, err, want)
		}
	}
}
