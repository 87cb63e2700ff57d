package solve

import (
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/plots"
)

// drawProfiles adds the performance profiles of Dolan and Moré (2002), where there are several settings and instances.
func drawProfiles(d *kind.Drawing, all []pursuit) {
	problems, _ := group.By(all, func(p pursuit) problem { return p.problem })
	settings, _ := group.By(all, pursuedSetting)
	if len(settings) < 2 || len(problems) < 2 {
		return
	}
	quality := profiles(all, 0, func(runs []pursuit) float64 {
		return stats.Mean(group.Map(runs, func(p pursuit) float64 { return p.value }))
	}, func(own, best float64) float64 { return gapOf(own, best, own) })
	speed := profiles(timed(all), 1, func(runs []pursuit) float64 {
		_, mean := expected(runs)
		return mean.seconds
	}, func(own, best float64) float64 { return own / best })
	panels := []plots.Panel{plots.Lines(
		plots.Labels{Title: "Profile of quality", Note: settingsNote(settings), X: "% by which the mean may exceed the best setting's", Y: "share of instances"},
		plots.LineOptions{Steps: true}, quality...)}
	if len(speed) > 1 {
		panels = append(panels, plots.Lines(
			plots.Labels{Title: "Profile of the expected time to target", Note: settingsNote(settings), X: "multiple of the fastest setting's time", Y: "share of instances"},
			plots.LineOptions{Steps: true, LogX: true}, speed...))
	}
	d.AddPages("profiles", "Performance profiles: the share of instances on which a setting is within some margin of the best setting. "+
		"Higher and further left is better. A curve that stays below 1 has instances on which it never reached the target.", 1, len(panels), panels)
}

func pursuedSetting(p pursuit) string { return p.setting }

// profiles draws, for each setting, how its cost on each problem relates to the least. level is the relation of equal costs.
func profiles(all []pursuit, level float64, cost func([]pursuit) float64, relation func(own, best float64) float64) (curves []plots.Series) {
	const margin = 1.1
	_, problems := group.By(all, func(p pursuit) problem { return p.problem })
	relations, tried, end := map[string][]float64{}, map[string]int{}, level+1e-3
	for _, runs := range problems {
		settings, ofSettings := group.By(runs, pursuedSetting)
		costs := group.Map(ofSettings, cost)
		for i, setting := range settings {
			tried[setting]++
			if !math.IsInf(costs[i], 0) {
				relations[setting] = append(relations[setting], relation(costs[i], slices.Min(costs)))
				end = max(end, relation(costs[i], slices.Min(costs)))
			}
		}
	}
	settings, _ := group.By(all, pursuedSetting)
	for _, setting := range settings[:min(len(settings), maxDrawnSettings)] {
		curves = append(curves, risingCurve(setting, relations[setting], tried[setting], level, margin*end))
	}
	return curves
}

// risingCurve rises from 0 by a share of all at each of some places.
func risingCurve(name string, places []float64, all int, start, end float64) plots.Series {
	curve := plots.Series{Name: name, X: slices.Concat([]float64{start}, slices.Sorted(slices.Values(places)), []float64{end})}
	for passed := range len(curve.X) {
		curve.Y = append(curve.Y, float64(min(passed, len(places)))/float64(all))
	}
	return curve
}
