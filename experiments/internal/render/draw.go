// Package render makes what people read from the tables alone: figures, the report and the digest.
package render

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/compare"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/refusal"
	"github.com/bigvalley/bigvalley/experiments/internal/render/report"
	"github.com/bigvalley/bigvalley/experiments/internal/store"
	"github.com/bigvalley/bigvalley/plots"
)

// Options say how figures are drawn.
type Options struct {
	Formats []string
	Style   plots.Style
	Workers int
	// Notify, if set, hears of figures that do not fit the style's size, or a page.
	Notify func(warning string)
	// Published, if set, returns a summary beside the paper's numbers, and what that shows.
	Published func(summary *tables.Table) (comparison *tables.Table, findings []string)
}

// Draw writes the figures, the experiment's own files and the report. The caller holds the folder's lock.
func Draw(ctx context.Context, r *store.Results, options Options) error {
	view, err := r.View()
	if err != nil {
		return err
	}
	drawing, err := drawingOf(r, view)
	if err != nil {
		return err
	}
	pictures, err := writeFigures(ctx, r.Folder.FiguresPath(), drawing.Figures, options)
	if err != nil {
		return err
	}
	removeStaleFigures(r.Folder.FiguresPath(), drawing)
	for name, write := range drawing.Files {
		if err := r.Folder.Write(name, write); err != nil {
			return err
		}
	}
	return writeReport(r, view, pictures, drawing.Sections, options)
}

// DrawSome writes the chosen figures into a folder, by default that of the results' own, and nothing else.
func DrawSome(ctx context.Context, r *store.Results, folder string, choice Choice, options Options) error {
	view, err := r.View()
	if err != nil {
		return err
	}
	view.Chosen, err = chooseCases(view, choice.Cases)
	if err != nil {
		return err
	}
	drawing, err := drawingOf(r, view)
	if err != nil {
		return err
	}
	figures, err := choice.of(drawing.Figures)
	if err != nil {
		return err
	}
	if len(figures) == 0 {
		return refusal.Errorf("these results have no figure of single cases")
	}
	_, err = writeFigures(ctx, cmp.Or(folder, r.Folder.FiguresPath()), figures, options)
	return err
}

func drawingOf(r *store.Results, view *kind.Results) (d kind.Drawing, err error) {
	if view.Summary.Len() == 0 {
		return d, nil
	}
	d, err = r.Experiment.Draw(view)
	if err != nil {
		return d, err
	}
	compared, err := compare.Read(r.Optional)
	if err != nil {
		return d, err
	}
	// Of a study that sweeps, these come first.
	var first kind.Drawing
	compared.Draw(&first)
	d.Figures = append(first.Figures, d.Figures...)
	return d, nil
}

func writeFigures(ctx context.Context, folder string, figures []kind.Figure, options Options) ([]report.Picture, error) {
	const mostAtOnce = 4 // each holds a whole image
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, err
	}
	pictures, errs := make([]report.Picture, len(figures)), make([]error, len(figures))
	work := &kind.Work{Context: ctx, Threads: min(options.Workers, mostAtOnce)}
	_ = work.Share(len(figures), func() (func(int), error) { // this setup cannot fail
		return func(i int) { pictures[i], errs[i] = writeFigure(folder, figures[i], options.Formats, options.Style) }, nil
	})
	for _, figure := range figures {
		if warning := options.Style.Misfit(figure.Figure); warning != "" && options.Notify != nil {
			options.Notify(figure.Name + " " + warning)
		}
	}
	// One cause, such as a full disk, fails them all alike.
	return pictures, errors.Join(cmp.Or(errs...), ctx.Err())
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
	width, _ := figure.Size(style)
	return report.Picture{Name: figure.Name, Caption: figure.Caption, PNG: png.Bytes(), Width: width}, err
}

var laterPage = regexp.MustCompile(`-\d+$`)

// removeStaleFigures clears those that come and go as a study changes: later pages, those of sweeps, and those that are now empty.
func removeStaleFigures(folder string, drawing kind.Drawing) {
	current := namesOf(drawing.Figures)
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		extension := filepath.Ext(entry.Name())
		name := strings.TrimSuffix(entry.Name(), extension)
		isOurs := compare.IsFigure(name) || slices.Contains(drawing.Families, laterPage.ReplaceAllString(name, ""))
		if isOurs && slices.Contains(plots.Formats(), strings.TrimPrefix(extension, ".")) && !slices.Contains(current, name) {
			_ = os.Remove(filepath.Join(folder, entry.Name()))
		}
	}
}
