package tables

import (
	"errors"
	"fmt"
	"io"

	"github.com/apache/arrow/go/v17/arrow"

	"github.com/bigvalley/bigvalley/data/tables/internal/chunk"
)

const plainAdvice = `save the file again with PLAIN encoding and Snappy or Zstd, ` +
	`as pandas' to_parquet does by default, or as CSV`

// parquetSource reads a Parquet file row group by row group.
type parquetSource struct {
	footer      *footer
	described   Schema
	shapes      []*shape // one for each column
	group       int      // how many row groups have been started
	left, ahead int64    // the unread rows of this group, and the rows before the next batch
}

func openParquet(file *io.SectionReader) (source, error) {
	footer, err := parseFooter(file)
	if err != nil {
		return nil, err
	}
	described := footer.arrowSchema()
	p := &parquetSource{footer: footer, described: ownSchema(described), shapes: shapesOf(footer.schema)}
	for c, shape := range p.shapes {
		if described.NumFields() != len(p.shapes) || !shape.isLeaf() || shape.leaves[0].own != Int {
			continue
		}
		// Parquet has no type for durations, and stores bare counts.
		if duration, isDuration := described.Field(c).Type.(*arrow.DurationType); isDuration {
			shape.leaves[0].own = Text
			shape.leaves[0].cell = func(v chunk.Value) any { return durationCell(v.Number, duration.Unit) }
		}
	}
	return p, nil
}

func (p *parquetSource) outline() Outline {
	described := p.described
	schema := Schema{Description: described.Description}
	for c, shape := range p.shapes {
		field := Field{Name: shape.name, Type: shape.ownType(p.footer)}
		if len(described.Fields) == len(p.shapes) {
			field.Description = described.Fields[c].Description
		}
		schema.Fields = append(schema.Fields, field)
	}
	outline := newOutline(schema, p.footer.value(pandasKey))
	outline.Rows = int(p.footer.raw.NumRows)
	for _, group := range p.footer.raw.RowGroups {
		for _, column := range group.Columns {
			if column.MetaData != nil {
				outline.Cells += int(column.MetaData.NumValues)
			}
		}
	}
	return outline
}

func (p *parquetSource) fill(batch *Table, columns []int) error {
	for p.left == 0 {
		if p.group == len(p.footer.raw.RowGroups) {
			return nil
		}
		if err := p.startGroup(columns); err != nil {
			return err
		}
	}
	rows := min(p.left, batchRows)
	for i, c := range columns {
		to := &batch.columns[i]
		err := fillColumn(to, p.ahead, int(rows), func(int) error { return p.shapes[c].appendTo(to) })
		if err != nil {
			return err
		}
	}
	batch.rows = int(rows)
	p.left -= rows
	p.ahead += rows
	return nil
}

// startGroup decodes each chunk once just to check it. Damage that shifts rows shows
// only at the end of a chunk, and keeping the rows until then could take gigabytes.
func (p *parquetSource) startGroup(columns []int) error {
	promised := p.footer.raw.RowGroups[p.group].NumRows
	for _, c := range columns {
		for _, leaf := range p.shapes[c].leaves {
			if stored := p.footer.raw.RowGroups[p.group].Columns[leaf.index].MetaData; stored != nil && stored.NumValues/mostItems > promised {
				return fmt.Errorf("column %q: %w", p.shapes[c].name, errLongList)
			}
			if rows, err := p.countRows(leaf); err != nil || rows != promised {
				return explained(fmt.Sprintf("column %q yields %d rows in row group %d of %d, and the footer says %d",
					p.shapes[c].name, rows, p.group+1, len(p.footer.raw.RowGroups), promised), err)
			}
			entries, err := p.footer.openChunk(p.group, leaf.index)
			if err != nil {
				return err
			}
			leaf.entry = entries
			leaf.entry.Next()
		}
	}
	p.left = promised
	p.group++
	return nil
}

func (p *parquetSource) countRows(leaf *leaf) (rows int64, err error) {
	err = guarded(func() error {
		entries, err := p.footer.openChunk(p.group, leaf.index)
		if err != nil {
			return err
		}
		for entries.Next() {
			if entries.Repetition == 0 {
				rows++
			} else if rows == 0 {
				return errors.New("it starts in the middle of a list")
			}
		}
		return nil
	})
	return rows, err
}

// explained adds the cause, if it is known, and the remedy.
func explained(finding string, cause error) error {
	switch {
	case cause == nil:
		return damaged(errors.New(finding))
	case errors.Is(cause, chunk.ErrUnsupported):
		return fmt.Errorf("%s: %w; %s", finding, cause, plainAdvice)
	}
	return damaged(fmt.Errorf("%s: %w", finding, cause))
}
