package spec

import (
	"slices"
	"strconv"
	"strings"
)

type nodeKind int

const (
	null nodeKind = iota
	scalar
	list
	mapping
)

// node is a YAML value with its aliases and merge keys expanded. Overrides copy
// the nodes that they change, so trees may share their branches.
type node struct {
	kind  nodeKind
	text  string   // of a scalar
	plain bool     // the scalar is a number or a boolean, and is written unquoted
	keys  []string // of a mapping, beside items
	items []*node
	at    origin
}

func (n *node) get(key string) *node {
	if i := slices.Index(n.keys, key); i >= 0 {
		return n.items[i]
	}
	return nil
}

// put changes n in place, so it is only for nodes under construction.
func (n *node) put(key string, value *node) {
	if i := slices.Index(n.keys, key); i >= 0 {
		n.items[i] = value
		return
	}
	n.keys, n.items = append(n.keys, key), append(n.items, value)
}

func (n *node) clone() *node {
	c := *n
	c.keys, c.items = slices.Clone(n.keys), slices.Clone(n.items)
	return &c
}

func (n *node) without(keys ...string) *node {
	c := &node{kind: mapping, at: n.at}
	for i, key := range n.keys {
		if !slices.Contains(keys, key) {
			c.put(key, n.items[i])
		}
	}
	return c
}

// with returns n with the value at a dotted key replaced.
func (n *node) with(key string, value *node) *node {
	head, rest, deeper := strings.Cut(key, ".")
	replace := func(old *node) *node {
		if deeper {
			return old.with(rest, value)
		}
		return value
	}
	if i, ok := n.itemNumber(head); ok {
		c := n.clone()
		c.items[i] = replace(c.items[i])
		return c
	}
	c := &node{kind: mapping, at: value.at}
	if n != nil && n.kind == mapping {
		c = n.clone()
	}
	c.put(head, replace(c.get(head)))
	return c
}

func (n *node) itemNumber(key string) (int, bool) {
	if n == nil || n.kind != list {
		return 0, false
	}
	i, err := strconv.Atoi(key)
	return i, err == nil && i >= 0 && i < len(n.items)
}

// locate returns where a dotted key was written, or else its nearest parent.
func (n *node) locate(key string) origin {
	for part := range strings.SplitSeq(key, ".") {
		if i, ok := n.itemNumber(part); ok {
			n = n.items[i]
		} else if child := n.get(part); child != nil {
			n = child
		}
	}
	return n.at
}

// inLayer returns n as a value that the given layer supplies.
func (n *node) inLayer(l layer) *node {
	c := n.clone()
	c.at.layer = l
	for i, item := range c.items {
		c.items[i] = item.inLayer(l)
	}
	return c
}

// String returns the value on one line, as a table cell or a message shows it.
func (n *node) String() string {
	parts := make([]string, len(n.items))
	for i, item := range n.items {
		if parts[i] = item.String(); n.kind == mapping {
			parts[i] = n.keys[i] + ": " + parts[i]
		}
	}
	switch n.kind {
	case null:
		return "null"
	case list:
		return "[" + strings.Join(parts, ", ") + "]"
	case mapping:
		return "{" + strings.Join(parts, ", ") + "}"
	default:
		return n.text
	}
}

// under reports whether key is parent, or lies inside it.
func under(key, parent string) bool {
	return key == parent || strings.HasPrefix(key, parent+".")
}

func join(parent, key string) string {
	if parent == "" {
		return key
	}
	return parent + "." + key
}
