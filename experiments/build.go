package experiments

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"time"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/compare"
	"github.com/bigvalley/bigvalley/experiments/internal/journal"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/plots"
)

// build writes the tables from the finished cases, and then draws from the tables.
func (p *Plan) build(ctx context.Context, folder string, parts *journal.Journal,
	start time.Time, options Options) (*Results, error) {
	unlock, locked := lock(folder)
	defer unlock()
	m, _, err := p.admit(folder)
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(filepath.Join(folder, tablesFolder), 0o777); err != nil {
		return nil, err
	}
	if locked {
		removeDrafts(folder)
	}
	earlier := m.Tables
	m.Signature = p.signature()
	m.Revision = p.experiment.Revision
	m.Tables = map[string]string{}
	results := &Results{Folder: folder, experiment: p.experiment, manifest: m}
	if err := p.writeCases(ctx, results, parts); err != nil {
		return nil, err
	}
	if err := p.writeDerived(results); err != nil {
		return nil, err
	}
	for name := range earlier {
		if m.Tables[name] == "" && filepath.IsLocal(name) {
			_ = os.Remove(filepath.Join(folder, tablesFolder, name)) // of a sweep that the study no longer has
		}
	}
	m.Finished = time.Now().UTC().Truncate(time.Second)
	m.Seconds = time.Since(start).Round(time.Millisecond).Seconds()
	if err := m.write(folder); err != nil {
		return nil, err
	}
	// Another process may have put its own study there meanwhile.
	if err := ensureFile(filepath.Join(folder, studyFile), p.toml()); err != nil || options.TablesOnly {
		return results, err
	}
	return results, results.draw(ctx, plots.Formats(), plots.Style{}, options.Workers)
}

// removeDrafts clears what killed processes left. At the top of the folder a
// fresh draft may be that of a shard, on a host that our lock does not reach.
func removeDrafts(folder string) {
	for _, subfolder := range []string{"", tablesFolder, figuresFolder} {
		entries, _ := os.ReadDir(filepath.Join(folder, subfolder))
		for _, entry := range entries {
			if info, err := entry.Info(); err == nil && files.IsTemporary(entry.Name()) &&
				(subfolder != "" || time.Since(info.ModTime()) > time.Minute) {
				_ = os.Remove(filepath.Join(folder, subfolder, entry.Name()))
			}
		}
	}
}

// writeCases streams case after case, so memory follows the largest case.
func (p *Plan) writeCases(ctx context.Context, results *Results, parts *journal.Journal) error {
	writers := map[string]*tables.Writer{}
	for _, schema := range caseSchemas(p.experiment) {
		writer, err := tables.Create(filepath.Join(results.Folder, tablesFolder), schema)
		if err != nil {
			return err
		}
		defer writer.Discard()
		writers[schema.Name] = writer
	}
	results.manifest.Complete = true
	for _, c := range p.cases {
		if parts.State(c.ResultKey()) != journal.Done {
			results.manifest.Complete = false
			continue
		}
		payload, err := parts.Read(c.ResultKey())
		if err != nil {
			return err
		}
		constants := identity(c)
		if err := kind.ReadPayload(payload, func(name string) bool {
			return writers[name] != nil
		}, func(batch *tables.Table) error {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			return writers[batch.Name].Write(batch, constants)
		}); err != nil {
			return err
		}
	}
	for _, writer := range writers {
		if err := results.commit(writer); err != nil {
			return err
		}
	}
	return nil
}

func (r *Results) commit(writer *tables.Writer) error {
	digests, err := writer.Commit()
	maps.Copy(r.manifest.Tables, digests)
	return err
}

func (r *Results) write(table *tables.Table) error {
	writer, err := tables.Create(filepath.Join(r.Folder, tablesFolder), table.Schema)
	if err != nil {
		return err
	}
	defer writer.Discard()
	if err := writer.Write(table, nil); err != nil {
		return err
	}
	return r.commit(writer)
}

func (p *Plan) settingsTable() *tables.Table {
	settings := tables.New(settingsSchema)
	for _, c := range p.cases {
		settings.Append(tables.Row{"case_id": c.ID, "setting": p.setting(c)})
	}
	return settings
}

// writeDerived adds the instances and, for a study that sweeps, the comparison.
func (p *Plan) writeDerived(results *Results) error {
	if err := results.write(p.instanceTable()); err != nil || len(p.factors) == 0 {
		return err
	}
	if err := results.write(p.settingsTable()); err != nil {
		return err
	}
	view, err := results.view()
	if err != nil {
		return err
	}
	cases := map[string]*kind.Case{}
	for _, c := range p.cases {
		cases[c.ID] = c
	}
	derived, err := compare.Tables(view, p.experiment.Metrics, compare.Design{
		Factors: p.factors, Level: func(id, factor string) string { return level(cases[id], factor) },
	})
	for i := 0; i < len(derived) && err == nil; i++ {
		err = results.write(derived[i])
	}
	return err
}
