package experiments_test

import (
	"log"
	"os"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments"
)

func ExampleReadable() {
	runs := tables.New(tables.Schema{Fields: []tables.Field{
		tables.TextField("instance", ""), tables.IntField("value", ""), tables.FloatField("scale", ""), tables.TextField("time_unit", ""),
	}})
	runs.Append(tables.Row{"instance": "press", "value": 4225, "scale": 10.0})
	runs.Append(tables.Row{"instance": "paint", "value": 422, "scale": 1440.0, "time_unit": "minute"})
	if err := experiments.Readable(runs, "value").WriteText(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// instance  value
	// press     422.5
	// paint      7:02
}
