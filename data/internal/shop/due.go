package shop

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// offer is a part that was set aside as due dates or weights. Offers are taken up only
// once the times are settled, so that they can neither change those nor spoil the file.
type offer struct {
	as    role
	title string
	// cells has one for each job, unless there is a fault.
	cells []cell
	fault error
	// isChosen says that a flag names it, and isGuess that only its place suggests its role.
	isChosen, isGuess bool
	part              int
}

// offer records that the part which was set aside last could be used.
func (r *reading) offer(o offer) {
	o.part = len(r.Parts) - 1
	r.offers = append(r.offers, o)
}

func flagOf(as role) string {
	if as == weights {
		return "weight-column"
	}
	return "due-column"
}

// takeOffers gives a reading its due dates and then its weights, or the reasons why it has none.
func (f *file) takeOffers(r *reading) {
	for _, o := range r.offers {
		if o.isChosen {
			r.heed(flagOf(o.as))
		}
	}
	if f.options.IgnoreDueDates {
		return
	}
	r.DueDates, r.DueDatesFault = f.takeOffer(r, dueDates, f.readDueDates)
	if r.DueDates != nil {
		r.Weights, r.WeightsFault = f.takeOffer(r, weights, f.readWeights)
	}
}

// takeOffer takes the one usable offer of a role.
func (f *file) takeOffer(r *reading, as role, read func(*reading, offer) ([]int, error)) (values []int, fault string) {
	offers := filtered(r.offers, func(o offer) bool { return o.as == as })
	if chosen := filtered(offers, func(o offer) bool { return o.isChosen }); chosen != nil {
		offers = chosen
	} else if named := filtered(offers, func(o offer) bool { return !o.isGuess }); named != nil {
		offers = named
	}
	var usable []offer
	for _, o := range offers {
		var own []int
		if o.fault == nil {
			own, o.fault = read(r, o)
		}
		if o.fault != nil {
			fault = cmp.Or(fault, fmt.Sprintf("%s: %v", r.Parts[o.part].Place, o.fault))
			continue
		}
		values, usable = own, append(usable, o)
	}
	switch len(usable) {
	case 0:
		return nil, fault
	case 1:
		r.takeUp(usable[0])
		return values, ""
	}
	places := mapped(usable, func(o offer) string { return r.Parts[o.part].Place })
	return nil, fmt.Sprintf("%s could each hold the %s; name one with --%s", text.List(places), as.name, flagOf(as))
}

// takeUp moves a part to the used side of the ledger.
func (r *reading) takeUp(o offer) {
	place := r.Parts[o.part].Place
	r.Parts[o.part] = Part{Place: place, Role: "the " + o.as.name, Used: true}
	r.Remarks = append(r.Remarks, fmt.Sprintf("took %s for %s", place, o.as.name))
	count := len(r.Warnings)
	r.Warnings = slices.DeleteFunc(r.Warnings, func(warning string) bool { return strings.HasPrefix(warning, "left out "+place+":") })
	switch {
	case o.isGuess:
		r.warn("took %s for %s, though nothing in the file says so; a line %[2]q above it confirms that", place, o.as.name)
	case r.guessed && len(r.Warnings) < count: // the doubt was of the times
		r.warn("beside the %s on %s, %s", o.as.name, place, r.confirmation())
	}
}

func (o offer) grid() grid {
	return grid{1, len(o.cells), func(_, job int) cell { return o.cells[job] }}
}

func (f *file) readDueDates(r *reading, o offer) ([]int, error) {
	own := unitInTitle.FindStringSubmatch(o.title)
	for _, title := range slices.Concat(r.ColumnNames, r.RowNames, r.timeTitles) {
		if unit := unitInTitle.FindStringSubmatch(title); own != nil && unit != nil && !strings.EqualFold(unit[1][:1], own[1][:1]) {
			return nil, fmt.Errorf("the due dates are in %q and the times in %q; write all in one unit", own[1], unit[1])
		}
	}
	numbers, err := f.readBeside(r, o.grid(), func(_ int, c cell, text string) (float64, error) { return r.durationIn(c, text, "due date") })
	if err != nil {
		return nil, err
	}
	return scaled(o.grid(), numbers, r.Scale, flowshop.MaxDueDate, "due date")
}

// notAWeight finds the titles of ranks, of which 1 may be the highest or the lowest, and of masses.
var notAWeight = regexp.MustCompile(`^[^w]*priorit[^w]*$|\b(kgs?|g|lbs?|tons?|tonnes?|net|gross)\b`)

func (f *file) readWeights(r *reading, o offer) ([]int, error) {
	if !o.isChosen && notAWeight.MatchString(stem(o.title)) {
		return nil, fmt.Errorf("it may not say what lateness costs; if it does, say --weight-column %s", text.ShellWord(o.title))
	}
	numbers, err := f.readBeside(r, o.grid(), func(_ int, c cell, _ string) (float64, error) { return numberInCell(c, "weight") })
	if err != nil {
		return nil, err
	}
	if job := slices.IndexFunc(numbers, func(weight float64) bool { return weight < 0 || !isWhole(weight) }); job >= 0 {
		return nil, o.cells[job].fault("the weight %.15g is not a whole number from 0; multiply or correct the weights", numbers[job])
	}
	return scaled(o.grid(), numbers, 1, flowshop.MaxWeight, "weight")
}

// explainLeftOut gives a fault to the due dates and weights that stand where no offer is made, as on another sheet.
func (r *reading) explainLeftOut() {
	faultOf := func(as role) string {
		at := slices.IndexFunc(r.Parts, func(part Part) bool { return !part.Used && part.Role == as.name })
		if at < 0 {
			return ""
		}
		return fmt.Sprintf("%s: its %s cannot be matched to the jobs; put them beside the times, one for each job", r.Parts[at].Place, as.name)
	}
	if r.DueDates == nil {
		r.DueDatesFault = cmp.Or(r.DueDatesFault, faultOf(dueDates))
	} else if r.Weights == nil {
		r.WeightsFault = cmp.Or(r.WeightsFault, faultOf(weights))
	}
}
