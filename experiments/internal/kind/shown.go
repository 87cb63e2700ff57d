package kind

import (
	"slices"

	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// Drawable returns the rows of the summary that figures of single cases may show.
func (r *Results) Drawable() []int {
	if r.Chosen != nil {
		return slices.Clone(r.Chosen)
	}
	return perm.Identity(r.Summary.Len())
}

// Shown picks the rows of the summary to draw, with those of an instance together. It takes all that the user has chosen, and
// otherwise up to most: the first instances with one replicate of each setting, or a spread of the first instance's settings.
func (r *Results) Shown(most int) (rows []int) {
	all := r.Drawable()
	if r.Chosen != nil || len(all) <= most {
		return slices.Concat(r.byInstance(all)...)
	}
	for _, own := range r.byInstance(all) {
		_, replicates := group.By(own, r.SettingOf)
		settings := group.Map(replicates, func(rows []int) int { return rows[0] })
		if rows == nil && len(settings) > most {
			return spread(settings, most)
		}
		if len(rows)+len(settings) > most {
			break
		}
		rows = append(rows, settings...)
	}
	return rows
}

func (r *Results) byInstance(rows []int) [][]int {
	_, groups := group.By(rows, func(row int) string { return InstanceName.At(r.Summary, row) })
	return groups
}

// spread takes rows at even steps, from the first to the last.
func spread(rows []int, count int) []int {
	return group.Map(perm.Identity(count), func(i int) int { return rows[i*(len(rows)-1)/max(count-1, 1)] })
}
