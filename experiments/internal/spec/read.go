package spec

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// Read reads a TOML file. The paths in it are relative to the file.
func Read(path string, kinds kind.Registry) (*Study, error) {
	content, err := files.Read(path)
	if err != nil {
		return nil, err
	}
	return Parse(path, content, kinds)
}

// Parse is Read for content that is at hand.
func Parse(path string, content []byte, kinds kind.Registry) (*Study, error) {
	source, _, err := text.Decode(content)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	var document map[string]any
	if err := toml.Unmarshal([]byte(source), &document); err != nil {
		return nil, syntaxError(path, source, err)
	}
	r := studyReader{&Study{File: path, lines: keyLines([]byte(source))}}
	if err := r.read(document, kinds); err != nil {
		return nil, err
	}
	r.Name = strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	r.Reading.Folder = filepath.Dir(path)
	if document[defaultsKey.Name] == nil {
		r.Defaults = r.writtenUnder()
	}
	return r.Study, r.Check()
}

type studyReader struct{ *Study }

var topLevelKeys = slices.Concat([]string{"experiment", "description", "instances", "replicates", "seed", "defaults", "scale", "ignore_setups", "parameters", "variants"},
	group.Map(new(instances.Options).Settings(), keyOf))

func keyOf(setting instances.Setting) string { return strings.ReplaceAll(setting.Name, "-", "_") }

// inFileOrder makes the first error in the file the one that is reported.
func (r studyReader) inFileOrder(prefix string, table map[string]any) []string {
	return slices.SortedFunc(maps.Keys(table), func(a, b string) int {
		return cmp.Or(r.lines[prefix+a]-r.lines[prefix+b], strings.Compare(a, b))
	})
}

