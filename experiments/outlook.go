package experiments

// Outlook says, before any work, which verdicts a study that sweeps is too small for, and what would do.
func (p *Plan) Outlook() []string { return p.plan.Outlook() }

// IsDeterministic reports whether the study's results are the same for any seed.
func (p *Plan) IsDeterministic() bool { return p.plan.IsDeterministic() }
