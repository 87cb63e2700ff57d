package store

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/compare"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/experiments/internal/store/journal"
)

// Build writes the tables from the finished cases of a run that began at start.
// It then calls render, if there is one, while it still holds the folder's lock.
//
// It leaves the folder to a later study. The lock may not keep out another host's, so it looks again before it replaces files.
func (f Folder) Build(ctx context.Context, p *plan.Plan, parts *journal.Journal, start time.Time,
	render func(*Results) error) (*Results, error) {
	unlock, locked := f.Lock()
	defer unlock()
	if err := f.checkIsCurrent(p); err != nil {
		return nil, err
	}
	m, _, err := f.admit(p)
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(f.TablesPath(), 0o777); err != nil {
		return nil, err
	}
	f.removeDrafts(locked)
	earlier := m.Tables
	m.Signature = signatureOf(p)
	m.Revision = p.Experiment.Revision
	m.Tables = map[string]string{}
	results := &Results{Folder: f, Experiment: p.Experiment, manifest: m}
	if err := results.writeCases(ctx, p, parts); err != nil {
		return nil, err
	}
	if err := results.writeDerived(p, parts); err != nil {
		return nil, err
	}
	if err := f.checkIsCurrent(p); err != nil {
		return nil, err
	}
	for name := range earlier {
		if m.Tables[name] == "" && filepath.IsLocal(name) {
			_ = os.Remove(f.join(tablesFolder, name)) // of a sweep that the study no longer has
		}
	}
	m.Finished, m.Seconds = now(), time.Since(start).Round(time.Millisecond).Seconds()
	if err := f.writeManifest(m); err != nil {
		return nil, err
	}
	if render == nil {
		return results, nil
	}
	return results, render(results)
}

// writeCases streams case after case, so memory follows the largest case.
func (r *Results) writeCases(ctx context.Context, p *plan.Plan, parts *journal.Journal) error {
	writers := map[string]*tables.Writer{}
	for _, schema := range plan.CaseSchemas(p.Experiment) {
		writer, err := tables.Create(r.Folder.TablesPath(), schema)
		if err != nil {
			return err
		}
		defer writer.Discard()
		writers[schema.Name] = writer
	}
	r.manifest.Complete = true
	for _, c := range p.Cases {
		if parts.State(c.ResultKey()) != journal.Done {
			r.manifest.Complete = false
			continue
		}
		payload, err := parts.Read(c.ResultKey())
		if err != nil {
			return err
		}
		if err := kind.ReadPayload(payload, func(name string) bool {
			return writers[name] != nil
		}, func(batch *tables.Table) error {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			return writers[batch.Name].Write(batch, p.IdentityIn(batch.Name, c))
		}); err != nil {
			return err
		}
	}
	if err := r.Folder.checkIsCurrent(p); err != nil {
		return err
	}
	for _, writer := range writers {
		if err := r.commit(writer); err != nil {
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
	writer, err := tables.Create(r.Folder.TablesPath(), table.Schema)
	if err != nil {
		return err
	}
	defer writer.Discard()
	if err := writer.Write(table, nil); err != nil {
		return err
	}
	return r.commit(writer)
}

// writeDerived adds the instances, the failures, the comparison of a study that sweeps, and the experiment's own tables over all cases.
func (r *Results) writeDerived(p *plan.Plan, parts *journal.Journal) error {
	sweeps := len(p.Factors) > 0
	failed, failures := failuresOf(p, parts)
	err := r.write(p.InstanceTable())
	if err == nil && sweeps {
		err = r.write(p.SettingsTable())
	}
	if err == nil && failures != nil {
		err = r.write(failed)
	}
	if err != nil || !sweeps && p.Experiment.Derive == nil && p.Experiment.Amend == nil {
		return err
	}
	view, err := r.View()
	if err != nil {
		return err
	}
	if err := r.amend(view); err != nil {
		return err
	}
	derived, err := derive(p, view, failures)
	for _, table := range derived {
		if err == nil {
			err = r.write(table)
		}
	}
	return err
}

// amend writes the main table again, with the cells that depend on all cases.
func (r *Results) amend(view *kind.Results) error {
	if r.Experiment.Amend == nil {
		return nil
	}
	cellsOf, err := r.Experiment.Amend(view)
	if err != nil {
		return err
	}
	schemas := plan.CaseSchemas(r.Experiment)
	schema := schemas[slices.IndexFunc(schemas, func(s tables.Schema) bool { return s.Name == r.Experiment.Main })]
	writer, err := tables.Create(r.Folder.TablesPath(), schema)
	if err != nil {
		return err
	}
	defer writer.Discard()
	row := 0
	err = r.Scan(schema.Name, func(batch *tables.Table) error {
		amended := tables.New(schema)
		for i := range batch.Len() {
			amended.AppendFrom(batch, i, cellsOf(row))
			row++
		}
		return writer.Write(amended, nil)
	})
	if err != nil {
		return err
	}
	return r.commit(writer)
}

func derive(p *plan.Plan, view *kind.Results, failures []compare.Failure) (derived []*tables.Table, err error) {
	if len(p.Factors) > 0 {
		design := p.Design()
		design.Failures = failures
		compared, err := compare.Tables(view, p.Experiment.Metrics, design)
		if err != nil {
			return nil, err
		}
		derived = compared.All()
	}
	if p.Experiment.Derive == nil {
		return derived, nil
	}
	own, err := p.Experiment.Derive(view)
	return append(derived, own...), err
}
