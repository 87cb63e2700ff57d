package solutions

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/text"
)

// A plain list a line is also JSON, but is read as text, which has line numbers.
var nestedJSON = regexp.MustCompile(`^\s*(\{|\[\s*[\[{])`)

// decodeJSON returns the values of a JSON or JSON Lines file.
func decodeJSON(content []byte) (values []any, ok bool) {
	if !bytes.ContainsAny(content[:min(len(content), 64)], "[{") {
		return nil, false
	}
	decoded, _, err := text.Decode(content)
	if err != nil || !nestedJSON.MatchString(decoded) {
		return nil, false
	}
	decoder := json.NewDecoder(strings.NewReader(decoded))
	for decoder.UseNumber(); decoder.More(); {
		var value any
		if decoder.Decode(&value) != nil {
			return nil, false
		}
		values = append(values, value)
	}
	return values, true
}

// readJSON takes each list of numbers, and each flat object, as a row.
func (r *reader) readJSON(values []any) error {
	place := func() string { return fmt.Sprint("record ", r.listed+r.skipped+1) }
	for _, value := range values {
		var cells []string
		var inner []any
		r.header = nil
		switch value := value.(type) {
		case []any:
			cells = []string{fmt.Sprint(value)}
			if isNested(value) {
				inner = value
			}
		case map[string]any:
			for _, key := range slices.Sorted(maps.Keys(value)) {
				r.header = append(r.header, strings.ToLower(key))
				cells = append(cells, fmt.Sprint(value[key]))
				if list, ok := value[key].([]any); ok && isNested(list) {
					inner = append(inner, list)
				}
			}
		}
		var err error
		if inner != nil {
			err = r.readJSON(inner)
		} else {
			err = r.add(place, cells)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func isNested(list []any) bool {
	return slices.ContainsFunc(list, func(item any) bool {
		_, isNumber := item.(json.Number)
		_, isText := item.(string)
		return !isNumber && !isText
	})
}
