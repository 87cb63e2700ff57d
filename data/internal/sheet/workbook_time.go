package sheet

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

const secondsPerDay = 24 * 60 * 60

// durationValue writes days as h:mm:ss, to the millisecond as Excel does.
func durationValue(days float64) cellValue {
	const perHour = 3_600_000
	milliseconds := math.Round(math.Abs(days) * secondsPerDay * 1000)
	rest := int(math.Mod(milliseconds, perHour))
	text := fmt.Sprintf("%.0f:%02d:%02d", math.Floor(milliseconds/perHour), rest/60_000, rest/1000%60)
	if rest%1000 != 0 {
		text += strings.TrimRight(fmt.Sprintf(".%03d", rest%1000), "0")
	}
	if days < 0 && milliseconds > 0 {
		text = "-" + text
	}
	return cellValue{text: text, number: days, typed: true}
}

// epoch is the moment, in Unix seconds, from which a workbook counts its days.
type epoch int64

const (
	epoch1900 epoch = -25569 * secondsPerDay // 30 December 1899
	epoch1904 epoch = -24107 * secondsPerDay // 1 January 1904

	// leapDay1900 is a 29 February that only Excel has, so the days before it are off by one.
	leapDay1900 = 60
)

func (e epoch) dateValue(days float64, format cellFormat) cellValue {
	const year10000 = 2_958_466
	if math.Abs(days) >= year10000 {
		return nonNumber("(a date out of range)")
	}
	if e == epoch1900 && days >= 0 && days < leapDay1900 {
		days++
	}
	return momentValue(time.Unix(int64(e)+int64(math.Round(days*secondsPerDay)), 0).UTC(), format)
}

func momentValue(moment time.Time, format cellFormat) cellValue {
	text := moment.Format(time.DateTime)
	if format != dateTimeFormat {
		text = strings.TrimSuffix(text, " 00:00:00")
	}
	return nonNumber(text)
}

// days returns the number that the workbook would store for a moment.
func (e epoch) days(moment time.Time) float64 {
	_, offset := moment.Zone()
	seconds := moment.Unix() + int64(offset) - int64(e)
	// Writers put a bare time on 30 or on 31 December 1899; both are day 0.
	if e == epoch1900 && seconds >= secondsPerDay && seconds < (leapDay1900+1)*secondsPerDay {
		seconds -= secondsPerDay
	}
	return (float64(seconds) + float64(moment.Nanosecond())/1e9) / secondsPerDay
}

var (
	isoPeriod = regexp.MustCompile(`^(-?)P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$`)
	isoClock  = regexp.MustCompile(`^(-?)T?()(\d+):(\d\d)(?::(\d\d(?:\.\d+)?))?Z?$`)
	isoDates  = []string{time.DateOnly, time.RFC3339, "2006-01-02T15:04:05", "2006-01-02T15:04", time.DateTime}
)

// isoValue reads a cell that holds its date, time or duration in ISO 8601.
func (e epoch) isoValue(stored string, format cellFormat) cellValue {
	if days, ok := isoDuration(stored); ok {
		return durationValue(days)
	}
	for _, layout := range isoDates {
		moment, err := time.Parse(layout, stored)
		if err != nil {
			continue
		}
		days := e.days(moment)
		if e == epoch1904 && moment.Year() == 1899 {
			days = epoch1900.days(moment)
		}
		if format.isDuration(days) {
			return durationValue(days)
		}
		return momentValue(moment.Round(time.Second), format)
	}
	return nonNumber(stored)
}

func isoDuration(stored string) (days float64, ok bool) {
	match := isoClock.FindStringSubmatch(stored)
	if match == nil {
		match = isoPeriod.FindStringSubmatch(stored)
	}
	if match == nil || strings.Join(match[2:], "") == "" {
		return 0, false
	}
	seconds := 0.0
	for i, unit := range []float64{secondsPerDay, 3600, 60, 1} {
		count, _ := strconv.ParseFloat(match[i+2], 64) // an absent unit is 0
		seconds += count * unit
	}
	if match[1] == "-" {
		seconds = -seconds
	}
	return seconds / secondsPerDay, !math.IsInf(seconds, 0)
}
