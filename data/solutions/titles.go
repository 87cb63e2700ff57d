package solutions

import (
	"maps"
	"regexp"
	"slices"

	"github.com/bigvalley/bigvalley/solver/flowshop"
)

const idNouns = `( ?(id|no|nr|num|number|index|idx|name|file|path))?$`

// What titles mean. They are matched against a title's stem.
var (
	orderTitle   = regexp.MustCompile(`perm|seq|order|solution|schedule|tour`)
	initialTitle = regexp.MustCompile(`start|init|first`)
	resultTitle  = regexp.MustCompile(`best|final|opt|result`)

	instanceTitle   = regexp.MustCompile(`^(instance|inst|problem|data ?set|benchmark|taillard)s?` + idNouns)
	objectiveTitle  = regexp.MustCompile(`^objective$`)
	constraintTitle = regexp.MustCompile(`^constraint$`)
	solverTitle     = regexp.MustCompile(`^(algorithm|algo?|solver|method|(meta)?heuristic|config|configuration|variant|setting|neighbou?rhood)` + idNouns)
	runTitle        = regexp.MustCompile(`^(run|seed|trial|rep|replicate|replication|repetition|solution|schedule|case)` + idNouns)

	valueTitle = regexp.MustCompile(`^(best ?)?(value|cost|fitness|objective|obj|objective ?value|score)$`)
	ownTitle   = map[flowshop.Objective]*regexp.Regexp{
		flowshop.Makespan:          regexp.MustCompile(`^(best ?)?(makespan|c ?max)$`),
		flowshop.Flowtime:          regexp.MustCompile(`^(total ?)?(flow ?time|tft|csum)$`),
		flowshop.Tardiness:         regexp.MustCompile(`^(best ?)?(total ?)?(tardiness|tt)$`),
		flowshop.WeightedTardiness: regexp.MustCompile(`^(best ?)?(total ?)?(weighted ?tardiness|twt)$`),
	}
	// measureTitle is that of an outcome, which parts no runs.
	measureTitle = regexp.MustCompile(`value|cost|fitness|obj|score|makespan|c ?max|flow|tardiness|^tw?t$|time|date|second|cpu|elapsed|gap|rpd|dev|rank|` +
		`best|bound|hits|status|proven|note|comment`)

	jobTitle      = regexp.MustCompile(`^(j|job|task|lot|part|item|product|order|batch)s?` + idNouns)
	machineTitle  = regexp.MustCompile(`^(m|machine|stage|step|station|resource|op|operation|work ?cent(er|re))` + idNouns)
	positionTitle = regexp.MustCompile(`^(pos|position|rank|seq|sequence|order|place|slot)` + idNouns)
	startTitle    = regexp.MustCompile(`^(start|begin)s?( ?time)?$`)
	endTitle      = regexp.MustCompile(`^(end|ends|finish|finishes|completion|stop|leaves)( ?time)?$`)
)

// describesRuns reports whether a field of an object holds for the records in it too.
func describesRuns(word string) bool {
	return matchesAny(word, instanceTitle, objectiveTitle, constraintTitle, solverTitle, runTitle, jobTitle, machineTitle)
}

func hasKnownUse(word string) bool {
	return describesRuns(word) || matchesAny(word, valueTitle, positionTitle) || matchesAny(word, slices.Collect(maps.Values(ownTitle))...)
}

func matchesAny(word string, titles ...*regexp.Regexp) bool {
	for _, title := range titles {
		if title.MatchString(word) {
			return true
		}
	}
	return false
}
