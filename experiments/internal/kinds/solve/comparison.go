package solve

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/plots"
)

// drawComparison adds the figures over all runs: their gaps, their profiles, and their times to a target.
func drawComparison(r *kind.Results, d *kind.Drawing) error {
	all, err := readOutcomes(r)
	if err != nil || len(all) < 2 {
		return err
	}
	d.AddPages("gaps", "The gaps of the runs. A box holds the middle half and marks the median; dots are the runs beyond its whiskers.", 1, 1, []plots.Panel{gapsPanel(all, len(r.Settings) > 0)})
	pursuits, err := pursue(r, all)
	if err != nil {
		return err
	}
	drawProfiles(d, pursuits)
	pursuits = timed(pursuits)
	if len(pursuits) == 0 {
		return nil
	}
	settings, _ := group.By(pursuits, pursuedSetting)
	labels := plots.Labels{
		Title: "Time to target", Note: joinNotes("target: as set, or the median result on each instance", settingsNote(settings)),
		X: "seconds", Y: "share of runs at the target",
	}
	d.AddPages("time-to-target",
		"The share of runs that have reached the target by each time. Unless the study sets one, an instance's target is the median result of all its runs.",
		1, 1, []plots.Panel{plots.Lines(labels, plots.LineOptions{Steps: true, LogX: true}, timeToTarget(pursuits)...)})
	return nil
}

func settingOf(o outcome) string { return o.setting }

func gapsPanel(all []outcome, bySetting bool) plots.Panel {
	const maxBoxes = 60
	key := func(o outcome) string { return o.name }
	if bySetting {
		key = settingOf
	}
	names, groups := group.By(all, key)
	gaps := group.Map(groups[:min(len(groups), maxBoxes)], func(outcomes []outcome) []float64 {
		return group.Map(outcomes, func(o outcome) float64 { return o.gap })
	})
	labels := plots.Labels{Title: "Gaps of the runs", X: "% above the best value known or found"}
	if len(groups) > maxBoxes {
		labels.Note = fmt.Sprintf("the first %d of %d", maxBoxes, len(groups))
	}
	return plots.Boxes(labels, names[:len(gaps)], gaps)
}

func timeToTarget(all []pursuit) (curves []plots.Series) {
	const lead = 0.8 // a curve starts a little before its first arrival
	end := slices.Max(group.Map(all, func(p pursuit) float64 { return max(p.seconds, p.spent.seconds) }))
	names, groups := group.By(all, pursuedSetting)
	for i, name := range names[:min(len(names), maxDrawnSettings)] {
		arrived := slices.DeleteFunc(slices.Clone(groups[i]), func(p pursuit) bool { return !p.reached })
		arrivals := group.Map(arrived, func(p pursuit) float64 { return p.spent.seconds })
		first := end / 10 // so that a curve that stays at 0 shows too
		if len(arrivals) > 0 {
			first = slices.Min(arrivals)
		}
		curves = append(curves, risingCurve(name, arrivals, len(groups[i]), lead*first, end))
	}
	return curves
}
