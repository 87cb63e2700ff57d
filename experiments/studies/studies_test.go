package studies_test

import (
	"fmt"

	"github.com/bigvalley/bigvalley/experiments"
	"github.com/bigvalley/bigvalley/experiments/studies"
)

func ExampleText() {
	content, _ := studies.Text("table2")
	study, _ := experiments.ParseStudy("table2.toml", content)
	fmt.Println(study.Instances)
	// Output: [ta051..ta060]
}
