// Package recent shares the tables that searches derive from an instance, which may take longer to make than a search does.
package recent

import (
	"slices"
	"sync"
)

// kept is enough for the few instances that a study works on at one time.
const kept = 4

// Values remembers the last few values that were made. It is safe for concurrent use.
type Values[K comparable, V any] struct {
	mutex   sync.Mutex
	entries []entry[K, V]
}

type entry[K comparable, V any] struct {
	key   K
	value func() V
}

// Get returns the value of a key, which it makes if it has none.
func (r *Values[K, V]) Get(key K, build func() V) V { return r.find(key, build)() }

func (r *Values[K, V]) find(key K, build func() V) func() V {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if at := slices.IndexFunc(r.entries, func(e entry[K, V]) bool { return e.key == key }); at >= 0 {
		return r.entries[at].value
	}
	r.entries = slices.Insert(r.entries[:min(len(r.entries), kept-1)], 0, entry[K, V]{key, sync.OnceValue(build)})
	return r.entries[0].value
}
