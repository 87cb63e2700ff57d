package flowshop

// NoIdle keeps a machine busy from its first job to its last. It starts as late as that requires.
// Whether a setup would count as idle is not settled.
const NoIdle Constraint = "no-idle"

func init() { rules[NoIdle] = &rule{advance: advanceWithoutIdling, settle: closeGaps, isGapless: true} }

// advanceWithoutIdling postpones each machine by as much as the one before it, or more.
func advanceWithoutIdling(free, times, _ []int) {
	postponed, end := 0, 0
	for k, time := range times {
		postponed = max(postponed, end-free[k])
		end = free[k] + postponed + time
		free[k] = end
	}
}

// closeGaps moves every operation up to the next one on its machine.
func closeGaps(s Schedule) {
	for i := len(s.End) - 2; i >= 0; i-- {
		for k, next := range s.Start[i+1] {
			s.Start[i][k] += next - s.End[i][k]
			s.End[i][k] = next
			s.Leave[i][k] = next
		}
	}
}
