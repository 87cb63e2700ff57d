package network

import (
	"fmt"
	"io"
	"slices"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/plots"
)

const maxDrawnCases, maxDrawnNodes = 6, 1500

func draw(r *kind.Results) (d kind.Drawing, err error) {
	rows := r.Shown(maxDrawnCases)
	allNodes, err := r.Rows(nodes, rows, nil, kind.ValueColumn, visitsColumn, sinkColumn, funnelColumn, bestFunnelColumn)
	if err != nil {
		return d, err
	}
	allEdges, err := r.Rows(edges, rows, nil, sourceColumn, targetColumn)
	if err != nil {
		return d, err
	}
	var panels []plots.Panel
	for i, row := range rows {
		placed, links := layOut(allNodes[i], allEdges[i])
		unit := r.Unit(row)
		for node := range placed {
			placed[node].Y = unit.Own(placed[node].Y)
		}
		labels := plots.Labels{
			Title: "Local optima network of " + r.Title(row), Note: noteOf(r.Summary, row), Y: unit.Label(kind.ValueNameAt(r.Summary, row)),
			X: "funnels side by side; searches go down the lines, and a disc grows with its visits",
		}
		if total := allNodes[i].Len(); len(placed) < total {
			labels.Title += fmt.Sprintf(": the best %d of %d nodes", len(placed), total)
		}
		panels = append(panels, plots.Network(labels, placed, links))
	}
	d.AddPages("network",
		"Each disc is a plateau of local optima, and each line an improvement that a search made. A funnel is all that drains into one sink. "+
			"A lone sink is one that only one run reached.", 1, 2, panels)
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
	return fmt.Sprintf("%s; of %d runs %.0f%% reach the best value, and %.0f%% end in its funnel", count,
		runs.At(s, row), 100*valueShareColumn.At(s, row), 100*funnelShareColumn.At(s, row))
}

// layOut draws each funnel as a tree: a node hangs on its best successor in the
// funnel, and stands over the middle of what hangs on it. The best funnel is in the centre.
func layOut(nodes, edges *tables.Table) (placed []plots.Node, links [][2]int) {
	count := min(nodes.Len(), maxDrawnNodes)
	children, attached := make([][]int, count), make([]bool, count)
	for i := range edges.Len() {
		from, to := sourceColumn.At(edges, i)-1, targetColumn.At(edges, i)-1
		if from >= count {
			continue
		}
		links = append(links, [2]int{from, to})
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
	var place func(node int)
	place = func(node int) {
		first := next
		for _, child := range children[node] {
			place(child)
		}
		next = max(next, first+1)
		placed[node].X = (first + next) / 2
	}
	for _, sink := range sinks {
		place(sink)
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
