package instances

import (
	_ "embed"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// The sources of these values are credited in docs/instances.md.
//
//go:embed vrf.csv
var vrfCSV string

// vrf maps the digests of the instances of Vallada, Ruiz and Framinan (2015) to what is known of them.
// They have no seeds, so their times come only from a user's file.
var vrf = sync.OnceValue(func() map[string]benchmark {
	all := map[string]benchmark{}
	for _, line := range strings.Fields(vrfCSV)[1:] {
		cells := strings.Split(line, ",")
		number := func(i int) int {
			value, _ := strconv.Atoi(cells[i]) // an empty cell is an unknown value
			return value
		}
		all[cells[5]] = benchmark{name: cells[0], known: Known{MakespanBound: number(3), MakespanBest: number(4)}}
	}
	return all
})

// The set is called VRF, and its files VFR.
var vrfName = regexp.MustCompile(`(?i)^(vfr|vrf)[-_]?[\d*?]`)

// vrfHint ends the error of a missing file that is named like one of theirs.
func vrfHint(path string) string {
	if !vrfName.MatchString(filepath.Base(path)) {
		return ""
	}
	return "; the times of the VRF instances are not built in, and their files, such as VFR100_20_1_Gap.txt, " +
		"are published in insts/Small and insts/Large of github.com/librallu/dogs-pfsp"
}
