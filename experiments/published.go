package experiments

import (
	"reflect"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/spec"
	"github.com/bigvalley/bigvalley/experiments/internal/store"
	"github.com/bigvalley/bigvalley/experiments/paper"
	"github.com/bigvalley/bigvalley/experiments/studies"
)

// publishedFor returns the comparison with the paper if a folder holds one of the paper's studies, and otherwise nil.
func publishedFor(folder store.Folder) func(*tables.Table) (*tables.Table, []string) {
	own, err := folder.Study()
	if err != nil {
		return nil
	}
	for _, name := range paper.Studies() {
		if repeats(own, name) {
			return func(summary *tables.Table) (*tables.Table, []string) { return paper.Beside(name, summary) }
		}
	}
	return nil
}

// repeats reports whether a study is a shipped one, but for what reproduce lets a user change: the instances, the seed and the runs.
func repeats(own *spec.Study, name string) bool {
	content, _ := studies.Text(name) // one that is missing fails to parse
	shipped, err := ParseStudy(name, content)
	if err != nil || own.Experiment != shipped.spec.Experiment || own.Description != shipped.Description || len(own.Arms()) > 1 || own.Replicates > 1 {
		return false
	}
	ours, theirs := own.Arms()[0].Sweep, shipped.spec.Arms()[0].Sweep
	theirs["runs"] = ours["runs"][:1]
	return reflect.DeepEqual(ours, theirs)
}
