package solutions

import (
	"encoding/json"
	"iter"
	"strings"
)

// field is a member of an object, with its value as JSON.
type field struct{ key, value string }

const betweenValues = " \t\n,:"

// valuesIn yields the values that follow each other in some JSON, without copying them as a decoder would.
func valuesIn(content string) iter.Seq[string] {
	return func(yield func(string) bool) {
		rest := strings.TrimLeft(content, betweenValues)
		for rest != "" {
			end := endOfValue(rest)
			if !yield(rest[:end]) {
				return
			}
			rest = strings.TrimLeft(rest[end:], betweenValues)
		}
	}
}

func endOfValue(content string) int {
	depth, inString := 0, false
	for at := 0; at < len(content); at++ {
		switch letter := content[at]; {
		case inString && letter == '\\':
			at++
		case letter == '"':
			inString = !inString
		case inString:
		case letter == '[' || letter == '{':
			depth++
		case depth > 0 && (letter == ']' || letter == '}'):
			depth--
			if depth == 0 {
				return at + 1
			}
		case depth == 0 && at > 0 && strings.IndexByte(betweenValues+"]", letter) >= 0:
			return at
		}
	}
	return len(content)
}

func membersOf(object string) (members []field) {
	key := ""
	for value := range valuesIn(object[1 : len(object)-1]) {
		if key == "" {
			key = value
		} else {
			members = append(members, field{unquoted(key), value})
			key = ""
		}
	}
	return members
}

func unquoted(value string) string {
	if !strings.HasPrefix(value, `"`) {
		return value
	}
	plain := value[1 : len(value)-1]
	if strings.Contains(plain, `\`) {
		_ = json.Unmarshal([]byte(value), &plain) // the file has been found valid
	}
	return plain
}
