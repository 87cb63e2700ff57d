package sheet

import "slices"

func all(nodes []*node, holds func(*node) bool) bool {
	return !slices.ContainsFunc(nodes, func(n *node) bool { return !holds(n) })
}

// unwrapped returns the array in array([...]) or array2d(1..n, 1..m, [...]).
func (n *node) unwrapped() *node {
	if !n.isCall {
		return n
	}
	isArgument := func(item *node) bool { return !item.isList && !isNumber(item.number) }
	lists := slices.DeleteFunc(slices.Clone(n.items), isArgument)
	if len(lists) == 1 && lists[0].isList {
		return lists[0]
	}
	return n
}

// isVector reports whether a list holds only words and numbers, without keys.
func (n *node) isVector() bool {
	return n.isList && all(n.items, func(item *node) bool { return !item.isList && item.key == "" })
}

func (n *node) isObject() bool {
	return len(n.items) > 0 && all(n.items, func(item *node) bool { return item.key != "" })
}

// isTable reports whether a list, or an object, holds nothing but objects or lists of them.
func (n *node) isTable() bool {
	isRecord := func(item *node) bool {
		return item.isObject() || len(item.items) > 0 && all(item.items, (*node).isObject)
	}
	if !n.isObject() {
		return len(n.items) > 0 && all(n.items, isRecord)
	}
	// The fields of one object differ in kind; records have the same keys.
	return len(n.items) > 1 && all(n.items, func(item *node) bool {
		return isRecord(item) && item.items[0].key == n.items[0].items[0].key && item.isObject() == n.items[0].isObject()
	})
}

// isRoute recognises a job as [(machine, time), ...].
func (n *node) isRoute() bool {
	seen := map[float64]bool{}
	return len(n.items) > 0 && all(n.items, func(pair *node) bool {
		if len(pair.numbers) != 2 || seen[pair.numbers[0]] {
			return false
		}
		seen[pair.numbers[0]] = true
		return pair.numbers[0] <= float64(2*len(n.items))
	})
}

func (n *node) isMatrix() bool {
	return len(n.items) > 1 && all(n.items, func(item *node) bool { return len(item.numbers) > 1 || item.isRoute() })
}

// rowEnds returns where the rows of a flat list end: at its marks or, if they are all alike, its lines.
func (n *node) rowEnds() []int {
	inner := func(breaks []int) []int {
		breaks = slices.DeleteFunc(slices.Clone(breaks), func(at int) bool { return at == 0 })
		return slices.Compact(append(breaks, n.length()))
	}
	if ends := inner(n.ends); len(ends) > 1 {
		return ends
	}
	wraps := inner(n.wraps)
	for i, end := range wraps {
		if wraps[0] < 2 || end != (i+1)*wraps[0] {
			return nil
		}
	}
	return wraps
}

// hasRows reports whether a flat list is a matrix.
func (n *node) hasRows() bool { return len(n.rowEnds()) > 1 }
