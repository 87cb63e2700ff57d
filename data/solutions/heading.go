package solutions

import (
	"regexp"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/text"
)

// findTitles looks for the first row of words that stands above a row with as many cells.
func (s *survey) findTitles() {
	const mostAbove = 20
	for at := 0; at+1 < len(s.sample) && at < mostAbove; at++ {
		top, below := s.sample[at], s.sample[at+1]
		if !s.isTitles(at) {
			runs, _ := runsIn(top.cells)
			if _, count := fullest(runs, s.reader.instance.Jobs()); count >= s.reader.instance.Jobs() {
				break
			}
			continue
		}
		s.titles, s.titleRow = slices.Clone(top.cells), top.number
		s.titles[0] = strings.TrimLeft(s.titles[0], "#% ")
		if len(below.cells) == len(top.cells)+1 && s.delimited && len(top.cells) > 1 { // as R writes row names
			s.titles = slices.Insert(s.titles, 0, "")
		}
		first := at + 1
		if isUnits(below) && first+1 < len(s.sample) {
			s.unitsRow = below.number
			first++
		}
		if s.fitsTitles(s.sample[first]) {
			s.sample = s.sample[first:]
			if runs, _ := runsIn(top.cells); text.Stem(top.cell(len(top.cells)/2)) == "" && len(runs) > 0 {
				s.reader.remark("took %s for column numbers", s.place(top.number))
			}
			return
		}
		s.titles, s.titleRow, s.unitsRow = nil, 0, 0
	}
}

// fitsTitles allows for empty cells at the end, as shorter orders leave in a column for each position.
func (s *survey) fitsTitles(below row) bool {
	width := len(s.aligned(below).cells)
	return !areWords(below.cells) && (width == len(s.titles) || s.delimited && 1 < width && width < len(s.titles))
}

var unit = regexp.MustCompile(`^[(\[]?(|-|%|s|ms|sec|min|h)[)\]]?$`)

func isUnits(own row) bool {
	return !slices.ContainsFunc(own.cells, func(cell string) bool { return !unit.MatchString(cell) })
}

func areWords(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return len(numbersIn(cell)) > 0 || len(cell) > longestTitle })
}

const longestTitle = 60

// isTitles takes words for titles, and numbered ones such as p1, p2, p3 if they count up beside a word or above plain numbers.
func (s *survey) isTitles(at int) bool {
	cells, below := s.sample[at].cells, s.sample[at+1]
	if len(cells) == 1 && strings.HasSuffix(cells[0], ":") || s.reader.jobNames.named(s.sample[at].text()) != nil {
		return false
	}
	positions := numberedColumns(cells)
	rest := slices.Concat(cells[:firstOf(positions)], cells[firstOf(positions)+len(positions):])
	switch {
	case slices.ContainsFunc(rest, func(cell string) bool { return cell != "" && text.Stem(cell) == "" || len(numbersIn(cell)) > 1 }):
		return false
	case positions == nil:
		return len(cells) > 1 && (s.delimited || areWords(cells)) || areWords(cells) && matchesAny(text.Stem(cells[0]), orderTitle, jobTitle)
	case len(positions) < s.reader.instance.Jobs():
		return text.Stem(cells[positions[0]]) != "" && text.Stem(below.cell(positions[0])) == ""
	case len(rest) > 0 && text.Stem(strings.Join(rest, " ")) != text.Stem(below.text()), len(rest) > 0 && rest[0] == "":
		return true
	case text.Stem(cells[positions[0]]) != "":
		return text.Stem(below.cell(positions[0])) == ""
	}
	return s.delimited && at == 0 && s.numbersColumns()
}

func firstOf(columns []int) int {
	if columns == nil {
		return 0
	}
	return columns[0]
}

// numberedColumns returns the longest stretch of three titles or more that count up from 0 or 1 under one stem.
func numberedColumns(titles []string) (longest []int) {
	const fewest = 3
	var stretch []int
	for column, title := range titles {
		numbers := numbersIn(title)
		switch {
		case len(numbers) != 1:
			stretch = nil
		case stretch != nil && text.Stem(title) == text.Stem(titles[column-1]) && numbers[0] == numbersIn(titles[column-1])[0]+1:
			stretch = append(stretch, column)
		case numbers[0] <= 1:
			stretch = []int{column}
		default:
			stretch = nil
		}
		if len(stretch) > len(longest) && len(stretch) >= fewest {
			longest = stretch
		}
	}
	return longest
}

// numbersColumns tells the header "0,1,2,..." that pandas writes from an order: the
// rows below count from another base, or there are many and every one is better.
func (s *survey) numbersColumns() bool {
	const many = 8
	r, rows := s.reader, s.sample
	top, topBase, err := asOrder(numbersIn(rows[0].text()), r.instance.Jobs())
	if err != nil {
		return len(rows[0].cells) > r.instance.Jobs()
	}
	value := r.instance.Value(r.objective, top)
	for i, own := range rows[1:] {
		order, base, err := asOrder(numbersIn(own.text()), r.instance.Jobs())
		if err == nil && i == 0 && base > topBase {
			return true
		}
		if err != nil || r.instance.Value(r.objective, order) >= value {
			return false
		}
	}
	return len(rows) > many
}
