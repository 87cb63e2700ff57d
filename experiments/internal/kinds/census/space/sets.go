package space

// sets are disjoint sets of indexes, each known by its least member. They take four bytes a
// member, since there may be one for every order.
type sets []int32

func newSets(count int) sets {
	parents := make(sets, count)
	for i := range parents {
		parents[i] = int32(i)
	}
	return parents
}

func (s sets) find(i int32) int32 {
	for s[i] != i {
		s[i] = s[s[i]]
		i = s[i]
	}
	return i
}

func (s sets) join(a, b int32) {
	a, b = s.find(a), s.find(b)
	s[max(a, b)] = min(a, b)
}

// numbered returns each member's set, counted from 0 by their least members.
func (s sets) numbered() (setOf []int32, count int) {
	setOf = make([]int32, len(s))
	for i := range s {
		if least := s.find(int32(i)); int(least) < i {
			setOf[i] = setOf[least]
			continue
		}
		setOf[i] = int32(count)
		count++
	}
	return setOf, count
}
