package instances

import (
	"slices"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
)

func TestTheScaleIsFoundAndUndoneForPeople(t *testing.T) {
	for _, c := range []struct {
		rows     string
		scale    float64
		times    []int32
		makespan string
		own      float64
	}{
		{"A,3,4\nB,5,1\n", 1, []int32{3, 4, 5, 1}, "9", 9},
		{"A,3.5,4\nB,5.25,1\n", 100, []int32{350, 400, 525, 100}, "9.75", 9.75},
		{"A,0.1,0.2\nB,0.7,0.1\n", 10, []int32{1, 2, 7, 1}, "0.9", 0.9},
		{"A,0.333333333333,1\nB,2,0.5\n", 60, []int32{20, 60, 120, 30}, "2.83333333333", 170.0 / 60},
		{"A,1:30,0:45\nB,25:00,0:15\n", 1440, []int32{90, 45, 1500, 15}, "26:45", 26.75},
		{"A,1 day 1:30,0:45\nB,2 days 00:00:00,0:15\n", 1440, []int32{1530, 45, 2880, 15}, "73:45", 73.75},
		{"A,0:01:30,0:00:45\nB,0:02:00,0:00:06\n", 86400, []int32{90, 45, 120, 6}, "0:03:36", 0.06},
	} {
		found, err := load("job,M1,M2\n"+c.rows, Options{})
		if err != nil {
			t.Errorf("%q: %v", c.rows, err)
			continue
		}
		in := found[0]
		makespan := in.Value(flowshop.Makespan, perm.Identity(2))
		if in.Unit.Factor() != c.scale || !slices.Equal(in.FlatTimes(), c.times) || in.Unit.Format(makespan) != c.makespan ||
			in.Unit.Own(float64(makespan)) != c.own {
			t.Errorf("%q: %+v, %v, makespan %s", c.rows, in.Unit, in.FlatTimes(), in.Unit.Format(makespan))
		}
		var written strings.Builder
		_ = in.Write(&written, "csv")
		if again, err := load(written.String(), Options{}); err != nil || again[0].Digest != in.Digest || again[0].Unit != in.Unit {
			t.Errorf("%q does not survive being written: %s, %v", c.rows, written.String(), err)
		}
	}
}

func TestAGivenScaleIsKeptInWhatProgramsRead(t *testing.T) {
	found, err := load("job,M1,M2\nA,3.5,4\n", Options{Scale: 100})
	if err != nil {
		t.Fatal(err)
	}
	var written strings.Builder
	_ = found[0].Write(&written, "csv")
	if unit := found[0].Unit; unit.Format(750) != "7.5" || !strings.Contains(written.String(), "A,350,400") {
		t.Errorf("%+v: %s", unit, written.String())
	}
	if _, err := load("job,M1,M2\nA,3.25,4\n", Options{Scale: 10}); err == nil || !strings.Contains(err.Error(), "line 2: column 2: the time 3.25 is still fractional") {
		t.Error(err)
	}
}

func TestTimesThatMustBeRoundedSaySo(t *testing.T) {
	found, err := load("job,M1,M2\nA,3.14159265,400\nB,2.71828183,1\n", Options{})
	if err != nil || found[0].Unit.Scale != 1000 || found[0].LeftOut == "" || !slices.ContainsFunc(found[0].Source.Notes, isWarning) {
		t.Errorf("%+v, %v", found, err)
	}
}
