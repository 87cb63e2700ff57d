package beam

import "math"

// candidate is a child that may enter the beam. Its step names a lane, not yet a job.
type candidate struct {
	key, measure float32
	step
}

// shortlist keeps the candidates with the least keys in linear time: it collects
// twice its width, then discards the worse half and raises the bar.
type shortlist struct {
	width      int
	threshold  float32 // only keys below it need be added
	dropped    bool    // some candidate did not make it
	candidates []candidate
	keys       []float32
}

func (l *shortlist) reset(width int) {
	l.width = width
	l.threshold = math.MaxFloat32
	l.dropped = false
	l.candidates = l.candidates[:0]
}

// fill has expand add the children of every so many nodes, and returns false if that gave up. In a wide beam a
// sample first shows about where the bar will end up, since raising it step by step takes longer than ranking does.
func (l *shortlist) fill(width, nodes int, expand func(stride int) bool) bool {
	const stride, fewestSampled, margin = 16, 32, 1.15
	bar, dropped := float32(math.MaxFloat32), false
	if min(width, nodes)/stride >= fewestSampled {
		l.reset(int(margin * float64(width) / stride))
		expand(stride)
		l.best()
		bar, dropped = math.Nextafter32(l.threshold, math.MaxFloat32), l.dropped
	}
	l.reset(width)
	l.threshold, l.dropped = bar, dropped
	return expand(1)
}

func (l *shortlist) add(c candidate) {
	l.candidates = append(l.candidates, c)
	if len(l.candidates) >= 2*l.width {
		l.trim()
	}
}

// best returns the chosen candidates in the order they came, so that their
// parents are read from memory in order. Earlier ones win ties.
func (l *shortlist) best() []candidate {
	if len(l.candidates) > l.width {
		l.trim()
	}
	return l.candidates
}

// room is how many nodes to allocate for the chosen. Under a sampled bar a level falls
// short of its width by a varying amount, and growing by such steps would waste memory.
func (l *shortlist) room() int {
	if len(l.candidates) > l.width/2 {
		return l.width
	}
	return len(l.candidates)
}

func (l *shortlist) trim() {
	l.keys = l.keys[:0]
	for _, c := range l.candidates {
		l.keys = append(l.keys, c.key)
	}
	var ties int
	l.threshold, ties = kthLeast(l.keys, l.width)
	kept := 0
	for _, c := range l.candidates {
		l.candidates[kept] = c
		kept += count(c.key < l.threshold)
		if c.key == l.threshold && ties > 0 {
			kept, ties = kept+1, ties-1
		}
	}
	l.candidates, l.dropped = l.candidates[:kept], true
}

// kthLeast is quickselect. It returns the k-th least key, from 1, and how many
// of the k least equal it.
func kthLeast(keys []float32, k int) (key float32, ties int) {
	for {
		a, b, c := keys[0], keys[len(keys)/2], keys[len(keys)-1]
		pivot := max(min(a, b), min(max(a, b), c)) // their median
		below, equal := 0, 0
		for _, key := range keys {
			below, equal = below+count(key < pivot), equal+count(key == pivot)
		}
		if below < k && k <= below+equal {
			return pivot, k - below
		}
		wantBelow, kept := k <= below, 0
		if !wantBelow {
			k -= below + equal
		}
		for _, key := range keys {
			keys[kept] = key
			kept += count(key != pivot) & count(key < pivot == wantBelow)
		}
		keys = keys[:kept]
	}
}

// count lets the loops above run without branches, which they would mispredict half the time.
func count(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
