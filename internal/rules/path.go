package rules

import (
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// A path is the nodes that an agent remembers: a route to follow, or a stack of
// where it has been.
type path struct {
	nodes []*node
	index int // of the current node; -1 while there is none
}

var pathMembers = members[*path]{
	"index": field(func(p *path) starlark.Value { return starlark.MakeInt(p.index) }),
	"edges": field(func(p *path) starlark.Value { return tupleOf(p.edges()) }),
	"current": method("current", func(p *path, c call) (starlark.Value, error) {
		return p.current(), c.unpack()
	}),
	"next": method("next", func(p *path, c call) (starlark.Value, error) {
		p.index = min(p.index+1, len(p.nodes)-1)
		return p.current(), c.unpack()
	}),
	"push": method("push", func(p *path, c call) (starlark.Value, error) {
		var n *node
		if err := c.unpack("node", &n); err != nil {
			return nil, err
		}
		p.nodes, p.index = append(p.nodes, n), len(p.nodes)
		return starlark.None, nil
	}),
	"pop": method("pop", func(p *path, c call) (starlark.Value, error) {
		last := len(p.nodes) - 1
		if last < 0 {
			return nil, errors.New("pop: the path is empty")
		}
		top := p.nodes[last]
		p.nodes, p.index = p.nodes[:last], min(p.index, last-1)
		return top, c.unpack()
	}),
	"increase_edge_weights": reweighing("increase_edge_weights", func(weight, amount float64) float64 { return weight + amount }),
	"scale_edge_weights":    reweighing("scale_edge_weights", func(weight, factor float64) float64 { return weight * factor }),
}

func reweighing(name string, change func(weight, by float64) float64) func(*path) (starlark.Value, error) {
	return method(name, func(p *path, c call) (starlark.Value, error) {
		by := number(1)
		if err := c.unpack("by?", &by); err != nil {
			return nil, err
		}
		for _, e := range p.edges() {
			if err := assign(e.weight(), name, starlark.Float(change(*e.weight(), float64(by))), minWeight); err != nil {
				return nil, err
			}
		}
		return starlark.None, nil
	})
}

func (p *path) current() starlark.Value {
	if p.index < 0 {
		return starlark.None
	}
	return p.nodes[p.index]
}

// after returns the node that comes next for an agent at the given one, or nil.
func (p *path) after(at *node) *node {
	switch {
	case p.index >= 0 && p.nodes[p.index] != at:
		return p.nodes[p.index]
	case p.index+1 < len(p.nodes):
		return p.nodes[p.index+1]
	}
	return nil
}

// edges returns those that join each node to the next, where there is one.
func (p *path) edges() []*edge {
	var edges []*edge
	for i := 1; i < len(p.nodes); i++ {
		if e := p.nodes[i-1].edgeTo(p.nodes[i]); e != nil {
			edges = append(edges, e)
		}
	}
	return edges
}

func (p *path) takes(e *edge) bool {
	for i := 1; i < len(p.nodes); i++ {
		if a, b := p.nodes[i-1], p.nodes[i]; a == e.start && b == e.end || a == e.end && b == e.start {
			return true
		}
	}
	return false
}

func (p *path) String() string                           { return fmt.Sprintf("path%v", p.nodes) }
func (p *path) Type() string                             { return "path" }
func (p *path) Freeze()                                  {}
func (p *path) Truth() starlark.Bool                     { return len(p.nodes) > 0 }
func (p *path) Hash() (uint32, error)                    { return 0, errors.New("unhashable type: path") }
func (p *path) Attr(name string) (starlark.Value, error) { return pathMembers.get(p, name) }
func (p *path) AttrNames() []string                      { return pathMembers.names() }
func (p *path) Len() int                                 { return len(p.nodes) }
func (p *path) Index(i int) starlark.Value               { return p.nodes[i] }
func (p *path) Iterate() starlark.Iterator               { return tupleOf(p.nodes).Iterate() }

// Binary gives "node in path".
func (p *path) Binary(op syntax.Token, operand starlark.Value, side starlark.Side) (starlark.Value, error) {
	if n, isNode := operand.(*node); isNode && op == syntax.IN && side == starlark.Right {
		return starlark.Bool(slices.Contains(p.nodes, n)), nil
	}
	return nil, nil
}
