package sheet

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// node is a word, a number, or what stands in a pair of brackets. One tolerant
// syntax covers JSON, Python, NumPy's and MATLAB's output, MiniZinc, OPL and scheptk.
type node struct {
	key    string // what "key =" or "key:" calls it
	line   int
	word   string
	number float64 // NaN unless it is one
	isList bool
	isCall bool // its brackets are round
	// A list that holds nothing but numbers has them here, and no items.
	numbers []float64
	items   []*node
	// ends says, of the list's items or numbers, after how many of them a row ends; wraps, a line.
	ends, wraps []int
}

const (
	maxDepth = 40
	// These keep a file that is refused for its size under 300 MB.
	maxNodes   = 600_000
	maxInList  = 1_000_000
	maxNumbers = 10_100_000
)

var (
	jsonStart  = regexp.MustCompile(`^\s*(\[\s*)*\{\s*["']`)
	parenthese = regexp.MustCompile(`\(([^()\n]*)\)`)
)

// hasArrays reports whether a file is JSON, or has most of its numbers in brackets.
func hasArrays(content string) bool {
	sample := content[:min(len(content), sampleBytes)]
	if jsonStart.MatchString(sample) {
		return true
	}
	sample = parenthese.ReplaceAllString(sample, "[$1]")
	depth, inside, outside, read := 0, 0, 0, 0
	for start, end := NextNumber(sample, 0); start < end; start, end = NextNumber(sample, end) {
		between := sample[read:start]
		opened := strings.Count(between, "[") + strings.Count(between, "{")
		depth = max(depth+opened-strings.Count(between, "]")-strings.Count(between, "}"), 0)
		read = end
		isInWord := between != "" && isLetter(between[len(between)-1])
		if depth > 0 && !isInWord {
			inside++
		} else if !isInWord {
			outside++
		}
	}
	return inside > outside
}

func isLetter(b byte) bool { return b == '_' || b|0x20 >= 'a' && b|0x20 <= 'z' }

type parser struct {
	rest           string
	line           int
	nodes, numbers int
}

// list reads up to the bracket that closes it, or to the end of the file at depth 0.
func (p *parser) list(depth int) (*node, error) {
	list := &node{line: p.line, number: math.NaN(), isList: true}
	key := ""
	for p.skipSpace(list); p.rest != ""; p.skipSpace(list) {
		switch next := p.rest[0]; {
		case p.nodes > maxNodes, p.numbers > maxNumbers, list.length() > maxInList, depth > maxDepth:
			return nil, fmt.Errorf("line %d: the arrays are larger or deeper than those of any instance", p.line)
		case strings.IndexByte("]})", next) >= 0:
			p.rest = p.rest[1:]
			if depth > 0 {
				return list, nil
			}
		case next == ';', next == '|':
			p.rest = p.rest[1:]
			list.ends = append(list.ends, list.length())
		case next == '=', next == ':':
			p.rest = strings.TrimLeft(p.rest, "=:")
			key = strings.TrimSpace(key + " " + p.takeKey(list))
		case strings.IndexByte("[{(", next) >= 0:
			p.rest = p.rest[1:]
			inner, err := p.list(depth + 1)
			if err != nil {
				return nil, err
			}
			inner.isCall = next == '('
			inner = inner.unwrapped()
			if next == '[' && key == "" {
				key = inner.takeOwnKey()
			}
			inner.key = key
			p.append(list, inner)
			key = ""
		default:
			key = p.atom(list, key)
		}
	}
	if depth > 0 {
		return nil, fmt.Errorf("line %d: a bracket opens here and is never closed; the file may be cut off", list.line)
	}
	return list, nil
}

// takeOwnKey removes the key from inside the brackets, where scheptk's [PT=1,2;3,4] has it.
func (n *node) takeOwnKey() (key string) {
	if len(n.items) > 0 && all(n.items[1:], func(item *node) bool { return item.key == "" }) {
		key, n.items[0].key = n.items[0].key, ""
	}
	return key
}

func (n *node) length() int { return len(n.numbers) + len(n.items) }

