package kind

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bigvalley/bigvalley/data/text"
)

// command takes a list of words, or a table that has one.
func (p Declaration) command(raw any) (any, error) {
	if word, isText := raw.(string); isText && strings.EqualFold(word, "auto") {
		return nil, nil
	}
	table, isTable := raw.(map[string]any)
	if !isTable {
		table = map[string]any{WordsKey: raw}
	}
	c := &Command{}
	for _, key := range slices.Sorted(maps.Keys(table)) {
		if err := c.set(key, table[key]); err != nil {
			return nil, fmt.Errorf("%s: %w", p.Name, err)
		}
	}
	if len(c.Words) == 0 || c.Words[0] == "" {
		return nil, fmt.Errorf("%s must start with a program, as in %s", p.Name, exampleCommand)
	}
	if at := slices.IndexFunc(c.Files, filepath.IsAbs); at >= 0 {
		return nil, fmt.Errorf("%s: its %s must be relative to its folder, and %q is not", p.Name, FilesKey, c.Files[at])
	}
	return c, nil
}

const exampleCommand = `["python3", "anneal.py", "{instance}"]`

func (c *Command) set(key string, raw any) (err error) {
	key, err = text.Choose("key", key, []string{WordsKey, FilesKey, FolderKey, CopiesKey})
	switch key {
	case WordsKey:
		c.Words, err = wordsOf(raw)
	case FilesKey:
		c.Files, err = wordsOf(raw)
	case FolderKey:
		c.Folder, err = wordOf(raw)
	case CopiesKey:
		c.Copies, err = wordOf(raw)
	}
	return err
}

func wordsOf(raw any) (words []string, err error) {
	var items []any
	switch list := raw.(type) {
	case []any:
		items = list
	case []string:
		for _, word := range list {
			items = append(items, word)
		}
	default:
		return nil, fmt.Errorf("there is no shell to split %q; write a list of words, such as %s", fmt.Sprint(raw), exampleCommand)
	}
	for _, item := range items {
		word, err := wordOf(item)
		if err != nil {
			return nil, err
		}
		words = append(words, word)
	}
	return words, nil
}

func wordOf(raw any) (string, error) {
	switch word := raw.(type) {
	case string:
		if strings.ContainsRune(word, 0) || !utf8.ValidString(word) {
			return "", fmt.Errorf("%q is not plain text", word)
		}
		return word, nil
	case int64:
		return strconv.FormatInt(word, 10), nil
	case []any, []string:
		return "", errors.New("it takes one list of words, and cannot be swept; give each command a variant")
	}
	return "", fmt.Errorf("write %s in quotes", text.Printable(fmt.Sprint(raw)))
}

// commandLine splits a flag's text at the spaces outside quotes. No other sign means anything.
func (p Declaration) commandLine(line string) (any, error) {
	var words []string
	var quote rune
	isInWord := false
	for _, letter := range line {
		if quote == 0 && unicode.IsSpace(letter) {
			isInWord = false
			continue
		}
		if !isInWord {
			words = append(words, "")
			isInWord = true
		}
		switch {
		case quote == 0 && (letter == '"' || letter == '\''):
			quote = letter
		case quote != 0 && letter == quote:
			quote = 0
		default:
			words[len(words)-1] += string(letter)
		}
	}
	if quote != 0 {
		return nil, fmt.Errorf("%s has a %c that is not closed", p.Name, quote)
	}
	return p.command(words)
}
