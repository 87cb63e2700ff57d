package tables

import (
	"encoding/json"
	"math"
)

// appendTo reads the next row. What is nested, but no List, becomes JSON.
func (s *shape) appendTo(to *column) error {
	if to.Type == List {
		return s.appendList(to)
	}
	cell := s.next()
	if cell == nil || s.isLeaf() {
		to.append(cell)
		return nil
	}
	text, err := json.Marshal(cell)
	to.append(string(text))
	return err
}

func (s *shape) appendList(to *column) error {
	leaf := s.leaves[0]
	entry := leaf.entry
	if entry.Definition <= s.definition {
		to.endList(entry.Definition == s.definition)
		entry.Next()
		return nil
	}
	for count := 0; count == 0 || entry.Repetition > 0; count++ {
		if count == mostItems {
			return errLongList
		}
		if entry.Definition < s.item.definition {
			return errNullItem
		}
		if !leaf.fitsItem(entry.Number) {
			return errLargeItem
		}
		to.Items = append(to.Items, int32(entry.Number))
		entry.Next()
	}
	to.endList(true)
	return nil
}

func (s *shape) next() any {
	entry := s.leaves[0].entry
	switch {
	case entry.Definition < s.definition:
		s.skip()
		return nil
	case s.isLeaf():
		cell := s.leaves[0].cell(entry.Value)
		s.skip()
		return cell
	case s.members != nil:
		object := make(map[string]any, len(s.members))
		for _, member := range s.members {
			object[member.name] = finite(member.next())
		}
		return object
	case entry.Definition == s.definition:
		s.skip()
		return []any{}
	}
	items := []any{finite(s.item.next())}
	for entry.Repetition > s.repetition {
		items = append(items, finite(s.item.next()))
	}
	return items
}

func (s *shape) skip() {
	for _, leaf := range s.leaves {
		leaf.entry.Next()
	}
}

// finite makes null of the numbers that JSON lacks.
func finite(cell any) any {
	if number, ok := cell.(float64); ok && (math.IsNaN(number) || math.IsInf(number, 0)) {
		return nil
	}
	return cell
}
