package recent

import (
	"slices"
	"testing"
)

func TestOnlyTheLastFewValuesAreKept(t *testing.T) {
	var squares Values[int, int]
	var made []int
	for _, key := range []int{1, 2, 1, 3, 4, 1, 5, 2, 1} {
		got := squares.Get(key, func() int {
			made = append(made, key)
			return key * key
		})
		if got != key*key {
			t.Errorf("%d gives %d", key, got)
		}
	}
	if want := []int{1, 2, 3, 4, 5, 1}; !slices.Equal(made, want) {
		t.Errorf("made %v, want %v", made, want)
	}
}
