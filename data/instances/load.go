package instances

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/text"
)

const maxGeneratedCells = 50_000_000

var (
	taillardName = regexp.MustCompile(`^ta(\d{1,3})(?:\.\.(?:ta)?(\d{1,3}))?$`)
	// A file wins over these spellings.
	otherSpelling = regexp.MustCompile(`^(?:ta|tai|taillard)[-_ ]?(\d{1,4})(?:\.\.(?:(?:ta|tai|taillard)[-_ ]?)?(\d{1,4}))?$`)
	generatedName = regexp.MustCompile(`^([a-z-]+)-(\d{1,9})x(\d{1,9})(?:-a([\d.]+))?-s(\d{1,10})(?:\.\.s?(\d{1,10}))?$`)
)

// Load returns the instances that a name stands for: one of Taillard's (ta011),
// a range of them (ta011..ta020), a Recipe's name, perhaps with a range of seeds
// (uniform-20x5-s1..10), all those in a file, one of them (FILE#3, FILE#car1),
// or those in the files that a pattern with * or ? in its last part matches (shops/*.csv).
// Ta11 and tai011 also stand for ta011.
// A built-in name wins over a file of that name; write ./ta011 for the file.
//
// Any of these may end in +setups50, +due or both, which generate setups, and due dates
// with weights, for each instance. A file whose own name has such an ending wins.
func Load(name string, options Options) ([]*Instance, error) {
	base, added, err := cutSuffix(name, options)
	if err != nil {
		return nil, fmt.Errorf("instance %q: %w", name, err)
	}
	found, err := loadPlain(base, options)
	if err != nil {
		return nil, cmp.Or(wrongSuffix(base, options), err)
	}
	if added == (suffix{}) {
		return found, nil
	}
	if err := added.addToAll(found); err != nil {
		return nil, fmt.Errorf("instance %q: %w", name, err)
	}
	return found, nil
}

func loadPlain(name string, options Options) ([]*Instance, error) {
	lower := strings.ToLower(strings.TrimSpace(name))
	var nameErr error
	if match := taillardName.FindStringSubmatch(lower); match != nil {
		var found []*Instance
		found, nameErr = loadTaillard(name, match)
		if nameErr == nil {
			return found, nil
		}
	}
	path := options.pathOf(name)
	if info, err := os.Stat(path); err == nil && filepath.Ext(path) == ".toml" {
		return nil, fmt.Errorf("%s is a study, not an instance; start it with bigvalley run", name)
	} else if err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a directory; a pattern such as %q takes the files in it", name, filepath.Join(name, "*.txt"))
	} else if err == nil {
		return loadFile(path, "", options)
	}
	if hash := strings.LastIndex(path, "#"); hash > 0 {
		if _, err := os.Stat(path[:hash]); err == nil {
			return loadFile(path[:hash], path[hash+1:], options)
		}
	}
	if isPattern(name) {
		return loadPattern(path, options)
	}
	if match := otherSpelling.FindStringSubmatch(lower); match != nil {
		return loadTaillard(name, match)
	}
	if match := generatedName.FindStringSubmatch(lower); match != nil {
		return loadGenerated(name, match)
	}
	return nil, cmp.Or(nameErr, unknown(name, path))
}

func unknown(name, path string) error {
	if _, err := strconv.Atoi(name); err == nil {
		return fmt.Errorf("unknown instance %q: Taillard's are called ta001 to ta120, and a list of numbers needs quotes", name)
	}
	if hint := vrfHint(name); hint != "" {
		return fmt.Errorf("unknown instance %q: there is no such file%s", name, hint)
	}
	options := append(BuiltIn(), "uniform-20x5-s1", "job-correlated-20x5-a0.5-s1",
		"machine-correlated-20x5-a0.5-s1", "mixed-correlated-20x5-a0.5-s1")
	if strings.Contains(name, "..") {
		options = append(options, "ta011..ta020")
	}
	entries, _ := os.ReadDir(filepath.Dir(path))
	const mostCompared = 2000 // so that a huge folder does not delay the error
	for _, entry := range entries[:min(len(entries), mostCompared)] {
		if !entry.IsDir() {
			options = append(options, filepath.Join(filepath.Dir(name), entry.Name()))
		}
	}
	return fmt.Errorf("unknown instance %q: it is neither a built-in name nor a file%s", name, text.Suggest(name, options, "; did you mean %q?"))
}

func numberRange(first, last string) (low, high int) {
	low, _ = strconv.Atoi(first) // the patterns admit only digits
	high, _ = strconv.Atoi(cmp.Or(last, first))
	return low, high
}

