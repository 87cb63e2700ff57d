package kernel

// Ranking gives a child the key (bound - Origin)(A + B W) + C W, where W is the
// child's idle ratio on the side that grew plus OtherSide. The kernel relies on
// the order of the fields.
type Ranking struct{ Origin, A, B, C, OtherSide, Threshold float32 }

// Ranked receives the children's keys, and their idle ratios on the side that grew.
type Ranked struct{ Keys, Ratios [Lanes]float32 }

// Rank evaluates the children that add, on one side, the members of one batch.
// It returns those whose bound is below limit, and of these the ones whose key is
// below the threshold. ranked is valid for the former.
func (t *Tree) Rank(node Node, columns *Columns, batch int, members uint16, side Direction, limit int,
	ranking *Ranking, ranked *Ranked) (survivors, admitted uint16) {
	m := t.machines
	first, step := int(side)*(m-1), 1-2*int(side)
	if t.inLanes() {
		values := view[uint32](node, m)[first:]
		below, better := rankLanes(int(t.width), &columns.times[batch*m*Lanes*int(t.width)+first*vectorBytes],
			&values[(endsArray+int(side))*m], &values[(idleArray+int(side))*m],
			&values[boundArray*m], step, m, min(limit, t.width.most()), &ranking.Origin, &ranked.Keys[0])
		survivors = uint16(below) & members
		return survivors, uint16(better) & survivors
	}
	values := view[int](node, m)
	ends, idles := values[(endsArray+int(side))*m:][:m], values[(idleArray+int(side))*m:][:m]
	for lane := range Members([]uint16{members}) {
		job := columns.Jobs[batch*Lanes+lane]
		bound := t.plainBound(node, job, side)
		if bound >= limit {
			continue
		}
		times, end, ratio := t.instance.Times(job), 0, float32(0)
		for k := uint(first); k < uint(m); k += uint(step) {
			start := max(end, ends[k])
			end = start + times[k]
			ratio += float32(idles[k]+start-ends[k]) / float32(end+1)
		}
		// The conversions keep the compiler from fusing operations on some processors.
		idle := ratio + ranking.OtherSide
		key := float32((float32(bound)-ranking.Origin)*(ranking.A+float32(ranking.B*idle))) + float32(ranking.C*idle)
		ranked.Keys[lane], ranked.Ratios[lane] = key, ratio
		survivors |= 1 << lane
		if key < ranking.Threshold {
			admitted |= 1 << lane
		}
	}
	return survivors, admitted
}
