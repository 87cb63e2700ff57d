package experiments

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/compare"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/report"
	"github.com/bigvalley/bigvalley/plots"
)

// Draw redraws the figures, in some of plots.Formats, and report.html from the tables alone.
func (r *Results) Draw(ctx context.Context, formats []string, style plots.Style) error {
	for _, format := range formats {
		if !slices.Contains(plots.Formats(), format) {
			return refuse("unknown figure format %q; did you mean %q?", format, text.Nearest(format, plots.Formats()))
		}
	}
	if r.manifest == nil {
		return errors.New("these results have no folder to draw into")
	}
	unlock, _ := lock(r.Folder)
	defer unlock()
	return r.draw(ctx, formats, style, DefaultWorkers())
}

func (r *Results) drawing(view *kind.Results) (d kind.Drawing, err error) {
	if view.Summary.Len() == 0 {
		return d, nil
	}
	d, err = r.experiment.Draw(view)
	if err != nil {
		return d, err
	}
	effects, err := r.optional("effects")
	if err != nil {
		return d, err
	}
	interactions, err := r.optional("interactions")
	if err == nil {
		compare.Draw(&d, effects, interactions)
	}
	return d, err
}

func (r *Results) draw(ctx context.Context, formats []string, style plots.Style, workers int) error {
	view, err := r.view()
	if err != nil {
		return err
	}
	drawing, err := r.drawing(view)
	if err != nil {
		return err
	}
	folder := filepath.Join(r.Folder, figuresFolder)
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	pictures, errs := make([]report.Picture, len(drawing.Figures)), make([]error, len(drawing.Figures))
	work := &kind.Work{Context: ctx, Threads: min(workers, 4)}
	_ = work.Share(len(pictures), func() (func(int), error) { // this setup cannot fail
		return func(i int) { pictures[i], errs[i] = writeFigure(folder, drawing.Figures[i], formats, style) }, nil
	})
	if err := errors.Join(append(slices.CompactFunc(errs, func(a, b error) bool {
		return (a == nil) == (b == nil)
	}), ctx.Err())...); err != nil {
		return err
	}
	removeStaleFigures(folder, drawing.Figures)
	for name, write := range drawing.Files {
		if err := os.MkdirAll(filepath.Dir(filepath.Join(r.Folder, name)), 0o777); err != nil {
			return err
		}
		if err := files.Write(filepath.Join(r.Folder, name), write); err != nil {
			return err
		}
	}
	return r.writeReport(view, pictures)
}

// writeFigure also returns the picture for the report, which is always a PNG.
func writeFigure(folder string, figure kind.Figure, formats []string, style plots.Style) (report.Picture, error) {
	var png bytes.Buffer
	err := figure.Write(&png, "png", style)
	for i := 0; i < len(formats) && err == nil; i++ {
		path := filepath.Join(folder, figure.Name+"."+formats[i])
		if formats[i] == "png" {
			err = files.WriteBytes(path, png.Bytes())
		} else {
			err = files.Write(path, func(w io.Writer) error { return figure.Write(w, formats[i], style) })
		}
	}
	return report.Picture{Name: figure.Name, Caption: figure.Caption, PNG: png.Bytes()}, err
}

// studyDependent matches the figures that come and go as a study changes.
var studyDependent = regexp.MustCompile(`^((effect|heatmap)-[a-z_-]+|(fig3|fig4|map|network|correlogram|relink)-\d)\.(png|svg|pdf)$`)

func removeStaleFigures(folder string, current []kind.Figure) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		name := strings.TrimSuffix(entry.Name(), filepath.Ext(entry.Name()))
		if studyDependent.MatchString(entry.Name()) && !slices.ContainsFunc(current, func(f kind.Figure) bool {
			return f.Name == name
		}) {
			_ = os.Remove(filepath.Join(folder, entry.Name()))
		}
	}
}

func (r *Results) writeReport(view *kind.Results, pictures []report.Picture) error {
	digest, err := r.digest(view)
	if err != nil {
		return err
	}
	page := report.Page{
		Experiment: r.experiment.Name, Version: r.manifest.ProgramVersion, Finished: r.manifest.Finished, Tables: r.Tables(),
		Verdicts: digest.Verdicts, Warnings: digest.Warnings, Cases: digest.Cases,
		Comparison: digest.Comparison, Pictures: pictures,
	}
	page.Folder, err = filepath.Abs(r.Folder)
	if err != nil {
		return err
	}
	page.Rerun = rerun(page.Folder)
	// The page is drawn from the tables; without the study it only lacks that section.
	if content, err := files.Read(filepath.Join(r.Folder, studyFile)); err == nil {
		page.Study = string(content)
		if study, err := ParseStudy(studyFile, content); err == nil {
			page.Description = study.Description
		}
	}
	if slices.Contains(page.Tables, "optima") {
		page.Clouds, err = report.Clouds(view)
		if err != nil {
			return err
		}
	}
	return files.Write(filepath.Join(r.Folder, reportFile), page.Write)
}
