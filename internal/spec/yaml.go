package spec

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"

	"gopkg.in/yaml.v3"

	"flockbench/internal/textfile"
)

// Limits on a spec's text, far above real use.
const (
	maxDepth = 64
	maxNodes = 2_000_000 // with aliases expanded
)

var yamlErrorLine = regexp.MustCompile(`^yaml: (?:line (\d+): )?(.*)`)

// parse reads YAML. It returns nil if the text is too broken to check further.
func parse(data []byte, at origin, problems *Problems) *node {
	text, err := textfile.Decode(data)
	if err != nil {
		problems.add(at, "", "%v", err)
		return nil
	}
	var document yaml.Node
	if err := yaml.Unmarshal(text, &document); err != nil {
		message := err.Error()
		if parts := yamlErrorLine.FindStringSubmatch(message); parts != nil {
			at.line, _ = strconv.Atoi(parts[1]) // no number leaves the line unknown
			message = parts[2]
		}
		problems.add(at, "", "this is not valid YAML: %s", message)
		return nil
	}
	if len(document.Content) == 0 {
		return &node{at: at}
	}
	e := expander{source: at, problems: problems}
	root := e.expand(document.Content[0], "", 0)
	if e.tooLarge {
		problems.add(at, "", "the spec nests deeper than %d levels or expands to over %d values; check its aliases", maxDepth, maxNodes)
		return nil
	}
	return root
}

type expander struct {
	source   origin
	problems *Problems
	nodes    int
	tooLarge bool
}

func (e *expander) expand(y *yaml.Node, key string, depth int) *node {
	n := &node{at: e.source}
	if e.source.layer == fromFile {
		n.at.line = y.Line
	}
	e.nodes++
	if e.tooLarge = e.tooLarge || depth > maxDepth || e.nodes > maxNodes; e.tooLarge {
		return n
	}
	switch y.Kind {
	case yaml.AliasNode:
		return e.expand(y.Alias, key, depth+1)
	case yaml.SequenceNode:
		n.kind = list
		for _, item := range y.Content {
			n.items = append(n.items, e.expand(item, key, depth+1))
		}
	case yaml.MappingNode:
		n.kind = mapping
		e.expandPairs(n, y.Content, key, depth)
	default:
		if tag := y.ShortTag(); tag != "!!null" {
			n.kind, n.text, n.plain = scalar, y.Value, tag == "!!int" || tag == "!!float" || tag == "!!bool"
		}
	}
	return n
}

func (e *expander) expandPairs(n *node, content []*yaml.Node, parent string, depth int) {
	var merged []*node
	for pair := range slices.Chunk(content, 2) {
		name := pair[0].Value
		value := e.expand(pair[1], join(parent, name), depth+1)
		if value.at.line > 0 {
			value.at.line = pair[0].Line
		}
		switch first := n.get(name); {
		case pair[0].ShortTag() == "!!merge" && value.kind == list:
			merged = append(merged, value.items...)
		case pair[0].ShortTag() == "!!merge":
			merged = append(merged, value)
		case first != nil:
			e.problems.add(value.at, join(parent, name), "this duplicate key is also on line %d; keep one", first.at.line)
		default:
			n.put(name, value)
		}
	}
	for _, from := range merged {
		for i, name := range from.keys {
			if n.get(name) == nil {
				n.put(name, from.items[i])
			}
		}
	}
}

// marshal writes a tree as YAML, with short lists on one line.
func marshal(n *node) ([]byte, error) {
	var text bytes.Buffer
	encoder := yaml.NewEncoder(&text)
	encoder.SetIndent(2)
	if err := encoder.Encode(n.toYAML()); err != nil {
		return nil, err
	}
	err := encoder.Close()
	return text.Bytes(), err
}

func (n *node) toYAML() *yaml.Node {
	switch {
	case n.kind == null:
		return &yaml.Node{Kind: yaml.ScalarNode, Value: "null"}
	case n.kind == scalar && n.plain:
		return &yaml.Node{Kind: yaml.ScalarNode, Value: n.text}
	case n.kind == scalar:
		return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: n.text}
	case n.kind == mapping:
		y := &yaml.Node{Kind: yaml.MappingNode}
		for i, key := range n.keys {
			y.Content = append(y.Content, &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: key}, n.items[i].toYAML())
		}
		return y
	}
	y := &yaml.Node{Kind: yaml.SequenceNode, Style: yaml.FlowStyle}
	for _, item := range n.items {
		if y.Content = append(y.Content, item.toYAML()); item.kind == mapping {
			y.Style = 0
		}
	}
	return y
}
