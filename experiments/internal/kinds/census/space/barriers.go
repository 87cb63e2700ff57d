package space

import (
	"cmp"
	"maps"
	"slices"
)

// Barrier is where a plateau's part of the landscape first meets that of an earlier plateau.
type Barrier struct {
	Plateau int
	// Joins is the first plateau of the part that it meets, or -1 if there is none.
	Joins int
	// Saddle is the least value that a path between them must rise to.
	Saddle int
}

// Barriers returns the barrier tree of up to so many of the best plateaus without an exit. A path may take
// any move in either direction. The landscape is flooded ever higher, until all those have met.
func (s *Space) Barriers(most int) []Barrier {
	f := flood{Space: s, met: newSets(len(s.Plateaus)), leaves: map[int32]int{}}
	for plateau := 0; plateau < len(s.Plateaus) && len(f.tree) < most; plateau++ {
		if !s.Plateaus[plateau].HasExit {
			f.leaves[int32(plateau)] = len(f.tree)
			f.tree = append(f.tree, Barrier{Plateau: plateau, Joins: -1})
		}
	}
	const firstShare, growth = 4096, 4
	for under, done := max(s.Orders()/firstShare, 1), 0; len(f.leaves) > 1 && done < s.Orders(); under *= growth {
		top := s.level[s.sorted[min(under, s.Orders())-1]]
		if int(s.starts[top+1]) > done {
			done = int(s.starts[top+1])
			f.riseTo(top)
		}
	}
	return f.tree
}

type flood struct {
	*Space
	// met has the plateaus whose basins are connected under the water.
	met  sets
	tree []Barrier
	// leaves has, for each of those sets that holds leaves of the tree, the index of the first.
	leaves map[int32]int
}

// riseTo joins basins at their lowest passes, as Kruskal's algorithm does. Every order has a way down to its own plateau.
func (f *flood) riseTo(top int32) {
	passes := map[[2]int32]int32{}
	moves := f.newMover()
	for i := 0; i < int(f.starts[top+1]) && !f.stopsAt(i); i++ {
		x := f.sorted[i]
		own := f.met.find(f.records[x].basin)
		for _, y := range moves.neighbors(x) {
			if f.level[y] > top {
				continue
			}
			other, height := f.met.find(f.records[y].basin), max(f.level[x], f.level[y])
			if other == own {
				continue
			}
			pair := [2]int32{min(own, other), max(own, other)}
			if lowest, isKnown := passes[pair]; !isKnown || height < lowest {
				passes[pair] = height
			}
		}
	}
	for _, pair := range slices.SortedFunc(maps.Keys(passes), func(a, b [2]int32) int {
		return cmp.Or(cmp.Compare(passes[a], passes[b]), cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1]))
	}) {
		f.join(f.met.find(pair[0]), f.met.find(pair[1]), f.values[passes[pair]])
	}
}

func (f *flood) join(a, b int32, saddle int) {
	if a == b {
		return
	}
	f.met.join(a, b)
	var leaves []int
	for _, set := range []int32{a, b} {
		if leaf, has := f.leaves[set]; has {
			leaves = append(leaves, leaf)
			delete(f.leaves, set)
		}
	}
	if leaves == nil {
		return
	}
	first := slices.Min(leaves)
	f.leaves[min(a, b)] = first
	if later := slices.Max(leaves); later != first {
		f.tree[later].Joins, f.tree[later].Saddle = f.tree[first].Plateau, saddle
	}
}
