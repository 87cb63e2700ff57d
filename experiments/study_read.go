package experiments

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// ReadStudy reads a TOML file. The paths in it are relative to the file.
func ReadStudy(path string) (*Study, error) {
	content, err := files.Read(path)
	if err != nil {
		return nil, err
	}
	return ParseStudy(path, content)
}

// ParseStudy is ReadStudy for content that is at hand.
func ParseStudy(path string, content []byte) (*Study, error) {
	source, _, err := text.Decode(content)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	var document map[string]any
	if err := toml.Unmarshal([]byte(source), &document); err != nil {
		return nil, syntaxError(path, source, err)
	}
	r := studyReader{&Study{File: path, lines: keyLines([]byte(source))}}
	if err := r.read(document); err != nil {
		return nil, err
	}
	r.Name = strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	r.Reading.Folder = filepath.Dir(path)
	r.earlier = r.isWrittenByFirstRelease()
	return r.Study, r.check()
}

func syntaxError(path, source string, err error) error {
	cause := strings.TrimPrefix(err.Error(), "toml: ")
	located, ok := errors.AsType[*toml.DecodeError](err)
	if !ok {
		return fmt.Errorf("%s: %s", path, cause)
	}
	line, _ := located.Position()
	if lines := strings.Split(source, "\n"); line >= 1 && line <= len(lines) {
		cause += fmt.Sprintf(" in %.60q", strings.TrimSpace(lines[line-1]))
		if strings.Contains(lines[line-1], `\`) {
			cause += "; write a Windows path with / or in single quotes"
		} else if !strings.Contains(lines[line-1], `"`) {
			cause += "; text needs double quotes"
		}
	}
	return fmt.Errorf("%s, line %d: %s", path, line, cause)
}

// keyLines maps dotted keys, and "instances.NAME", to their lines.
func keyLines(source []byte) map[string]int {
	lines := map[string]int{}
	var parser unstable.Parser
	parser.Reset(source)
	line, counted := 1, 0
	lineOf := func(node *unstable.Node) int { // the parser's own would count from the start each time
		if offset := int(node.Raw.Offset); offset > counted {
			line, counted = line+strings.Count(string(source[counted:offset]), "\n"), offset
		}
		return line
	}
	var visit func(path []string, node *unstable.Node) []string
	visit = func(path []string, node *unstable.Node) []string {
		for keys := node.Key(); keys.Next(); {
			path = append(slices.Clone(path), string(keys.Node().Data))
			lines[strings.Join(path, ".")] = cmp.Or(lines[strings.Join(path, ".")], lineOf(keys.Node()))
		}
		if node.Kind != unstable.KeyValue {
			return path
		}
		for items := node.Value().Children(); items.Next(); {
			if item := items.Node(); item.Kind == unstable.KeyValue {
				visit(path, item)
			} else if item.Kind == unstable.String && path[0] == "instances" {
				lines["instances."+string(item.Data)] = lineOf(item)
			}
		}
		return path
	}
	var table []string
	for parser.NextExpression() {
		if node := parser.Expression(); node.Kind == unstable.KeyValue {
			visit(table, node)
		} else {
			table = visit(nil, node)
		}
	}
	return lines
}

type studyReader struct{ *Study }

var topLevelKeys = []string{"experiment", "description", "instances", "replicates",
	"seed", "rows", "scale", "parameters", "variants"}

// inFileOrder makes the first error in the file the one that is reported.
func (r studyReader) inFileOrder(prefix string, table map[string]any) []string {
	return slices.SortedFunc(maps.Keys(table), func(a, b string) int {
		return cmp.Or(r.lines[prefix+a]-r.lines[prefix+b], strings.Compare(a, b))
	})
}

