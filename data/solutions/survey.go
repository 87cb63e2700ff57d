package solutions

import (
	"errors"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/text"
)

// survey is a table, with what its first rows show of it.
type survey struct {
	*table
	columns
	reader *reader
	// titles are the table's own, or those on titleRow. words are their stems.
	titles, words      []string
	titleRow, unitsRow int
	// sample is the first rows under the titles.
	sample     []row
	isSchedule bool
	layout     layout
	pools      map[int]*pool
}

var errEnough = errors.New("enough rows")

func (r *reader) survey(t *table) (*survey, error) {
	const spareRows = 200
	s := &survey{table: t, reader: r, titles: t.titles}
	most := spareRows + r.instance.Jobs()
	err := t.each(func(own row) error {
		s.sample = append(s.sample, own)
		if len(s.sample) == most {
			return errEnough
		}
		return nil
	})
	if err != nil && !errors.Is(err, errEnough) {
		return nil, err
	}
	if s.titles == nil {
		s.findTitles()
	}
	for _, title := range s.titles {
		s.words = append(s.words, text.Stem(title))
	}
	for i, own := range s.sample {
		s.sample[i] = s.aligned(own)
	}
	s.sample = slices.DeleteFunc(s.sample, func(own row) bool { return own.comment })
	return s, s.chooseLayout()
}

// feed gives the layout every row but the titles.
func (s *survey) feed() error {
	err := s.each(func(own row) error {
		if own.number == s.unitsRow {
			s.reader.count(s.table, own, textRows)
			return nil
		}
		if own.number == s.titleRow || s.titleRow > 0 && slices.Equal(own.cells, s.titles) && text.Stem(own.text()) != "" {
			return nil
		}
		return s.layout.take(s.aligned(own))
	})
	if err != nil {
		return err
	}
	return s.layout.end()
}

// aligned makes one cell of an order whose jobs have spilt into many. Under titles, a row as wide as they are is no comment.
func (s *survey) aligned(own row) row {
	extra := len(own.cells) - len(s.titles)
	if extra > 1 && s.titleRow > 0 {
		at := slices.IndexFunc(s.titles, func(title string) bool { return orderTitle.MatchString(text.Stem(title)) })
		if at >= 0 {
			own.cells = slices.Concat(own.cells[:at], []string{strings.Join(own.cells[at:at+extra+1], ", ")}, own.cells[at+extra+1:])
		}
	}
	own.comment = own.comment && (!s.delimited || len(own.cells) != len(s.titles) || len(s.titles) == 1)
	return own
}
