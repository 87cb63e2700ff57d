package instances

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// maxGeneratedSetups has room for all of Taillard's instances in one name.
const maxGeneratedSetups = 70_000_000

// These keep the two kinds' random streams apart. They never change.
const (
	setupsStream = 1
	dueStream    = 2
)

// randomFor depends on the times alone, so that an instance gets the same numbers under any name.
func randomFor(in *Instance, stream uint64, seed int) *rng.Source {
	key, _ := strconv.ParseUint(in.TimesDigest[:shortDigest], 16, 64)
	return rng.New(key, stream, uint64(seed))
}

func seedSuffix(seed int) string {
	if seed == 1 {
		return ""
	}
	return fmt.Sprint("-s", seed)
}

// setupsRecipe draws setups from 1 to level - 1, as Ruiz and Stützle (2008) do.
type setupsRecipe struct{ level, seed int }

func (r setupsRecipe) String() string { return fmt.Sprint("+setups", r.level, seedSuffix(r.seed)) }

func (r setupsRecipe) draw(in *Instance) [][][]int {
	random, jobs, unit := randomFor(in, setupsStream, r.seed), in.Jobs(), 1
	if !in.Unit.Clock { // durations have no unit but their tick
		unit = max(int(in.Unit.Factor()), 1)
	}
	setups := make([]int, in.Machines()*jobs*jobs)
	for i := range setups {
		setups[i] = unit * (1 + random.Below(r.level-1))
	}
	return slices.Collect(slices.Chunk(slices.Collect(slices.Chunk(setups, jobs)), jobs))
}

// dueRecipe follows Vallada, Ruiz and Minella (2008). Its factors T and R are in thousandths, so that no platform rounds differently.
type dueRecipe struct{ tardiness, spread, seed int }

const (
	thousand         = 1000
	defaultTardiness = 400
	defaultSpread    = 600
	heaviestWeight   = 10
)

func (r dueRecipe) String() string {
	if r.tardiness == defaultTardiness && r.spread == defaultSpread {
		return "+due" + seedSuffix(r.seed)
	}
	return fmt.Sprintf("+due-t%v-r%v%s", float64(r.tardiness)/thousand, float64(r.spread)/thousand, seedSuffix(r.seed))
}

func (r dueRecipe) draw(in *Instance) (dueDates, weights []int) {
	random, bound := randomFor(in, dueStream, r.seed), in.LowerBound(flowshop.Makespan)
	earliest := bound * (2*(thousand-r.tardiness) - r.spread) / (2 * thousand)
	latest := bound * (2*(thousand-r.tardiness) + r.spread) / (2 * thousand)
	for range in.Jobs() {
		dueDates = append(dueDates, max(earliest+random.Below(latest-earliest+1), 0))
		weights = append(weights, 1+random.Below(heaviestWeight))
	}
	return dueDates, weights
}

// addToAll changes the instances in place.
func (s suffix) addToAll(found []*Instance) error {
	count := 0
	for i := 0; i < len(found) && s.setups != nil; i++ {
		jobs, machines := found[i].Jobs(), found[i].Machines()
		if err := flowshop.CheckSetupSize(jobs, machines); err != nil {
			return err
		}
		count += jobs * jobs * machines
	}
	if count > maxGeneratedSetups {
		return fmt.Errorf("it makes %d setup times in all, more than the limit of %d", count, maxGeneratedSetups)
	}
	for _, in := range found {
		if err := s.addTo(in); err != nil {
			return err
		}
	}
	return nil
}

func (s suffix) addTo(in *Instance) (err error) {
	shop, family := in.Instance, in.Family
	if in.Source != nil {
		family = fileFamily
		in.Source.Additions = s.String()
	}
	if s.setups != nil {
		in.noteGenerated(s.setups.String(), "setup times", shop.HasSetups())
		shop, err = shop.WithSetups(s.setups.draw(in))
	}
	if s.setups != nil && in.Source == nil {
		family += fmt.Sprint("+setups", s.setups.level)
	}
	if s.due != nil && err == nil {
		in.noteGenerated(s.due.String(), "due dates and weights", shop.DueDates() != nil)
		in.DueDatesFault, in.WeightsFault = "", ""
		shop, err = shop.WithDueDates(s.due.draw(in))
	}
	if err != nil {
		return err
	}
	added := identified(in.OwnName, family, shop)
	added.Name += s.String()
	added.OwnName += s.String()
	added.JobNames, added.MachineNames, added.Unit, added.Source = in.JobNames, in.MachineNames, in.Unit, in.Source
	added.LeftOut, added.DueDatesFault, added.WeightsFault = in.LeftOut, in.DueDatesFault, in.WeightsFault
	*in = *added
	return nil
}

// noteGenerated enters a suffix in the ledger of a file.
func (in *Instance) noteGenerated(spelt, what string, replaces bool) {
	if in.Source == nil {
		return
	}
	source := in.Source
	source.Parts = append(source.Parts, Part{spelt, "generated " + what, true})
	if replaces {
		source.Notes = append(source.Notes, fmt.Sprintf("%s%s replaces the file's own %s", warningMark, spelt, what))
	}
}
