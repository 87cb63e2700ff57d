package store

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/experiments/internal/spec"
)

const (
	resultsFolder = "results"
	suffixLength  = 8
)

// DefaultFolder returns a folder under results/ that is named after the study
// and its settings. A study file keeps its folder for as long as it only grows.
func (program Program) DefaultFolder(p *plan.Plan) string {
	prefix := folderPrefix(p)
	var candidates []string
	for defaults := spec.CurrentDefaults; defaults >= spec.FirstDefaults; defaults-- {
		suffix := folderSuffix(signatureWith(p, p.ArmsUnder(defaults)), p.Experiment)
		candidates = append(candidates, filepath.Join(resultsFolder, prefix+suffix))
	}
	if p.Study.File != "" {
		entries, _ := os.ReadDir(resultsFolder) // none is as good as empty
		for _, entry := range entries {
			if suffix, found := strings.CutPrefix(entry.Name(), prefix); found && len(suffix) == suffixLength {
				candidates = append(candidates, filepath.Join(resultsFolder, entry.Name()))
			}
		}
	}
	for _, path := range candidates {
		if program.At(path).isExtendedBy(p) {
			return path
		}
	}
	return candidates[0]
}

func folderPrefix(p *plan.Plan) string {
	name := p.Study.Name
	if isUnnamed := p.Study.File == "" && name == p.Experiment.Name; isUnnamed {
		name += "-" + p.Instances[0].Name
		if others := len(p.Instances) - 1; others > 0 {
			name += fmt.Sprintf("-and-%d", others)
		}
	}
	return text.FileName(name) + "-"
}

// folderSuffix leaves out the later parameters that are not used, so that a study has the name that the first release gave it.
func folderSuffix(s signature, e *kind.Experiment) string {
	for axis, value := range s.implied(e) {
		if slices.Equal(s[axis], []string{value}) {
			delete(s, axis)
		}
	}
	sum := sha256.Sum256(fmt.Append(nil, map[string][]string(s)))
	return hex.EncodeToString(sum[:])[:suffixLength]
}

func (f Folder) isExtendedBy(p *plan.Plan) bool {
	m, err := f.readManifest()
	if err != nil {
		return false
	}
	conflicts, dropped := m.Signature.change(signatureWith(p, p.ArmsUnder(m.Defaults)), p.Experiment)
	return len(conflicts) == 0 && !dropped
}
