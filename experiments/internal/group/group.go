// Package group divides items by a key.
package group

// By returns the keys and their items, in the order of first appearance.
func By[T any, K comparable](items []T, key func(T) K) (keys []K, groups [][]T) {
	index := map[K]int{}
	for _, item := range items {
		k := key(item)
		if _, seen := index[k]; !seen {
			index[k] = len(keys)
			keys = append(keys, k)
			groups = append(groups, nil)
		}
		groups[index[k]] = append(groups[index[k]], item)
	}
	return keys, groups
}

// Map returns what a function makes of each item.
func Map[T, U any](items []T, of func(T) U) []U {
	mapped := make([]U, len(items))
	for i, item := range items {
		mapped[i] = of(item)
	}
	return mapped
}