// skipSpace also skips commas and comments, and the quotes round a list in a CSV cell.
func (p *parser) skipSpace(list *node) {
	for p.rest != "" {
		switch next := p.rest[0]; {
		case next == '\n':
			p.line++
			p.rest = p.rest[1:]
			list.wraps = append(list.wraps, list.length())
		case next <= ' ', next == ',', strings.HasPrefix(p.rest, `"[`) && isQuotedList(p.rest):
			p.rest = p.rest[1:]
		case strings.HasPrefix(p.rest, "/*"):
			comment, rest, _ := strings.Cut(p.rest, "*/")
			p.line += strings.Count(comment, "\n")
			p.rest = rest
		case next == '#', next == '%', strings.HasPrefix(p.rest, "//"):
			p.rest = p.rest[lineLength(p.rest):]
		case next == '"' && len(list.items) > 0 && list.items[len(list.items)-1].isList && endsCell(p.rest[1:]):
			p.rest = p.rest[1:]
		default:
			return
		}
	}
}

var quotedList = regexp.MustCompile(`^"\[[-\d\s.,\[\]()]+\]"`)

func isQuotedList(text string) bool { return quotedList.MatchString(text) }

func endsCell(rest string) bool { return rest == "" || strings.IndexByte(",;\t\n}", rest[0]) >= 0 }

func lineLength(text string) int {
	if end := strings.IndexByte(text, '\n'); end >= 0 {
		return end
	}
	return len(text)
}

// constructor finds the functions that wrap an array.
var constructor = regexp.MustCompile(`^((np|numpy|torch)\.)?(array(\dd)?|tensor|matrix|c|list|u?int\d*|float\d*)$`)

// atom reads a word or a number, and returns the key if that is still to be used.
func (p *parser) atom(list *node, key string) string {
	word := p.word()
	if strings.HasPrefix(p.rest, "(") && constructor.MatchString(word) {
		return key
	}
	number := Number(word)
	if key == "" && isNumber(number) && list.items == nil {
		list.numbers = append(list.numbers, number)
		p.numbers++
	} else {
		p.append(list, &node{key: key, line: p.line, word: word, number: number})
	}
	return ""
}

var quoted = regexp.MustCompile(`^("([^"\\\n]|\\.)*"|'[^'\n]*')`)

func (p *parser) word() string {
	const longest = 10_000 // so that a stray quote does not have the whole file searched
	if p.rest[0] == '"' || p.rest[0] == '\'' {
		if literal := quoted.FindString(p.rest[:min(len(p.rest), longest)]); literal != "" {
			p.rest = p.rest[len(literal):]
			if word, err := strconv.Unquote(literal); err == nil {
				return word
			}
			return literal[1 : len(literal)-1]
		}
	}
	end := 1
	for end < len(p.rest) && p.rest[end] > ' ' && strings.IndexByte(",;|=:[]{}()", p.rest[end]) < 0 {
		end++
	}
	word := p.rest[:end]
	p.rest = p.rest[end:]
	return word
}

func (p *parser) append(list, item *node) {
	// Numbers turn into items once anything else joins them. They stand on the lines that the wraps say.
	wraps := 0
	for i, number := range list.numbers {
		for wraps < len(list.wraps) && list.wraps[wraps] <= i {
			wraps++
		}
		list.items = append(list.items, &node{line: list.line + wraps, word: format(number), number: number})
	}
	p.nodes += len(list.numbers) + 1
	list.numbers = nil
	list.items = append(list.items, item)
}

func format(number float64) string { return strconv.FormatFloat(number, 'f', -1, 64) }

// takeKey removes the words before "=" or ":" on their line, and returns them.
func (p *parser) takeKey(list *node) string {
	start := 0
	for _, breaks := range [][]int{list.ends, list.wraps} {
		if len(breaks) > 0 {
			start = max(start, breaks[len(breaks)-1])
		}
	}
	if last := len(list.numbers) - 1; last >= start {
		key := format(list.numbers[last])
		list.numbers = list.numbers[:last]
		return key
	}
	var words []string
	for len(list.items) > start {
		last := list.items[len(list.items)-1]
		if last.isList || last.key != "" || len(words) > 0 && isNumber(last.number) {
			break
		}
		words = append([]string{last.word}, words...)
		list.items = list.items[:len(list.items)-1]
	}
	return strings.Join(words, " ")
}
