package plan

import (
	"fmt"
	"strings"

	"github.com/bigvalley/bigvalley/experiments/internal/compare"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

const variantFactor = compare.VariantFactor

// Level returns a case's level of a factor, or "" where the factor does not apply.
func Level(c *kind.Case, factor string) string {
	if value, swept := c.Levels[factor]; swept {
		return kind.Format(value)
	} else if factor == variantFactor {
		return c.Variant
	}
	return ""
}

// Setting says how a case differs from the others of its instance.
func (p *Plan) Setting(c *kind.Case) string {
	var parts []string
	for _, factor := range p.Factors {
		value := Level(c, factor)
		if _, isName := c.Levels[factor].(string); value != "" && !isName && factor != variantFactor {
			value = factor + "=" + value
		}
		if value != "" {
			parts = append(parts, value)
		}
	}
	return strings.Join(parts, ", ")
}

// Label names a case in a message.
func (p *Plan) Label(c *kind.Case) string {
	label := c.Instance.Name
	if setting := p.Setting(c); setting != "" {
		label += " (" + setting + ")"
	}
	if c.Replicate > 0 && p.Study.Replicates > 1 {
		label += fmt.Sprintf(", replicate %d", c.Replicate)
	}
	return label
}
