package solve

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
)

func TestLongNamesFitTheFilesOfANetwork(t *testing.T) {
	long := strings.Repeat("計", 60)
	o := kindtest.Run(t, Experiment, "instances = "+kindtest.File(t, long+".txt", "3 2\n1 2 3\n4 5 6\n")+
		"\nvariants.'"+long+"a'.algorithm = 'neh'\nvariants.'"+long+"b'.algorithm = 'exact'")
	paths, err := writeSTN(t.TempDir(), o.Results)
	if err != nil || len(paths) != 2 || !utf8.ValidString(paths[0]) {
		t.Errorf("%q: %v", paths, err)
	}
}
