package kind

// Evidence says how much a case adds to a comparison. The zero value is one independent observation.
type Evidence struct {
	// Runs is its number of observations, if each run is one.
	Runs int
	// Copied says that every replicate repeats the first, and Fixed that every run does so too.
	Copied, Fixed bool
	// Part tells apart cases that read different runs from one file.
	Part string
}

// EvidenceOf returns that of a case.
func (e *Experiment) EvidenceOf(c *Case) Evidence {
	if e.Evidence == nil {
		return Evidence{}
	}
	return e.Evidence(c)
}

// Stream is the same for cases whose runs draw the same random numbers, and so are not independent.
func (c *Case) Stream() Key { return c.stream }
