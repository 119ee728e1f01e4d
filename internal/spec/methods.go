package spec

import (
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// A Method is one column of a comparison: a built-in method, perhaps under
// another name and with its own values for some keys.
type Method struct {
	Name string `key:"name,optional" short:"true" doc:"The name in tables and figures."`
	Use  string `key:"use,optional" doc:"The built-in method that it runs. The default is the one with its name."`
	set  []override
}

// MethodNames returns the methods' names in the spec's order.
func (s *Spec) MethodNames() []string {
	names := make([]string, len(s.Methods))
	for i, m := range s.Methods {
		names[i] = m.Name
	}
	return names
}

// readMethods reads a list of methods. A bare name may refer to one of earlier,
// so that --set methods=[…] can pick among a spec's own variants.
func (l *loader) readMethods(n *node, earlier []Method) []Method {
	if !given(n) {
		var methods []Method
		for _, name := range l.spec.Kind.DefaultMethods {
			methods = append(methods, Method{Name: name, Use: name})
		}
		return methods
	}
	items := n.items
	if n.kind != list {
		items = []*node{n}
	}
	if len(items) == 0 {
		l.problems.add(n.at, "methods", "the list is empty; %s", Suggest("", l.spec.Kind.Methods))
	}
	var methods []Method
	for i, item := range items {
		key := "methods." + strconv.Itoa(i)
		m, ok := Method{}, true
		if known := slices.IndexFunc(earlier, func(m Method) bool { return m.Name == item.text }); known >= 0 {
			m = earlier[known]
		} else if m, ok = l.readMethod(item, key); !ok {
			continue
		}
		if slices.ContainsFunc(methods, func(other Method) bool { return strings.EqualFold(other.Name, m.Name) }) {
			l.problems.add(item.at, key, "two methods are called %q; give one another name, as in {name: other, use: %s}", m.Name, m.Use)
		}
		methods = append(methods, m)
	}
	return methods
}

func (l *loader) readMethod(n *node, key string) (Method, bool) {
	var m Method
	if set := n.get("set"); given(set) {
		if set.kind != mapping {
			l.problems.add(set.at, key+".set", "expected keys with their values, as in {roadmap.nodes: 800}")
		}
		for _, o := range flatten(set.inLayer(fromMethod), "", func(*node) bool { return false }) {
			if l.mayVary(o, key+".set") {
				m.set = append(m.set, o)
			}
		}
	}
	if n.kind == mapping {
		n = n.without("set")
	}
	l.decoder().decode(reflect.ValueOf(&m), n, key)
	builtIn := l.spec.Kind.Methods
	if m.Use == "" {
		m.Name, _ = match(m.Name, builtIn)
		m.Use = m.Name
	}
	var known bool
	if m.Use, known = match(m.Use, builtIn); !known {
		l.problems.add(n.locate("use"), key, "%s has no method %q; %s", l.spec.Kind.Name, m.Use, Suggest(m.Use, builtIn))
	}
	if m.Name == "" {
		m.Name = m.Use
	}
	return m, known
}

func (m Method) node() *node {
	name := &node{kind: scalar, text: m.Name}
	if m.Name == m.Use && len(m.set) == 0 {
		return name
	}
	n := &node{kind: mapping, keys: []string{"name", "use"}, items: []*node{name, {kind: scalar, text: m.Use}}}
	if len(m.set) > 0 {
		set := &node{kind: mapping}
		for _, o := range m.set {
			set.put(o.key, o.value)
		}
		n.put("set", set)
	}
	return n
}
