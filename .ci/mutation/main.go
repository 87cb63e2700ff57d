// Command mutation puts seeded one-line bugs into the source, and counts how many
// the tests catch. It changes no file. Run it from the module's root:
//
//	go run ./.ci/mutation -seed 1 -count 30 experiments analysis plots solver
package main

import (
	"flag"
	"fmt"
	"hash/fnv"
	"log"
	"math/rand/v2"
	"os"
)

func main() {
	seed := flag.Uint64("seed", 1, "chooses the mutants")
	count := flag.Int("count", 30, "the mutants that compile, for each folder")
	alone := flag.Bool("alone", false, "run only the tests of a mutant's own package")
	only := flag.String("only", "", "try only the mutants whose place, as printed, matches this regular expression")
	flag.Parse()
	log.SetFlags(0)
	scratch, err := os.MkdirTemp("", "mutation")
	if err != nil {
		log.Fatal(err)
	}
	t, err := newTrial(scratch, *alone, *only)
	for i := 0; i < flag.NArg() && err == nil; i++ {
		err = tryFolder(t, flag.Arg(i), *seed, *count)
	}
	_ = os.RemoveAll(scratch)
	if err != nil {
		log.Fatal(err)
	}
}

func tryFolder(t *trial, folder string, seed uint64, count int) error {
	mutants, err := mutantsUnder(folder)
	if err != nil {
		return err
	}
	name := fnv.New64a()
	name.Write([]byte(folder))
	rand.New(rand.NewPCG(seed, name.Sum64())).Shuffle(len(mutants), func(a, b int) { mutants[a], mutants[b] = mutants[b], mutants[a] })
	outcomes := map[outcome]int{}
	for _, m := range mutants {
		if outcomes[caught]+outcomes[hung]+outcomes[survived] == count {
			break
		}
		result, err := t.try(m)
		if err != nil {
			return err
		}
		outcomes[result]++
		if result != skipped {
			_, _ = fmt.Fprintf(os.Stdout, "%-8s %s\n", result, m)
		}
	}
	_, err = fmt.Fprintf(os.Stdout, "%s: %d caught, %d hung, %d survived\n", folder, outcomes[caught], outcomes[hung], outcomes[survived])
	return err
}
