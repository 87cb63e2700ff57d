package instances

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"

	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// identified gives a flowshop its digests. One that equals a benchmark gets its bounds, and Taillard's its name too.
func identified(name, family string, shop *flowshop.Instance) *Instance {
	in := &Instance{Instance: shop, Name: name, OwnName: name, Family: family}
	in.TimesDigest = digestOf(appendMatrix(nil, shop, MachineRows, appendWhole))
	in.SetupsDigest, in.DueDigest = setupsDigest(shop), dueDigest(shop)
	in.Digest = in.TimesDigest
	if shop.HasSetups() {
		in.Digest = digestOf([]byte(in.TimesDigest + "\n" + in.SetupsDigest + "\n"))
	}
	published, isTaillard := benchmarkOf(in.Digest)
	in.Known = published.known
	if isTaillard {
		in.Name, in.Family = published.name, uniform
	} else {
		in.SameAs = published.name
	}
	return in
}

// benchmarkOf returns the zero value for a digest that is no benchmark's.
func benchmarkOf(digest string) (published benchmark, isTaillard bool) {
	for _, b := range taillard() {
		if b.digest == digest {
			return b, true
		}
	}
	if b, found := vrf()[digest]; found {
		return b, false
	}
	return variants().withSetups[digest[:min(len(digest), shortDigest)]], false
}

func digestOf(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}

func setupsDigest(shop *flowshop.Instance) string {
	if !shop.HasSetups() {
		return ""
	}
	hash := sha256.New()
	var matrix []byte
	for k := range shop.Machines() {
		matrix = appendSetups(matrix[:0], shop, k, appendWhole)
		hash.Write(matrix)
	}
	return hex.EncodeToString(hash.Sum(nil))
}

// dueDigest is the same without weights as with weights of 1, since the problems are.
func dueDigest(shop *flowshop.Instance) string {
	if shop.DueDates() == nil {
		return ""
	}
	var lines []byte
	for job, due := range shop.DueDates() {
		lines = fmt.Appendf(lines, "%d %d\n", due, weightOf(shop, job))
	}
	return digestOf(lines)
}

func weightOf(shop *flowshop.Instance, job int) int {
	if shop.Weights() == nil {
		return 1
	}
	return shop.Weights()[job]
}

// Under returns the instance under a constraint, with what is Known of that problem alone. Its names and digests stay.
func (in *Instance) Under(c flowshop.Constraint) (*Instance, error) {
	if c == in.Constraint() {
		return in, nil
	}
	shop, err := in.Instance.Under(c)
	if err != nil {
		return nil, err
	}
	constrained := *in
	constrained.Instance = shop
	published, _ := benchmarkOf(in.Digest)
	constrained.Known = published.known
	if c != flowshop.None {
		constrained.Known = Known{MakespanBest: variants().constrained[c][published.name]}
	}
	return &constrained, nil
}
