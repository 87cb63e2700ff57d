package relink

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

func resolve(instance *instances.Instance, s kind.Settings) ([]string, error) {
	s.Fill("path_length", max(s.Int("iterations"), points))
	return kind.ResolveSearch(instance, s)
}

func finish(work *kind.Work, c *kind.Case, parts kind.Parts) (tables.Row, error) {
	all, err := joinedPairs(parts)
	if err != nil {
		return nil, err
	}
	work.AddAll(all)
	return summarize(all), addProfile(work, c, parts)
}

func joinedPairs(parts kind.Parts) (*tables.Table, error) {
	without, err := parts.All(pairs)
	if err != nil {
		return nil, err
	}
	controls, err := parts.All(placebos)
	if err != nil {
		return nil, err
	}
	joined := tables.New(pairs)
	for i := range without.Len() {
		joined.AppendFrom(without, i, tables.Row{placeboField.Name: controls.Cell(i, placeboField.Name)})
	}
	return joined, nil
}

func summarize(all *tables.Table) tables.Row {
	msxf := all.Floats("guided_value")
	plain := all.Floats("unguided_value")
	control := all.Floats("placebo_value")
	goals := all.Floats("goal_value")
	overPlain, beyondPlain := GainOver(plain, msxf, nil), GainOver(plain, msxf, goals)
	overPlacebo, beyondPlacebo := GainOver(control, msxf, nil), GainOver(control, msxf, goals)
	row := tables.Row{
		"mean_start": stats.Mean(all.Floats("start_value")), "mean_guided": stats.Mean(msxf),
		"mean_unguided": stats.Mean(plain), "mean_placebo": stats.Mean(control),
		"wins": overPlain.wins, "losses": overPlain.losses, "gain_beyond": beyondPlain.Mean,
	}
	for name, g := range map[string]Gain{"gain": overPlain, "gain_placebo": overPlacebo, "gain_beyond_placebo": beyondPlacebo} {
		row[name] = g.Mean
		row[name+"_low"] = g.Low
		row[name+"_high"] = g.High
	}
	switch {
	case overPlain.test.LeastP > level:
		row["note"] = "no test: it takes at least 6 pairs"
	case overPlain.wins+overPlain.losses+overPlacebo.wins+overPlacebo.losses == 0:
		row["note"] = "no test: all searches found the same value in every pair, as on a flat landscape"
	default:
		row["p"] = overPlain.test.P
		row["effect"] = overPlain.test.Effect
		row["p_beyond"] = beyondPlain.test.P
		row["p_placebo"], row["p_beyond_placebo"] = overPlacebo.test.P, beyondPlacebo.test.P
		finding := beyondPlacebo.Outcome()
		row["guide"] = finding
		row["verdict"] = fmt.Sprintf(
			"%s. Against a placebo with the same rejection rule but no guide, and counting only what beats both optima, MSXF %s. "+
				"Counting all that it finds, though it can simply walk to the second optimum, it %s.",
			headlines[finding], beyondPlacebo, overPlacebo)
	}
	return row
}

var headlines = map[string]string{
	Helps:        "The way to a second optimum leads past better orders",
	Harms:        "The way to a second optimum leads past worse orders than a search without it finds",
	NoDifference: "The way to a second optimum is not shown to lead past better orders",
}

func addProfile(work *kind.Work, c *kind.Case, parts kind.Parts) error {
	var samples [len(searches)][points + 1]struct{ best, value, distance []float64 }
	err := parts(trail.Name, func(batch *tables.Table) {
		for i := range batch.Len() {
			s := &samples[slices.Index(searches[:], batch.Text(i, "search"))][batch.Int(i, "point")]
			s.best = append(s.best, batch.Float(i, "best"))
			s.value = append(s.value, batch.Float(i, "value"))
			s.distance = append(s.distance, batch.Float(i, "distance"))
		}
	})
	for i, name := range searches {
		for point, s := range samples[i] {
			low, high := stats.MeanInterval(s.best)
			work.Add(profile, tables.Row{
				"search": name, "iteration": point * c.Int("path_length") / points, "distance": stats.Mean(s.distance),
				"value": stats.Mean(s.value), "best": stats.Mean(s.best), "best_low": low, "best_high": high,
			})
		}
	}
	return err
}