func (r studyReader) read(document map[string]any) (err error) {
	name, isText := document["experiment"].(string)
	if isText {
		r.experiment, err = lookUp(name)
		if err != nil {
			return r.at("experiment", err)
		}
	}
	for _, key := range r.inFileOrder("", document) {
		if !slices.Contains(topLevelKeys, key) {
			return r.at(key, r.unknownKey(key))
		}
	}
	if !isText {
		return r.at("experiment", errors.New(`the study needs its kind of experiment, such as experiment = "landscape"`))
	}
	r.Replicates = 1
	r.Seed = 1
	r.sweep = sweep{}
	for _, key := range r.inFileOrder("", document) {
		switch value := document[key]; key {
		case "parameters":
			err = r.readSweep(key, value, r.sweep)
		case "variants":
			err = r.readVariants(value)
		case "instances":
			err = r.at(key, r.readInstances(value))
		default:
			err = r.at(key, r.readScalar(key, value))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r studyReader) unknownKey(key string) error {
	options := slices.Clone(topLevelKeys)
	if r.experiment != nil {
		for _, p := range r.experiment.Parameters {
			options = append(options, p.Name)
		}
	}
	nearest := text.Nearest(key, options)
	if !slices.Contains(topLevelKeys, nearest) {
		return fmt.Errorf("unknown key %q here; did you mean %q, under [parameters]?", key, nearest)
	}
	return fmt.Errorf("unknown key %q; did you mean %q?", key, nearest)
}

func (r studyReader) readScalar(key string, raw any) error {
	if key == "description" || key == "experiment" {
		description, ok := raw.(string)
		if key == "description" {
			r.Description = description
		}
		if !ok {
			return fmt.Errorf("%s must be text in quotes", key)
		}
		return nil
	}
	value, err := map[string]kind.Parameter{
		"replicates": {Name: key, Type: kind.Int, Min: 1, Max: maxSeed},
		"seed":       {Name: key, Type: kind.Int, Max: maxSeed},
		"scale":      {Name: key, Type: kind.Float, Min: 1e-9, Max: 1e9},
		"rows":       {Name: key, Type: kind.Choice, Choices: kind.Names(instances.JobRows, instances.MachineRows)},
	}[key].Parse(raw)
	if err != nil {
		return err
	}
	switch key {
	case "replicates":
		r.Replicates = value.(int)
	case "seed":
		r.Seed = value.(int)
	case "scale":
		r.Reading.Scale = value.(float64)
	case "rows":
		r.Reading.Rows = instances.Orientation(value.(string))
	}
	return nil
}

func asList(value any) []any {
	if list, ok := value.([]any); ok {
		return list
	}
	return []any{value}
}

func (r studyReader) readInstances(value any) error {
	for _, item := range asList(value) {
		name, ok := item.(string)
		if !ok {
			return fmt.Errorf(`instances must be names in quotes, such as "ta011", not %v`, item)
		}
		r.Instances = append(r.Instances, name)
	}
	return nil
}

func (r studyReader) readSweep(path string, value any, into sweep) error {
	table, ok := value.(map[string]any)
	if !ok {
		return r.at(path, fmt.Errorf("%s must be a table: write [%s] above its keys", path, path))
	}
	for _, key := range r.inFileOrder(path+".", table) {
		err := into.set(r.experiment, key, asList(table[key]), kind.Parameter.Parse)
		if slices.Contains(topLevelKeys, key) {
			err = fmt.Errorf("%s is not a parameter; move it above [%s]", key, path)
		}
		if err != nil {
			return r.at(path+"."+key, err)
		}
	}
	return nil
}

func (r studyReader) readVariants(value any) error {
	table, ok := value.(map[string]any)
	if _, unnamed := table[""]; !ok || unnamed {
		return r.at("variants", errors.New("each variant must be a named table, such as [variants.short]"))
	}
	for _, name := range r.inFileOrder("variants.", table) {
		r.variants = append(r.variants, variant{name, sweep{}})
		if err := r.readSweep("variants."+name, table[name], r.variants[len(r.variants)-1].sweep); err != nil {
			return err
		}
	}
	return nil
}