func loadTaillard(name string, match []string) ([]*Instance, error) {
	all := taillard()
	low, high := numberRange(match[1], match[2])
	for _, number := range []int{low, high} {
		if number < 1 || number > len(all) {
			return nil, fmt.Errorf("unknown instance %q: Taillard's run from ta001 to ta120; did you mean %q?",
				name, all[min(max(number, 1), len(all))-1].name)
		}
	}
	if low > high {
		return nil, fmt.Errorf("the range %q runs backwards; did you mean \"ta%03d..ta%03d\"?", name, high, low)
	}
	var found []*Instance
	for _, b := range all[low-1 : high] {
		in, err := newInstance(b.name, uniform, taillardTimes(b.jobs, b.machines, b.seed))
		if err != nil {
			return nil, err
		}
		found = append(found, in)
	}
	return found, nil
}

func loadGenerated(name string, match []string) (found []*Instance, err error) {
	recipe := Recipe{Kind: match[1]}
	recipe.Jobs, recipe.Machines = numberRange(match[2], match[3])
	low, high := numberRange(match[5], match[6])
	recipe.Correlation, err = strconv.ParseFloat(cmp.Or(match[4], "0"), 64)
	if err != nil ||
		(match[4] == "") != (recipe.Kind == uniform) && slices.Contains(Kinds(), recipe.Kind) {
		return nil, fmt.Errorf("instance %q: correlated kinds, and only they, take a correlation such as -a0.5", name)
	}
	const overhead = 100 // of an instance, in times
	if count := high - low + 1; count < 1 ||
		count > 1 && float64(count)*float64(recipe.Jobs*recipe.Machines+overhead) > maxGeneratedCells {
		return nil, fmt.Errorf("instance %q: a range of seeds must rise, and make at most %d times in all",
			name, maxGeneratedCells)
	}
	for recipe.Seed = low; recipe.Seed <= high; recipe.Seed++ {
		in, err := recipe.Generate()
		if err != nil {
			return nil, fmt.Errorf("instance %q: %w", name, err)
		}
		found = append(found, in)
	}
	return found, nil
}

func loadFile(path, selector string, options Options) ([]*Instance, error) {
	content, err := files.Read(path)
	if err != nil {
		return nil, err
	}
	readings, err := parse(content, options)
	if err != nil {
		return nil, placed(path, err)
	}
	var found []*Instance
	for i, r := range readings {
		if number, _ := strconv.Atoi(selector); selector != "" && number != i+1 &&
			(number != 0 || !strings.EqualFold(selector, r.Label)) {
			continue
		}
		in, err := r.instance(&Source{Path: path, Content: content, Index: i + 1, Count: len(readings), Label: r.Label}, options)
		if err != nil {
			return nil, placed(path, err)
		}
		found = append(found, in)
	}
	if len(found) == 0 {
		return nil, fmt.Errorf("%s has no instance #%s: it holds %s, counted from 1",
			path, selector, text.Count(len(readings), "instance"))
	}
	return found, nil
}

// Notes words how the instances of one Load were read, a line for each of the first few, and every warning.
func Notes(found []*Instance) (notes []string) {
	const most = 3
	for i, in := range found {
		if in.Source == nil {
			continue
		}
		place := in.Source.Path
		if in.Source.Count > 1 {
			place += "#" + strconv.Itoa(in.Source.Index)
		}
		plain := slices.DeleteFunc(slices.Clone(in.Source.Notes), isWarning)
		switch {
		case i < most || i == len(found)-1:
			notes = append(notes, place+": "+strings.Join(plain, "; "))
		case i == most && in.Source.Count < len(found):
			notes = append(notes, fmt.Sprintf("%s: read %d instances from several files", filepath.Dir(in.Source.Path), len(found)))
		case i == most:
			notes = append(notes, fmt.Sprintf("%s: read %d instances in all", in.Source.Path, len(found)))
		}
		for _, warning := range in.Source.Notes[len(plain):] {
			notes = append(notes, place+": "+warning)
		}
	}
	return notes
}

func isWarning(note string) bool { return strings.HasPrefix(note, warningMark) }

// Canonical returns the built-in name that a spelling such as Ta11 or tai011 stands for, or else the name in lower case.
func Canonical(name string) string {
	lower := strings.ToLower(strings.TrimSpace(name))
	if match := otherSpelling.FindStringSubmatch(lower); match != nil && match[2] == "" {
		number, _ := numberRange(match[1], "")
		return fmt.Sprintf("ta%03d", number)
	}
	return lower
}
