package tables

import (
	"github.com/apache/arrow/go/v17/parquet"
	"github.com/apache/arrow/go/v17/parquet/schema"
)

// shape puts the cells of a Parquet column, or of a part of one, together from its leaves.
// It is a list if it has an item, a struct if it has members, and otherwise one leaf.
type shape struct {
	name    string
	depth   // below this definition level it is null
	item    *shape
	members []*shape
	leaves  []*leaf
}

// depth counts the nodes above and at a place that may be missing, and those that repeat.
type depth struct{ definition, repetition int }

func (d depth) optional() depth { return depth{d.definition + 1, d.repetition} }
func (d depth) repeated() depth { return depth{d.definition + 1, d.repetition + 1} }

// shaper numbers the leaves as it meets them.
type shaper struct {
	schema *schema.Schema
	leaves []*leaf
}

func shapesOf(file *schema.Schema) []*shape {
	s := shaper{schema: file}
	return s.members(file.Root(), depth{})
}

func (s *shaper) members(group *schema.GroupNode, at depth) []*shape {
	members := make([]*shape, group.NumFields())
	for i := range members {
		members[i] = s.field(group.Field(i), at)
	}
	return members
}

func (s *shaper) field(node schema.Node, at depth) *shape {
	switch node.RepetitionType() {
	case parquet.Repetitions.Repeated:
		item := s.content(node, at.repeated())
		return &shape{name: node.Name(), depth: at, item: item, leaves: item.leaves}
	case parquet.Repetitions.Optional:
		return s.content(node, at.optional())
	}
	return s.content(node, at)
}

func (s *shaper) content(node schema.Node, at depth) *shape {
	made, first := &shape{name: node.Name(), depth: at}, len(s.leaves)
	switch group, isGroup := node.(*schema.GroupNode); {
	case !isGroup:
		s.leaves = append(s.leaves, newLeaf(s.schema.Column(first), first))
	case wrapsList(group):
		made.item = s.item(group, at.repeated())
	default:
		made.members = s.members(group, at)
	}
	made.leaves = s.leaves[first:]
	return made
}

func wrapsList(group *schema.GroupNode) bool {
	return group.LogicalType().IsNested() && group.NumFields() == 1 &&
		group.Field(0).RepetitionType() == parquet.Repetitions.Repeated
}

// item follows the format's rules for old lists, in which the repeated node is itself the item.
func (s *shaper) item(list *schema.GroupNode, at depth) *shape {
	middle, isGroup := list.Field(0).(*schema.GroupNode)
	if isGroup && middle.NumFields() == 1 && middle.Name() != "array" && middle.Name() != list.Name()+"_tuple" {
		return s.field(middle.Field(0), at)
	}
	return s.content(list.Field(0), at)
}

func (s *shape) isLeaf() bool { return s.item == nil && s.members == nil }

func (s *shape) ownType(footer *footer) Type {
	switch {
	case s.isLeaf():
		return s.leaves[0].own
	case s.item != nil && s.item.isLeaf() && s.leaves[0].own == Int && !footer.exceedsItems(s.leaves[0]):
		return List
	}
	return Text
}
