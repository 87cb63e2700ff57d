package sheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/data/text"
)

// Choose returns the place of the one of some names that a user's word stands for: a name in any case, or a number from 1.
func Choose(flag, word string, names []string) (int, error) {
	word = strings.TrimSpace(word)
	if at := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, word) }); at >= 0 && word != "" {
		return at, nil
	}
	if number, err := strconv.Atoi(word); err == nil && number >= 1 && number <= len(names) {
		return number - 1, nil
	}
	choices := fmt.Sprintf("a number from 1 to %d", len(names))
	if named := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "" }); len(named) > 0 {
		choices += ", or one of " + text.Quoted(named)
	}
	return 0, fmt.Errorf("--%s: there is no %q; give %s", flag, word, choices)
}

// ChooseSeveral is Choose for a list such as "saw,drill" or "2..5". It keeps the list's order.
func ChooseSeveral(flag, list string, names []string) (chosen []int, err error) {
	if one, err := Choose(flag, list, names); err == nil {
		return []int{one}, nil
	}
	for item := range strings.SplitSeq(list, ",") {
		from, to, isRange := strings.Cut(item, "..")
		if !isRange {
			to = from
		}
		first, err := Choose(flag, from, names)
		if err != nil {
			return nil, err
		}
		last, err := Choose(flag, to, names)
		if err != nil {
			return nil, err
		}
		if last < first {
			return nil, fmt.Errorf("--%s: the range %q runs backwards", flag, item)
		}
		for at := first; at <= last; at++ {
			if slices.Contains(chosen, at) {
				return nil, fmt.Errorf("--%s: %q names number %d twice", flag, list, at+1)
			}
			chosen = append(chosen, at)
		}
	}
	return chosen, nil
}
