package instances

import "testing"

func TestAUnitWritesValuesMeansAndItsTick(t *testing.T) {
	for _, c := range []struct {
		unit              Unit
		value             int
		whole, mean, tick string // the mean is the value and a quarter, to two decimals
	}{
		{Unit{}, 1234567890123, "1234567890123", "1234567890123.25", ""},
		{Unit{Scale: 100}, 42250, "422.5", "422.5025", ""},
		{Unit{Scale: 0.001, Given: true}, 42, "42000", "42250", ""},
		{Unit{Scale: 24, Given: true, Clock: true}, 7, "7:00", "7:15:00", "hour"},
		{Unit{Scale: 1440, Clock: true}, -422, "-7:02", "-7:01:45.0", "minute"},
		{Unit{Scale: 86400, Clock: true}, 3600, "1:00:00", "1:00:00.25", "second"},
		{Unit{Scale: 864000, Clock: true}, 605, "0:01:00.5", "0:01:00.525", "0.1 seconds"},
	} {
		got := [...]string{c.unit.Format(c.value), c.unit.FormatMean(float64(c.value)+0.25, 2), c.unit.Tick()}
		if got != [...]string{c.whole, c.mean, c.tick} {
			t.Errorf("%+v: %q", c.unit, got)
		}
	}
}

func TestScaledHasNoRoundingError(t *testing.T) {
	if got := (Unit{Scale: 10}).Scaled(0.3); got != 3 {
		t.Error(got)
	}
}
