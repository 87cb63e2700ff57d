package shop

import (
	"regexp"
	"strings"
)

// role is a reason for which a part of a file is not among the times.
type role struct {
	name string
	// used says that it was heeded, and matters that it belongs to the problem or may.
	used, matters bool
	// warns says that a user must hear of it even under --quiet.
	warns bool
	// isGuess says that the file gives it no name.
	isGuess bool
	// shop is the neighbouring problem that it shows the file to hold.
	shop string
}

var (
	noRole = role{}

	sizeRole   = role{name: "the size", used: true}
	textRole   = role{name: "text"}
	numbering  = role{name: "numbering"}
	totals     = role{name: "totals"}
	results    = role{name: "a seed, a bound or a solution"}
	sameRoutes = role{name: "routes, the same for all jobs"}

	dueDates     = role{name: "due dates", matters: true}
	weights      = role{name: "weights", matters: true}
	dates        = role{name: "dates", matters: true}
	otherData    = role{name: "other data", matters: true, isGuess: true}
	releaseDates = role{name: "release dates", matters: true, warns: true}
	setups       = role{name: "setup times", matters: true, warns: true}
	transport    = role{name: "transport times", matters: true, warns: true}

	factories = role{name: "factories", matters: true, warns: true, shop: "a distributed flowshop"}
	parallel  = role{name: "parallel machines", matters: true, warns: true, shop: "a hybrid flowshop"}
	routes    = role{name: "routes that differ between jobs", matters: true, warns: true, shop: "a job shop"}

	unexplained = guess("numbers that could belong to the problem")
)

func guess(name string) role { return role{name: name, matters: true, warns: true, isGuess: true} }

func notAFlowshop(line int, cause string, as role) error {
	return final{errorAt(line, "%s: the file holds %s, not a permutation flowshop", cause, as.shop)}
}

// vocabulary is tried in order.
var vocabulary = []struct {
	words *regexp.Regexp
	role  role
}{
	{regexp.MustCompile(`factor(y|ies)|^f$`), factories},
	{regexp.MustCompile(`parallel|machines? ?(per|in|at)( each| every)? ?(stage|station)|^stage (machines|capacit)`), parallel},
	{regexp.MustCompile(`set ?up|change ?over|^(ssd|sdst|sij|sijk)$|rüstzeit`), setups},
	{regexp.MustCompile(`\b(transport|transportation|transfer|travel) times?`), transport},
	{regexp.MustCompile(`\bdue|deadline|reldue|^(dd|d ?j?)$|\b(ship|deliver|delivery|need|needed|finish|complete|done|ready|required) (by|date)\b`), dueDates},
	{regexp.MustCompile(`release|\bready\b|arrival|^r ?j?$`), releaseDates},
	{regexp.MustCompile(`weight|priorit|^w ?j?$`), weights},
	{regexp.MustCompile(`\bdates?\b`), dates},
	{regexp.MustCompile(`^(grand )?(totals?|sum|summe|mean|average)( (` + timeNouns + `|min|h|s))*$`), totals},
	{regexp.MustCompile(`^(best|opt|optimal|optimum|upper|lower|ub|lb|bounds?|makespan|cmax|c max|neh|solutions?|permutation|(initial |random |time )?seed|` +
		`flowtime|results?|schedule|gantt|version|instances?)\b`), results},
	{regexp.MustCompile(`^(unit |total )?(prices?|costs?|margin|profit|revenue|qty|quantity|demand|(batch|lot) size|capacity|energy)\b`), otherData},
	{regexp.MustCompile(`^(comments?|notes?|remarks?|description|customer)$`), textRole},
}

// roleOf returns what a title, a key or a heading says its numbers are, or noRole.
func roleOf(label string) role {
	const mostWords = 6 // more is prose
	word := stem(label)
	if len(strings.Fields(word)) > mostWords || strings.Contains(word, "processing") && !strings.HasPrefix(word, "total") {
		return noRole
	}
	for _, entry := range vocabulary {
		if entry.words.MatchString(word) {
			return entry.role
		}
	}
	return noRole
}

// otherBlock is a heading under which there are certainly no processing times.
var otherBlock = regexp.MustCompile(`^(param )?(sequence dependent )?(set ?up|due|release|ready|weight|transport|deadline)s?( ?(times?|dates?|matrix))?$`)

// namesOtherShop finds a title that calls the problem by another name.
var namesOtherShop = regexp.MustCompile(`(?i)\b(job[- _]?shop|open[- _]?shop|(distributed|hybrid|flexible)([- _]permutation)?[- _]flow[- _]?shop)`)
