package census

import (
	"fmt"
	"math"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/census/space"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/walk"
)

// The limits of the tables that max_rows does not govern.
const mostBins, mostLeaves = 10_000, 100

// description writes a case's tables, and gathers its row of the summary.
type description struct {
	*space.Space
	work  *kind.Work
	most  int
	row   tables.Row
	notes []string
	// cut names the tables that have fewer rows than there are.
	cut []string
}

func describe(work *kind.Work, c *kind.Case, whole *space.Space) {
	d := &description{Space: whole, work: work, most: maxRows.Of(c), row: tables.Row{}}
	net := whole.Network(kick.Of(c))
	d.addPlateaus(net.NodeOf)
	d.addValley()
	d.addNetwork(net)
	d.addDensity()
	d.addBarriers()
	if d.cut != nil {
		d.notes = append(d.notes, fmt.Sprintf("only the first %d rows of %s are listed, which max_rows raises; the summary counts all", d.most, text.List(d.cut)))
	}
	column.Set(d.row, kind.Verdict.Is(verdict(c, d.row)), kind.Notes(d.notes))
	work.AddRow(totals, d.row)
}

// listed returns how many of a table's rows are written.
func (d *description) listed(table tables.Schema, rows int) int {
	if rows > d.most {
		d.cut = append(d.cut, table.Name)
	}
	return min(rows, d.most)
}

func (d *description) best() int { return d.Plateaus[0].Value }

func (d *description) share(orders int) float64 { return float64(orders) / float64(d.Orders()) }

func (d *description) addPlateaus(nodeOf []int32) {
	var local, global, closed, bestBasins int
	for _, p := range d.Plateaus {
		local += p.Size
		if p.Value == d.best() {
			global += p.Size
			bestBasins += p.Basin
		}
		if !p.HasExit {
			closed++
		}
	}
	column.Set(d.row, ordersColumn.Is(d.Orders()), localColumn.Is(local), globalColumn.Is(global), bestColumn.Is(d.best()),
		plateausColumn.Is(len(d.Plateaus)), closedColumn.Is(closed), bestBasinColumn.Is(d.share(bestBasins)), reachColumn.Is(d.share(d.Reaching)),
		walk.BestDescentLength.Is(d.DescentLength), walk.SharesOf(d.Points, d.Orders()))
	for i, p := range d.Plateaus[:d.listed(plateausTable, len(d.Plateaus))] {
		d.work.Add(plateausTable, plateauColumn.Is(i+1), kind.ValueColumn.Is(p.Value), sizeColumn.Is(p.Size), exitColumn.Is(p.HasExit),
			basinColumn.Is(p.Basin), nodeColumn.Is(int(nodeOf[i])+1), kind.Permutation(d.FirstOn(i)))
	}
}

func (d *description) addValley() {
	v := d.Valley(d.listed(optimaTable, localColumn.In(d.row)))
	column.Set(d.row, fdcColumn.Is(v.FDC), meanOBJFNColumn.Is(v.MeanOBJFN), meanMEANDColumn.Is(v.MeanMEAND),
		rMEANDColumn.Is(v.RMEAND), rBESTDColumn.Is(v.RBESTD))
	for _, o := range v.Best {
		value := d.Plateaus[o.Plateau].Value
		d.work.Add(optimaTable, kind.Permutation(o.Order), kind.ValueColumn.Is(value), objfnColumn.Is(value-d.best()),
			meandColumn.Is(o.MEAND), bestdColumn.Is(o.BESTD), plateauColumn.Is(o.Plateau+1))
	}
	if math.IsNaN(v.FDC + v.RMEAND + v.RBESTD) {
		d.notes = append(d.notes, "a correlation is null where there are under three orders, or their values or distances are all the same")
	}
}

func (d *description) addDensity() {
	for _, bin := range d.Density(mostBins) {
		d.work.Add(densityTable, lowColumn.Is(bin.Low), highColumn.Is(bin.High), ordersColumn.Is(bin.Orders), localColumn.Is(bin.Optima))
	}
}

func (d *description) addBarriers() {
	for _, b := range d.Barriers(mostLeaves) {
		value, joins := d.Plateaus[b.Plateau].Value, b.Joins >= 0
		d.work.Add(barriersTable, plateauColumn.Is(b.Plateau+1), kind.ValueColumn.Is(value),
			joinsColumn.If(b.Joins+1, joins), saddleColumn.If(b.Saddle, joins), barrierColumn.If(b.Saddle-value, joins))
	}
}
