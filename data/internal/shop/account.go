package shop

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

// account gives a role to every row that a reading has not claimed. instances is how many the file holds.
func (f *file) account(r *reading, rows []*sheet.Row, instances int) error {
	if f.Nested {
		f.borrowNames(r)
	}
	var blocks []block
	for _, lines := range r.filler {
		r.claim(lines...)
		blocks = append(blocks, fillerBlock(lines))
	}
	f.accountChosenRows(r, rows)
	if err := f.claimSetups(r, rows); err != nil {
		return err
	}
	facts := factsOf(r, instances)
	for _, stretch := range r.unclaimed(rows) {
		for _, b := range blocksOf(stretch, "") {
			b.beforeTimes = r.size != nil && r.size[len(r.size)-1].Line < b.rows[0].Line && b.rows[0].Line < r.Line
			blocks = append(blocks, b)
		}
	}
	if err := f.accountExtras(r, facts); err != nil {
		return err
	}
	for _, b := range mergeText(blocks) {
		if b.numbers == nil && b.rows[0].Text() == "[" { // which stands for an array without a name
			continue
		}
		if err := f.accountBlock(r, facts, b); err != nil {
			return err
		}
	}
	if (!r.stated || onlyRises(Transposed(r.Matrix[:min(len(r.Matrix), headRows)])[0])) && !f.Nested && f.options.Lines == "" {
		r.doubtEdges(rows)
	}
	return nil
}

func (r *reading) unclaimed(rows []*sheet.Row) (stretches [][]*sheet.Row) {
	start := 0
	for at := range len(rows) + 1 {
		if at < len(rows) && !r.claimed[rows[at]] {
			continue
		}
		if at > start {
			stretches = append(stretches, rows[start:at])
		}
		start = at + 1
	}
	return stretches
}

func fillerBlock(lines []*sheet.Row) block {
	b := block{rows: lines, name: cleanName(labelOf(lines[0]))}
	if every(lines, func(row *sheet.Row) bool { return len(values(row)) == 1 }) {
		b.numbers = mapped(lines, values)
	}
	return b
}

// mergeText makes one block of neighbouring lines of text.
func mergeText(blocks []block) (merged []block) {
	for _, b := range blocks {
		last := len(merged) - 1
		if b.numbers == nil {
			b.name = ""
		}
		areText := last >= 0 && b.numbers == nil && merged[last].numbers == nil
		if areText && b.rows[0].Line-merged[last].lastLine() <= nearbyRows {
			merged[last].rows = append(merged[last].rows, b.rows...)
		} else {
			merged = append(merged, b)
		}
	}
	return merged
}

func (f *file) accountBlock(r *reading, facts facts, b block) error {
	if isReldue(b, facts.jobs) && !f.options.IgnoreDueDates && !r.sharesRows {
		r.accountReldue(b)
		return nil
	}
	as := facts.explain(b)
	for _, row := range b.rows {
		if said := f.checkText(r, facts, row); said != noRole && (b.numbers == nil || said.matters) {
			as = said
		}
	}
	if as.shop != "" && !f.options.overrule() {
		return refuseBlock(b, as, linesFlag(r.body))
	}
	if as == unexplained || as == perhapsSetups {
		r.unexplained = append(r.unexplained, b.rows...)
	}
	if r.guessed && b.numbers != nil && (as.matters || as == results) { // nothing vouches for the rows that were taken instead
		as.warns, as.isGuess = true, true
	}
	remedy := r.confirmation()
	if f.Nested && r.size == nil {
		remedy = "--array names the times"
	}
	if as.isGuess && f.options.Lines+f.options.Array != "" {
		remedy = ""
	} else if !as.isGuess && (as != perhapsSetups || f.options.overrule()) {
		remedy = "the results are those of a plain flowshop"
	}
	r.setAside(b.place(), as, remedy)
	f.offerBlock(r, b, as)
	return nil
}

// confirmation says what was used instead, and how to end the warning.
func (r *reading) confirmation() string {
	taken := linesOf(r.body) + " for the times"
	if r.size != nil {
		taken = linesOf(r.size) + " for the size and " + taken
	}
	return fmt.Sprintf("took %s, which %s confirms", taken, linesFlag(r.body))
}

func refuseBlock(b block, as role, flag string) error {
	err := notAFlowshop(b.rows[0].Line, fmt.Sprintf("%.30q gives %s", b.rows[0].Text(), as.name), as)
	return fmt.Errorf("%w. To read its times alone as one, say %s", err, flag)
}

// checkText holds a reading to what the words of a row say, and returns the role that they give the row.
func (f *file) checkText(r *reading, facts facts, row *sheet.Row) role {
	if isNumeric(row) {
		return noRole
	}
	if other := namesOtherShop.FindString(row.Text()); other != "" && !f.options.overrule() {
		r.warn("line %d speaks of a %s, but the times were read as those of a plain flowshop", row.Line, strings.ToLower(other))
	}
	if words := strings.Fields(strings.TrimLeft(row.Text(), "#/% ")); row.Comment && !r.stated && f.options.Lines == "" {
		numbers := filtered(words, func(word string) bool { return sheet.Number(strings.TrimRight(word, ",;")) >= 0 })
		if width := len(r.Matrix[0]); len(numbers) >= max(width, 2) && len(words) <= width+2 {
			r.warn("line %d was taken for a comment, but it could be a row of times; if so, remove its %.1q", row.Line, row.Text())
		}
	}
	said := statementIn(row)
	switch machines := []int{said.machines, said.stages}; {
	case said == (statement{}):
		return noRole
	case said.factories > 1:
		return factories
	case said.machines > facts.machines && f.statesStages(facts.machines):
		return parallel
	case facts.instances == 1 && r.Rows != "" && !f.options.overrule() && f.options.Rows == "" &&
		(said.jobs != 0 && said.jobs != facts.jobs || slices.Max(machines) > 0 && !slices.Contains(machines, facts.machines)):
		r.warn("line %d (%.40q) disagrees with the %s that were read; %s", row.Line, row.Text(), r.sizeInWords(), r.confirmation())
		r.unexplained = append(r.unexplained, row)
		return noRole
	}
	return sizeRole
}

func (f *file) statesStages(stages int) bool {
	return slices.ContainsFunc(f.rows[:min(len(f.rows), headRows)], func(row *sheet.Row) bool { return statementIn(row).stages == stages })
}

// accountExtras explains the numbers that follow the size on its line.
func (f *file) accountExtras(r *reading, facts facts) error {
	if len(r.extras) == 0 {
		return nil
	}
	as := results
	doubtful := filtered(r.extras, func(number float64) bool { return number > 1 && !facts.isBound(number) })
	switch title := stem(r.extrasTitle); {
	case strings.Contains(title, "factories") && len(doubtful) > 0 && !f.options.overrule():
		return notAFlowshop(r.size[len(r.size)-1].Line, "the header counts factories", factories)
	case strings.Contains(title, "seed"), len(doubtful) == 0:
	case facts.couldCountFactories(doubtful[0]):
		as = perhapsFactories
	default:
		as = unexplained
	}
	place := fmt.Sprintf("the numbers after the size (%.40s)", strings.Trim(fmt.Sprintf("%.15g", r.extras), "[]"))
	r.setAside(place, as, r.confirmation())
	return nil
}