func (r studyReader) read(document map[string]any, kinds kind.Registry) (err error) {
	name, isText := document["experiment"].(string)
	if isText {
		r.Experiment, err = kinds.Find(name)
		if err != nil {
			return r.At("experiment", err)
		}
	}
	for _, key := range r.inFileOrder("", document) {
		if !slices.Contains(topLevelKeys, key) {
			return r.At(key, r.unknownKey(key))
		}
	}
	if !isText {
		return r.At("experiment", errors.New(`the study needs its kind of experiment, such as experiment = "landscape"`))
	}
	r.Replicates = 1
	r.Seed = 1
	r.sweep = Sweep{}
	for _, key := range r.inFileOrder("", document) {
		switch value := document[key]; key {
		case "parameters":
			err = r.readSweep(key, value, r.sweep)
		case "variants":
			err = r.readVariants(value)
		case "instances":
			r.Instances, err = readInstances(value)
			err = r.At(key, err)
		default:
			err = r.At(key, r.readScalar(key, value))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r studyReader) unknownKey(key string) error {
	options := slices.Clone(topLevelKeys)
	if r.Experiment != nil {
		for _, p := range r.Experiment.Parameters {
			options = append(options, p.Name)
		}
	}
	nearest, isNear := text.Near(key, options)
	if !isNear {
		return fmt.Errorf("unknown key %q; above [parameters] the keys are %s", key, strings.Join(topLevelKeys, ", "))
	}
	if !slices.Contains(topLevelKeys, nearest) {
		return fmt.Errorf("unknown key %q here; did you mean %q, under [parameters]?", key, nearest)
	}
	return fmt.Errorf("unknown key %q; did you mean %q?", key, nearest)
}

// The top-level keys that are checked as parameters are.
var (
	replicatesKey   = kind.Parameter[int]{Traits: kind.Traits{Name: "replicates", Min: 1, Max: maxSeed}}
	seedKey         = kind.Parameter[int]{Traits: kind.Traits{Name: "seed", Max: maxSeed}}
	defaultsKey     = kind.Parameter[int]{Traits: kind.Traits{Name: "defaults", Min: FirstDefaults, Max: CurrentDefaults}}
	scaleKey        = kind.Parameter[float64]{Traits: kind.Traits{Name: "scale", Min: 1e-9, Max: 1e9}}
	ignoreSetupsKey = kind.Parameter[bool]{Traits: kind.Traits{Name: "ignore_setups"}}
)

func (r studyReader) readScalar(key string, raw any) (err error) {
	switch key {
	case replicatesKey.Name:
		r.Replicates, err = replicatesKey.Parse(raw)
	case seedKey.Name:
		r.Seed, err = seedKey.Parse(raw)
	case defaultsKey.Name:
		r.Defaults, err = defaultsKey.Parse(raw)
	case scaleKey.Name:
		r.Reading.Scale, err = scaleKey.Parse(raw)
	case ignoreSetupsKey.Name:
		r.Reading.IgnoreSetups, err = ignoreSetupsKey.Parse(raw)
	case "description":
		description, isText := raw.(string)
		if !isText {
			return errors.New("description must be text in quotes")
		}
		r.Description = description
	default:
		err = r.readSetting(key, raw)
	}
	return err
}

// readSetting reads a key that guides the reading of instance files. A list stands for its items with commas between them.
func (r studyReader) readSetting(key string, raw any) error {
	for _, setting := range r.Reading.Settings() {
		if keyOf(setting) != key {
			continue
		}
		declared := kind.Declaration{Traits: kind.Traits{Name: key}, Type: kind.Text}
		if setting.Choices != nil {
			declared.Type, declared.Choices = kind.Choice, setting.Choices
		}
		var items []string
		for _, item := range asList(raw) {
			value, err := declared.Parse(item)
			if err != nil {
				return err
			}
			items = append(items, value.(string))
		}
		if len(items) > 1 && setting.Choices != nil {
			return fmt.Errorf("%s takes one value, and cannot be swept", key)
		}
		*setting.Value = strings.Join(items, ",")
	}
	return nil
}

func asList(value any) []any {
	if list, ok := value.([]any); ok {
		return list
	}
	return []any{value}
}

func readInstances(value any) (names []string, err error) {
	for _, item := range asList(value) {
		name, ok := item.(string)
		if !ok {
			return nil, fmt.Errorf(`instances must be names in quotes, such as "ta011", not %v`, item)
		}
		names = append(names, name)
	}
	if names == nil {
		return nil, errNoInstances
	}
	return names, nil
}

func (r studyReader) readSweep(path string, value any, into Sweep) error {
	table, ok := value.(map[string]any)
	if !ok {
		return r.At(path, fmt.Errorf("%s must be a table: write [%s] above its keys", path, path))
	}
	for _, key := range r.inFileOrder(path+".", table) {
		values := asList(table[key])
		if p, err := r.Experiment.Parameter(key); err == nil && p.Type == kind.Program {
			values = []any{table[key]}
		}
		err := into.set(r.Experiment, key, values, kind.Declaration.Parse)
		if slices.Contains(topLevelKeys, key) {
			err = fmt.Errorf("%s is not a parameter; move it above [%s]", key, path)
		}
		if err != nil {
			return r.At(path+"."+key, err)
		}
	}
	return nil
}

func (r studyReader) readVariants(value any) error {
	table, ok := value.(map[string]any)
	if _, unnamed := table[""]; !ok || unnamed {
		return r.At("variants", errors.New("each variant must be a named table, such as [variants.short]"))
	}
	for _, name := range r.inFileOrder("variants.", table) {
		variant, err := r.readVariant(name, table[name])
		if err != nil {
			return err
		}
		r.variants = append(r.variants, variant)
	}
	return nil
}

func (r studyReader) readVariant(name string, value any) (v Variant, err error) {
	v = Variant{Name: name, Sweep: Sweep{}}
	if table, _ := value.(map[string]any); table["instances"] != nil {
		v.Instances, err = readInstances(table["instances"])
		delete(table, "instances")
	}
	if err != nil {
		return v, r.At(v.Key()+".instances", err)
	}
	return v, r.readSweep(v.Key(), value, v.Sweep)
}
