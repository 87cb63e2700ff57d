package tables

import (
	"encoding/base64"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/apache/arrow/go/v17/arrow"
)

// The rules by which the values of both formats become cells.

var (
	errNullItem  = errors.New("its list has a missing item; fill it in or drop the row")
	errLargeItem = errors.New("its list has an item that does not fit in 32 bits")
	errLongList  = fmt.Errorf("its list has more than the limit of %d items", mostItems)
)

// mostItems is far more than an order has, and keeps a few bytes from unpacking to gigabytes.
const mostItems = 1_000_000

// fillColumn appends the cells of a batch, and names the one that fails by its row in the file.
func fillColumn(to *column, ahead int64, rows int, appendCell func(row int) error) error {
	for row := range rows {
		err := guarded(func() error { return appendCell(row) })
		if err == nil {
			continue
		}
		if !errors.Is(err, errNullItem) && !errors.Is(err, errLargeItem) && !errors.Is(err, errLongList) {
			err = damaged(err)
		}
		return fmt.Errorf("column %q, row %d: %w", to.Name, ahead+int64(row)+1, err)
	}
	return nil
}

func fitsItem(number int64) bool { return number == int64(int32(number)) }

// endList makes a cell of the items that were added since the last.
func (c *column) endList(valid bool) {
	c.Ints = append(c.Ints, len(c.Items))
	c.Valid = append(c.Valid, valid)
}

// unsignedCell is null for a number too large for an int.
func unsignedCell(number uint64) any {
	if number > math.MaxInt {
		return nil
	}
	return int(number)
}

// durationCell writes a count of units as h:mm:ss, with any fraction of a second.
func durationCell(count int64, unit arrow.TimeUnit) string {
	perSecond, sign := int64(time.Second/unit.Multiplier()), ""
	seconds, rest := count/perSecond, count%perSecond
	if count < 0 {
		sign, seconds, rest = "-", -seconds, -rest
	}
	fraction := strings.TrimRight(fmt.Sprintf(".%09d", rest*int64(unit.Multiplier())), "0")
	return fmt.Sprintf("%s%d:%02d:%02d%s", sign, seconds/3600, seconds/60%60, seconds%60, strings.TrimSuffix(fraction, "."))
}

// widen keeps 0.1 from becoming 0.10000000149.
func widen(number float32) float64 {
	wide, _ := strconv.ParseFloat(strconv.FormatFloat(float64(number), 'g', -1, 32), 64)
	return wide
}

// bytesCell takes bytes for text if they can be, since not every writer marks its text.
func bytesCell(content []byte) string {
	if utf8.Valid(content) {
		return string(content)
	}
	return base64.StdEncoding.EncodeToString(content)
}
