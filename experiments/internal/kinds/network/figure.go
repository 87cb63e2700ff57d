package network

import (
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/reference"
	"github.com/bigvalley/bigvalley/plots"
)

const maxDrawnCases, maxDrawnNodes = 6, 1500

func draw(r *kind.Results) (d kind.Drawing, err error) {
	rows := r.Shown(maxDrawnCases)
	allNodes, err := r.Rows(nodes, rows, nil, kind.ValueColumn, visitsColumn, sinkColumn, funnelColumn, bestFunnelColumn)
	if err != nil {
		return d, err
	}
	allEdges, err := r.Rows(edges, rows, nil, sourceColumn, targetColumn, weightColumn)
	if err != nil {
		return d, err
	}
	var panels []plots.Panel
	for i, row := range rows {
		placed, links := layOut(allNodes[i], allEdges[i])
		// Most of a network's edges are near its best value, which a logarithm spreads out.
		unit, floor := r.Unit(row), bestValueColumn.At(r.Summary, row)-1
		for node := range placed {
			placed[node].Y = math.Log10(unit.Own(placed[node].Y - float64(floor)))
		}
		labels := plots.Labels{
			Title: "Local optima network of " + r.Title(row), Note: noteOf(r.Summary, row),
			Y: unit.Label(fmt.Sprintf("%s above %s", kind.ValueNameAt(r.Summary, row), unit.Format(floor))) + ", log scale",
			X: "funnels, the better ones nearer the middle",
		}
		if total := allNodes[i].Len(); len(placed) < total {
			labels.Title += fmt.Sprintf(": the best %d of %d nodes", len(placed), total)
		}
		panels = append(panels, plots.Funnels(labels, placed, links).PowersOfTen())
	}
	d.Of(r, rows).AddPages("network",
		"Each disc is a plateau of local optima, and each line an improvement that a search made; both grow with their visits. A funnel is all that drains into one sink. "+
			"A lone sink is one that only one run reached. Better funnels are placed nearer the middle, so their outline is no sign of a valley.", 1, 2, panels)
	d.Files = map[string]func(io.Writer) error{"network.graphml": func(w io.Writer) error { return writeGraphML(w, r) }}
	return d, nil
}

func noteOf(s *tables.Table, row int) string {
	if !funnelShareColumn.Has(s, row) {
		return ""
	}
	count := text.Count(sinksColumn.At(s, row), "sink")
	if loneSinksColumn.Has(s, row) {
		count += fmt.Sprintf(" (%d lone)", loneSinksColumn.At(s, row))
	}
	note := fmt.Sprintf("%s; of %d runs %.0f%% reach the best value, and %.0f%% end in its funnel", count,
		runs.At(s, row), 100*valueShareColumn.At(s, row), 100*funnelShareColumn.At(s, row))
	if reference.Share.At(s, row) == 0 {
		note += "; none reaches the reference, " + kind.UnitAt(s, row).Format(reference.Value.At(s, row))
	}
	return note
}

// layOut draws each funnel as a tree: a node hangs on its best successor in the
// funnel, and stands over the middle of what hangs on it. The best funnel is in the centre.
func layOut(nodes, edges *tables.Table) (placed []plots.Node, links []plots.Link) {
	count := min(nodes.Len(), maxDrawnNodes)
	children, attached := make([][]int, count), make([]bool, count)
	for i := range edges.Len() {
		from, to := sourceColumn.At(edges, i)-1, targetColumn.At(edges, i)-1
		if from >= count {
			continue
		}
		links = append(links, plots.Link{From: from, To: to, Weight: weightColumn.Float(edges, i)})
		if !attached[from] && funnelColumn.At(nodes, from) == funnelColumn.At(nodes, to) {
			children[to] = append(children[to], from)
			attached[from] = true
		}
	}
	var sinks []int
	for node := range count {
		placed = append(placed, plots.Node{
			Y: kind.ValueColumn.Float(nodes, node), Weight: visitsColumn.Float(nodes, node),
			Sink: sinkColumn.At(nodes, node), Best: bestFunnelColumn.At(nodes, node),
		})
		if !attached[node] {
			sinks = addAtAlternateEnds(sinks, node)
		}
	}
	const gapBetweenFunnels = 0.5 // in the widths of a leaf
	next := 0.0
	var place func(node, funnel int)
	place = func(node, funnel int) {
		first := next
		placed[node].Funnel = funnel
		for _, child := range children[node] {
			place(child, funnel)
		}
		next = max(next, first+1)
		placed[node].X = (first + next) / 2
	}
	for funnel, sink := range sinks {
		place(sink, funnel)
		next += gapBetweenFunnels
	}
	return placed, links
}

func addAtAlternateEnds(row []int, node int) []int {
	if len(row)%2 == 0 {
		return slices.Insert(row, 0, node)
	}
	return append(row, node)
}
