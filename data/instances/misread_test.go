package instances_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// refusalCauses holds a word that the refusal must have, by the start of the file's name.
var refusalCauses = map[string]string{
	"03": "distributed flowshop", "04": "job shop", "05": "the cell is empty", "07": "parallel machines",
	"22": "no stored value", "24": "cut off",
}

func TestFilesThatAreEasilyMisread(t *testing.T) {
	for _, row := range referenceRows(t, "misread/expected.csv") {
		file, role, makespan := row[0], row[1], row[5]
		if role != "instance" {
			continue
		}
		found, err := instances.Load(filepath.Join(referenceData, "misread", file), instances.Options{})
		switch {
		case makespan == "refuse":
			if cause := refusalCauses[file[:2]]; err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("%s: %v, want %q", file, err, cause)
			}
		case err != nil:
			t.Error(err)
		default:
			in := found[0]
			got := fmt.Sprint(in.Jobs(), in.Machines(), in.Value(flowshop.Makespan, perm.Identity(in.Jobs())))
			if len(found) != 1 || got != strings.Join(row[3:6], " ") {
				t.Errorf("%s: got %s, want %v (%v)", file, got, row[3:6], in.Source.Notes)
			}
		}
	}
}
