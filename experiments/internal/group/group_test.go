package group_test

import (
	"fmt"
	"strconv"

	"github.com/bigvalley/bigvalley/experiments/internal/group"
)

func ExampleBy() {
	lengths, words := group.By([]string{"ccc", "a", "ddd", "bb"}, func(word string) int { return len(word) })
	fmt.Println(lengths, words, group.Map(lengths, strconv.Itoa)[2])
	// Output: [3 1 2] [[ccc ddd] [a] [bb]] 2
}
