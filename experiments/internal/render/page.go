package render

import (
	"html/template"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/experiments/internal/compare"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/render/report"
	"github.com/bigvalley/bigvalley/experiments/internal/store"
)

func repeatsVerdict(sentence string, view *kind.Results) bool {
	return slices.ContainsFunc(kind.Verdict.All(view.Summary), func(verdict string) bool { return verdict != "" && strings.HasSuffix(sentence, verdict) })
}

func writeReport(r *store.Results, view *kind.Results, pictures []report.Picture, sections []template.HTML, options Options) error {
	digest, err := digestOf(r, view)
	if err != nil {
		return err
	}
	folder, err := r.Folder.Absolute()
	if err != nil {
		return err
	}
	page := report.Page{
		Experiment: r.Experiment.Name, Title: filepath.Base(folder.Path), Rerun: folder.Rerun(),
		TablesFolder: folder.TablesPath(), Tables: r.Tables(), Pictures: pictures, Sections: sections,
		Answer: digest.Answer, Settings: digest.Settings, Factors: digest.Factors,
		Verdicts: digest.Verdicts, Warnings: digest.Warnings, Cases: digest.Cases, Comparison: digest.Comparison,
		Times: slices.Concat(r.Experiment.TimeColumns(), compare.Means),
	}
	if options.Published != nil && view.Summary.Len() > 0 && !view.Outdated {
		page.Published, page.Findings = options.Published(view.Summary)
		page.Findings = slices.DeleteFunc(page.Findings, func(finding string) bool { return repeatsVerdict(finding, view) })
	}
	page.Finished, page.Version = r.Built()
	// The page is drawn from the tables; without the study it only lacks that section.
	if content, err := files.Read(folder.StudyPath()); err == nil {
		page.Study = string(content)
	}
	if study, err := folder.Study(); err == nil {
		page.Description = study.Description
	}
	return files.Write(folder.ReportPath(), page.Write)
}
