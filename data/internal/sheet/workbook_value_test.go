package sheet

import (
	"math"
	"testing"
)

type valueCase struct {
	epoch  epoch
	format cellFormat
	stored string
	text   string
	number float64
}

func (c valueCase) check(t *testing.T, got cellValue) {
	t.Helper()
	sameNumber := got.number == c.number || math.IsNaN(got.number) && math.IsNaN(c.number)
	if got.text != c.text || !sameNumber || !got.typed {
		t.Errorf("%s in format %d is %+v, want %q and %v", c.stored, c.format, got, c.text, c.number)
	}
}

func TestStoredNumbers(t *testing.T) {
	nan := math.NaN()
	for _, c := range []valueCase{
		{epoch1900, plainFormat, "1.125", "1.125", 1.125},
		{epoch1900, plainFormat, "1.000", "1", 1},
		{epoch1900, plainFormat, "0.30000000000000004", "0.3", 0.30000000000000004},
		{epoch1900, plainFormat, "1234567890123456", "1234567890123456", 1234567890123456},
		{epoch1900, plainFormat, "1E+300", "1e+300", 1e300},
		{epoch1900, plainFormat, "inf", "inf", nan},
		{epoch1900, plainFormat, "1,5", "1,5", nan},
		{epoch1900, durationFormat, "0", "0:00:00", 0},
		{epoch1900, durationFormat, "0.0034722222", "0:05:00", 0.0034722222},
		{epoch1900, durationFormat, "0.0416666666", "1:00:00", 0.0416666666},
		{epoch1900, durationFormat, "0.00001736111", "0:00:01.5", 0.00001736111},
		{epoch1900, durationFormat, "100.5", "2412:00:00", 100.5},
		{epoch1904, durationFormat, "-1.0625", "-25:30:00", -1.0625},
		{epoch1900, durationOrDateFormat, "31.5", "756:00:00", 31.5},
		{epoch1900, durationOrDateFormat, "45351", "2024-02-29", nan},
		{epoch1900, dateFormat, "1", "1900-01-01", nan},
		{epoch1900, dateFormat, "59", "1900-02-28", nan},
		{epoch1900, dateFormat, "61", "1900-03-01", nan},
		{epoch1900, dateFormat, "45351.5", "2024-02-29 12:00:00", nan},
		{epoch1900, dateTimeFormat, "45350.99999999", "2024-02-29 00:00:00", nan},
		{epoch1904, dateFormat, "0", "1904-01-01", nan},
		{epoch1904, dateFormat, "43889", "2024-02-29", nan},
		{epoch1900, dateFormat, "1e30", "(a date out of range)", nan},
	} {
		c.check(t, c.epoch.numberValue(c.stored, c.format))
	}
}

func TestISOValues(t *testing.T) {
	nan := math.NaN()
	for _, c := range []valueCase{
		{epoch1900, durationFormat, "01:30:00", "1:30:00", 0.0625},
		{epoch1904, plainFormat, "T01:30:00.000Z", "1:30:00", 0.0625},
		{epoch1900, durationFormat, "PT36H0M0.0S", "36:00:00", 1.5},
		{epoch1900, durationFormat, "-P1DT90M", "-25:30:00", -1.0625},
		{epoch1900, durationFormat, "1899-12-30T01:30:00", "1:30:00", 0.0625},
		{epoch1900, durationFormat, "1899-12-31T01:30:00.000Z", "1:30:00", 0.0625},
		{epoch1900, durationFormat, "1900-01-01T12:00:00+02:00", "36:00:00", 1.5},
		{epoch1900, durationFormat, "1900-03-01T00:00:00", "1464:00:00", 61},
		{epoch1904, durationFormat, "1904-01-02T12:00:00", "36:00:00", 1.5},
		{epoch1904, durationFormat, "1899-12-31T01:30:00", "1:30:00", 0.0625},
		{epoch1904, dateFormat, "2024-02-29", "2024-02-29", nan},
		{epoch1900, plainFormat, "2024-02-29T13:04:59.999", "2024-02-29 13:05:00", nan},
		{epoch1900, durationFormat, "P1M", "P1M", nan},
		{epoch1900, durationFormat, "PT", "PT", nan},
	} {
		c.check(t, c.epoch.isoValue(c.stored, c.format))
	}
}
