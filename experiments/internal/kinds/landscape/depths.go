package landscape

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape/valley"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/reference"
	"github.com/bigvalley/bigvalley/solver/search"
)

const (
	noDepths = "none"
	// deeperFactor is how much longer the deeper search is by default.
	deeperFactor = 10
	// A depth's runs cost up to depthPercent of the main sample's, and are no more than a descent's share of them.
	depthPercent, descentPercent = 70, 10
	fewestDepthRuns              = analysis.MinSplit
)

var depths = kind.Parameter[kind.Words]{
	Traits: kind.Traits{
		Name: "depths", Help: `the iterations of further, smaller samples, such as 0,50000, where 0 is a plain descent; or "none"`,
		Later: true, Latest: true, IsList: true, AddsTasks: true,
	},
	Earlier: new(kind.Words(noDepths)),
}

func depthsOr(auto string) kind.Parameter[kind.Words] {
	p := depths
	p.Auto = auto
	return p
}

var (
	depthColumn = column.Int(kind.Iterations.Name, "the length of the search; 0 for a descent, and null where it is not known")
	runsColumn  = column.Int(Runs.Name, "its runs")
	mainColumn  = column.Bool("main", "whether it is the sample that the other tables describe")

	depthsTable = column.Table("depths", "a length of the search, the shortest first", depthColumn, runsColumn, mainColumn,
		Distinct, MeanOBJFN, MEANDTrend.R, reference.Share, Valley)
)

// resolveDepths leaves the depths in rising order, each once.
func resolveDepths(instance *instances.Instance, s kind.Settings) error {
	c := &kind.Case{Instance: instance, Settings: s}
	lengths, err := parseDepths(string(depths.Of(s)))
	if !depths.IsSet(s) {
		lengths = defaultDepths(c)
	}
	s[depths.Name] = cmp.Or(formatDepths(lengths), noDepths)
	return err
}

func parseDepths(list string) (lengths []int, err error) {
	const most = 20
	if list == "" || strings.EqualFold(list, noDepths) {
		return nil, nil
	}
	declared := kind.Declare(kind.Parameter[int]{Traits: kind.Traits{Name: "a depth", Max: kind.Iterations.Max}})[0]
	for word := range strings.SplitSeq(list, ",") {
		length, err := declared.ParseText(word)
		if err != nil {
			return nil, fmt.Errorf("depths takes iterations such as 0,50000, or %q alone: %w", noDepths, err)
		}
		lengths = append(lengths, length.(int))
	}
	slices.Sort(lengths)
	if len(lengths) > most {
		return nil, fmt.Errorf("depths takes at most %d lengths, not %d; sweep iterations for more", most, len(lengths))
	}
	return slices.Compact(lengths), nil
}

func formatDepths(lengths []int) string { return strings.Join(group.Map(lengths, strconv.Itoa), ",") }

// defaultDepths takes what fits into about the time of the rest of the case.
func defaultDepths(c *kind.Case) (lengths []int) {
	const negligible = 0.05 // seconds
	main, isBuiltIn := mainDepth(c)
	rest := FinishCost(c)
	if isBuiltIn {
		rest += float64(float64(Runs.Of(c)) * kind.SearchCost(c.Instance, c.Search()))
	}
	if cost := float64(runsAt(c, 0)) * kind.SearchCost(c.Instance, searchAt(c, 0)); cost <= max(rest/2, negligible) {
		lengths = append(lengths, 0)
	}
	if deeper := deeperFactor * main; main > 0 && deeper <= int(kind.Iterations.Max) && affordableRuns(c, deeper) >= fewestDepthRuns {
		lengths = append(lengths, deeper)
	}
	return lengths
}

// mainDepth returns the length of the case's own search, if that is one of ours.
func mainDepth(c *kind.Case) (length int, isBuiltIn bool) {
	method := kind.Search.Of(c)
	switch {
	case method == "" || c.Command() != nil:
		return 0, false
	case method == search.FirstDescent || method == search.BestDescent:
		return 0, true
	}
	return kind.Iterations.Of(c), true
}

