// Package studies holds the paper's studies and examples. They are ordinary study files.
package studies

import (
	"embed"
	"strings"

	"github.com/bigvalley/bigvalley/data/text"
)

//go:embed *.toml
var shipped embed.FS

// Names lists the studies.
func Names() []string {
	entries, _ := shipped.ReadDir(".") // an embedded folder is always there
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = strings.TrimSuffix(entry.Name(), ".toml")
	}
	return names
}

// Text returns a study's TOML.
func Text(name string) ([]byte, error) {
	name, err := text.Choose("study", strings.TrimSuffix(name, ".toml"), Names())
	if err != nil {
		return nil, err
	}
	return shipped.ReadFile(name + ".toml")
}
