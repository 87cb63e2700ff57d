package kernel

// Forecasting gives a child the key
//
//	sum of Idle[k] added[k] + Roughness R + Bound (bound - Origin) + Parent + Jobs[lane]
//
// where added[k] is the idle time that its job adds on machine k, and R the sum of the squared
// times from its job's leaving one machine to its leaving the next, or from its start for the
// first. The kernel relies on the order of the fields.
type Forecasting struct {
	Origin, Bound, Roughness, Parent, Threshold float32

	Idle []float32 // for each machine
	Jobs []float32 // for each lane of the columns, in whole batches
}

// Forecast is Rank with another key. In the place of the idle ratios it gives R.
func (t *Tree) Forecast(node Node, columns *Columns, batch int, members uint16, side Direction, limit int,
	f *Forecasting, ranked *Ranked) (survivors, admitted uint16) {
	m := t.machines
	first, step := int(side)*(m-1), 1-2*int(side)
	if t.inLanes() {
		values := view[uint32](node, m)[first:]
		below, better := forecastLanes(int(t.width), &columns.times[batch*m*Lanes*int(t.width)+first*vectorBytes],
			&values[(endsArray+int(side))*m], &values[boundArray*m], &f.Idle[first], &f.Jobs[batch*Lanes],
			step, m, min(limit, t.width.most()), &f.Origin, &ranked.Keys[0])
		survivors = uint16(below) & members
		return survivors, uint16(better) & survivors
	}
	ends := view[int](node, m)[(endsArray+int(side))*m:][:m]
	for lane := range Members([]uint16{members}) {
		job := columns.Jobs[batch*Lanes+lane]
		bound := t.plainBound(node, job, side)
		if bound >= limit {
			continue
		}
		// The conversions keep the compiler from fusing operations on some processors.
		times, end := t.instance.Times(job), ends[first]
		var idle, roughness float32
		for k := uint(first); k < uint(m); k += uint(step) {
			start := max(end, ends[k])
			gap := float32(start + times[k] - end)
			idle += float32(f.Idle[k] * float32(start-ends[k]))
			roughness += float32(gap * gap)
			end = start + times[k]
		}
		key := idle + float32(f.Roughness*roughness) + float32(f.Bound*(float32(bound)-f.Origin)) + f.Parent + f.Jobs[batch*Lanes+lane]
		ranked.Keys[lane], ranked.Ratios[lane] = key, roughness
		survivors |= 1 << lane
		if key < f.Threshold {
			admitted |= 1 << lane
		}
	}
	return survivors, admitted
}

// Profile is a number for each machine, for each side's ends, and then for each side's idle times.
type Profile []float32

// NewProfile returns a profile of zeros.
func NewProfile(machines int) Profile { return make(Profile, boundArray*machines) }

// Ends returns the numbers for when a side's jobs leave each machine.
func (p Profile) Ends(side Direction) []float32 { return p.array(endsArray + int(side)) }

// Idles returns the numbers for a side's idle times.
func (p Profile) Idles(side Direction) []float32 { return p.array(idleArray + int(side)) }

func (p Profile) array(index int) []float32 {
	m := len(p) / boundArray
	return p[index*m:][:m]
}

// Weigh returns the sum of a node's ends and idle times, each times its weight.
func (t *Tree) Weigh(node Node, weights Profile) float32 {
	// The twin keeps a sum for each lane too, so that both round alike.
	var sums [vectorBytes / wide]float32
	done := 0
	if vectors := len(weights) / len(sums); t.inLanes() && vectors > 0 {
		weighLanes(&view[uint32](node, t.machines)[0], t.width.most(), &weights[0], vectors, &sums[0])
		done = vectors * len(sums)
	}
	for i := done; i < len(weights); i++ {
		sums[i%len(sums)] += float32(weights[i] * float32(t.at(node, 0, i)))
	}
	return ((sums[0] + sums[1]) + (sums[2] + sums[3])) + ((sums[4] + sums[5]) + (sums[6] + sums[7]))
}

// Load returns a machine's bound in a node, and the work that it has left.
func (t *Tree) Load(node Node, machine int) (bound, work int) {
	bound = t.at(node, boundArray, machine)
	return bound, bound - t.at(node, endsArray, machine) - t.at(node, endsArray+1, machine)
}