// otherDepths leaves out that of the main sample.
func otherDepths(c *kind.Case) []int {
	lengths, _ := parseDepths(string(depths.Of(c))) // resolveDepths has checked them
	main, isBuiltIn := mainDepth(c)
	return slices.DeleteFunc(lengths, func(length int) bool { return isBuiltIn && length == main })
}

// searchAt is the case's search with another length. Where that has no length, it is the default one.
func searchAt(c *kind.Case, length int) search.Config {
	config := c.Search()
	config.Iterations = length
	if main, _ := mainDepth(c); main == 0 {
		config.Method, config.Polish = search.Metropolis, true
		config.Temperature = search.DefaultTemperature(c.Instance.Instance, c.Objective())
	}
	if length == 0 {
		config.Method, config.Polish = search.FirstDescent, false
	}
	return config
}

func affordableRuns(c *kind.Case, length int) int {
	runs := cmp.Or(Runs.Of(c), defaultRuns(c.Instance.Jobs()))
	affordable := runs * descentPercent / 100
	if main, _ := mainDepth(c); main > 0 && length > 0 {
		affordable = min(affordable, int(float64(runs*depthPercent)*float64(main)/float64(100*length)))
	}
	return affordable
}

func runsAt(c *kind.Case, length int) int {
	return min(max(affordableRuns(c, length), fewestDepthRuns), cmp.Or(Runs.Of(c), paperRuns))
}

// foundAt is what the runs of a depth hand over.
func foundAt(length int) tables.Schema {
	return column.Table(fmt.Sprint("depth ", length), "", kind.PermutationColumn)
}

func depthTasks(c *kind.Case) (tasks []kind.Task) {
	for _, length := range otherDepths(c) {
		table, config := foundAt(length), searchAt(c, length)
		tasks = append(tasks, c.Batches(table.Name, runsAt(c, length), kind.SearchCost(c.Instance, config), searchInto(table, c, config, table.Name))...)
	}
	return tasks
}

// depth is the sample of one length of the search.
type depth struct {
	*sample
	length          int
	isMain, isKnown bool
	evidence        *valley.Evidence
	// change is that of r from the main sample's.
	change valley.Change
}

// measureDepths has the main sample among the others, unless there are to be none.
func (m measures) measureDepths(work *kind.Work, c *kind.Case, parts kind.Parts) (all []depth, err error) {
	if !depths.IsSet(c) || depths.Of(c) == noDepths {
		return nil, nil
	}
	for _, length := range otherDepths(c) {
		d := depth{length: length, isKnown: true}
		d.sample, err = loadRuns(c, parts, foundAt(length))
		if err != nil {
			return nil, err
		}
		d.evidence, err = d.examine(work, c, m.references.Value)
		if err != nil {
			return nil, err
		}
		d.change = m.evidence.ChangeTo(work, d.evidence, c.Random("fewer runs", 0))
		all = append(all, d)
	}
	main := depth{sample: m.sample, isMain: true, evidence: m.evidence}
	main.length, main.isKnown = mainDepth(c)
	place := slices.IndexFunc(all, func(d depth) bool { return main.isKnown && d.length > main.length })
	if place < 0 {
		place = len(all)
	}
	return slices.Insert(all, place, main), nil
}

func (m measures) addDepths(work *kind.Work) {
	for _, d := range m.depths {
		_, runs := d.reaching(m.references.Value)
		low, high := d.evidence.Whole.Interval()
		work.Add(depthsTable, depthColumn.If(d.length, d.isKnown), runsColumn.Is(runs), mainColumn.Is(d.isMain),
			Distinct.Is(len(d.values)), MeanOBJFN.Is(stats.Mean(d.evidence.Values)), MEANDTrend.R.Within(d.evidence.Whole.R, low, high),
			reference.Share.Is(d.shareReaching(m.references.Value)), Valley.Is(string(d.evidence.Judge().Finding)))
	}
}
