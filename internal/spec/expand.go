package spec

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"
)

// extent is the size that a document will have once its aliases are expanded.
type extent struct{ nodes, bytes int }

// add counts a value without building it, and returns the first limit passed, if any.
func (e *extent) add(y *yaml.Node, depth int) (excess string) {
	if y.Kind == yaml.AliasNode {
		y = y.Alias
	}
	e.nodes, e.bytes = e.nodes+1, e.bytes+len(y.Value)
	switch {
	case depth > maxDepth:
		return tooDeep
	case e.nodes > maxNodes || e.bytes > maxSpecBytes:
		return tooLarge
	case y.Kind == yaml.MappingNode && len(y.Content) > 2*maxEntries:
		return fmt.Sprintf("the mapping on line %d is over the limit of %d keys", y.Line, maxEntries)
	}
	for _, child := range y.Content {
		if excess := e.add(child, depth+1); excess != "" {
			return excess
		}
	}
	return ""
}

// expander turns the YAML library's nodes into ours.
type expander struct {
	source   origin
	problems *Problems
}

func (e *expander) expand(y *yaml.Node, key string) *node {
	n := &node{at: e.source.onLine(y.Line), anchored: y.Anchor != ""}
	switch y.Kind {
	case yaml.AliasNode:
		return e.expand(y.Alias, key)
	case yaml.SequenceNode:
		n.kind = list
		for _, item := range rejoinItems(y.Content) {
			n.items = append(n.items, e.expand(item, key))
		}
	case yaml.MappingNode:
		n.kind = mapping
		e.expandPairs(n, rejoinPairs(y.Content), key)
	default:
		if tag := y.ShortTag(); tag != "!!null" {
			n.kind, n.text, n.plain = scalar, y.Value, y.Style == 0 && (tag == "!!int" || tag == "!!float" || tag == "!!bool")
		}
	}
	return n
}

func (e *expander) expandPairs(n *node, content []*yaml.Node, parent string) {
	var merged []*node
	lines := map[string]int{}
	for pair := range slices.Chunk(content, 2) {
		name := e.expand(pair[0], parent)
		key := join(parent, name.text)
		value := e.expand(pair[1], key)
		value.at = e.source.onLine(pair[0].Line)
		switch first, repeated := lines[name.text]; {
		case name.kind != scalar:
			e.problems.add(value.at, parent, "%.60s cannot be a key; write a word before the colon", name)
			continue
		case repeated:
			e.problems.add(value.at, key, duplicateKey, first)
			continue
		case pair[0].ShortTag() == "!!merge" && value.kind == list:
			merged = value.items
		case pair[0].ShortTag() == "!!merge":
			merged = []*node{value}
		default:
			n.append(name.text, value)
		}
		lines[name.text] = pair[0].Line
	}
	for _, from := range merged {
		if from.kind != mapping {
			e.problems.add(e.source.onLine(lines["<<"]), join(parent, "<<"), "only keys can be merged, not %.60s; write <<: *name, or <<: [*one, *other]", from)
		}
		for i, name := range from.keys {
			if _, has := lines[name]; !has {
				lines[name] = from.items[i].at.line
				n.append(name, from.items[i])
			}
		}
	}
	if len(n.keys) > maxEntries {
		e.problems.add(n.at, parent, "merging makes this over the limit of %d keys", maxEntries)
		n.keys, n.items = nil, nil
	}
}

const duplicateKey = "this duplicate key is also on line %d; keep one"

// Inside brackets, YAML splits 0,25 at its comma. These functions put such a
// number together again, so that it is refused like any other decimal comma.

var wholeNumber = regexp.MustCompile(`^[-+]?\d+$`)

// touching reports whether only a comma stands between two whole numbers.
func touching(a, b *yaml.Node) bool {
	return a.Line == b.Line && b.Column == a.Column+len(a.Value)+1 && a.Style|b.Style == 0 &&
		wholeNumber.MatchString(a.Value) && wholeNumber.MatchString("+"+b.Value)
}

func rejoin(a, b *yaml.Node) *yaml.Node {
	return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: a.Value + "," + b.Value, Line: a.Line}
}

// rejoinItems leaves [10,20] and [1,2,3] alone. The signs of a decimal comma
// are a space after other commas, as in [0,5, 1], or a leading zero, as in [0,05].
func rejoinItems(items []*yaml.Node) []*yaml.Node {
	spaced := false
	for i := 1; i < len(items); i++ {
		a, b := items[i-1], items[i]
		if strings.Contains(a.Value+b.Value, ".") {
			return items
		}
		spaced = spaced || a.Line == b.Line && b.Column > a.Column+len(a.Value)+1
	}
	var joined []*yaml.Node
	for i := 0; i < len(items); i++ {
		item := items[i]
		if i+1 < len(items) && touching(item, items[i+1]) {
			next := items[i+1]
			alone := (i == 0 || !touching(items[i-1], item)) && (i+2 == len(items) || !touching(next, items[i+2]))
			if spaced && alone || len(next.Value) > 1 && next.Value[0] == '0' {
				item, i = rejoin(item, next), i+1
			}
		}
		joined = append(joined, item)
	}
	return joined
}

// rejoinPairs mends {radius: 0,25}, which YAML reads as having a key 25.
func rejoinPairs(content []*yaml.Node) []*yaml.Node {
	var joined []*yaml.Node
	for pair := range slices.Chunk(content, 2) {
		if last := len(joined) - 1; last > 0 && touching(joined[last], pair[0]) && pair[1].ShortTag() == "!!null" {
			joined[last] = rejoin(joined[last], pair[0])
		} else {
			joined = append(joined, pair...)
		}
	}
	return joined
}
