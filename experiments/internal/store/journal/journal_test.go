package journal

import (
	"bytes"
	"errors"
	"os"
	"slices"
	"testing"
)

// Whatever byte is flipped and wherever the file ends, a record is either whole or missing.
func TestDamageCostsOnlyTheRecordThatItHits(t *testing.T) {
	folder := t.TempDir()
	payload := func(i int) []byte { return bytes.Repeat([]byte{byte(i)}, 20) }
	j, _ := Open(folder)
	for i := range 3 {
		if err := j.Append(Key{byte(i)}, Done, payload(i)); err != nil {
			t.Fatal(err)
		}
	}
	path := j.own.Name()
	whole, err := os.ReadFile(path)
	if err := errors.Join(err, j.Close()); err != nil {
		t.Fatal(err)
	}
	for at := range whole {
		flipped := slices.Clone(whole)
		flipped[at] ^= 0x40
		for _, content := range [][]byte{flipped, whole[:at]} {
			if err := os.WriteFile(path, content, 0o600); err != nil {
				t.Fatal(err)
			}
			j, err := Open(folder)
			if err != nil || len(content) == at && j.Damaged() > 0 ||
				at < len(whole)*2/3 && len(content) > at && j.Damaged() == 0 {
				t.Fatalf("byte %d of %d: %v, %d damaged", at, len(content), err, j.Damaged())
			}
			for i := range 3 {
				hit := at * 3 / len(whole)
				lost := i == hit || i > hit && len(content) == at
				if got, _ := j.Read(Key{byte(i)}); (j.State(Key{byte(i)}) == Missing) != lost ||
					!lost && !bytes.Equal(got, payload(i)) {
					t.Fatalf("byte %d of %d: record %d reads %v", at, len(content), i, got)
				}
			}
		}
	}
}

func TestAResultOutranksAFailure(t *testing.T) {
	j, _ := Open(t.TempDir())
	for _, state := range []State{Failed, Done, Failed} {
		if err := j.Append(Key{}, state, []byte{byte(state)}); err != nil {
			t.Fatal(err)
		}
	}
	if payload, err := j.Read(Key{}); errors.Join(err, j.Close()) != nil || j.State(Key{}) != Done || payload[0] != byte(Done) {
		t.Errorf("state %d, payload %v, %v", j.State(Key{}), payload, err)
	}
}
