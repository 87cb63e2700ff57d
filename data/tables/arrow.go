package tables

import (
	"fmt"

	"github.com/apache/arrow/go/v17/arrow"
)

// arrowSource cuts the records of an Arrow file or stream into batches.
type arrowSource struct {
	schema  *arrow.Schema
	next    func() (arrow.Record, error) // nil after the last
	record  arrow.Record
	records int   // how many have been started
	used    int   // the rows of this record that have been read
	ahead   int64 // the rows before the next batch
}

func (a *arrowSource) outline() Outline {
	pandas, _ := a.schema.Metadata().GetValue(pandasKey)
	return newOutline(ownSchema(a.schema), pandas)
}

func ownSchema(found *arrow.Schema) (schema Schema) {
	schema.Description, _ = found.Metadata().GetValue(descriptionKey)
	for _, field := range found.Fields() {
		description, _ := field.Metadata.GetValue(descriptionKey)
		schema.Fields = append(schema.Fields, Field{field.Name, ownType(field.Type), description})
	}
	return schema
}

func (a *arrowSource) fill(batch *Table, columns []int) error {
	for a.record == nil || int64(a.used) == a.record.NumRows() {
		a.records++
		err := guarded(a.startRecord)
		if err != nil {
			return damaged(fmt.Errorf("record batch %d, after %d rows: %w", a.records, a.ahead, err))
		}
		if a.record == nil {
			return nil
		}
	}
	rows := min(int(a.record.NumRows())-a.used, batchRows)
	for i, c := range columns {
		to, values := &batch.columns[i], a.record.Column(c)
		err := fillColumn(to, a.ahead, rows, func(row int) error { return appendArrow(to, values, a.used+row) })
		if err != nil {
			return err
		}
	}
	batch.rows = rows
	a.used += rows
	a.ahead += int64(rows)
	return nil
}

func (a *arrowSource) startRecord() (err error) {
	a.record, a.used = nil, 0 // the last can be freed while the next is read
	a.record, err = a.next()
	if err != nil || a.record == nil {
		return err
	}
	for c, values := range a.record.Columns() {
		if int64(values.Len()) != a.record.NumRows() || values.Len() < 0 {
			return fmt.Errorf("column %q has %d rows of %d", a.record.ColumnName(c), values.Len(), a.record.NumRows())
		}
	}
	return nil
}
