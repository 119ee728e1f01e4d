package spec

import (
	"cmp"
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

// sets reports whether the method has its own value for a key.
func (m Method) sets(key string) bool {
	return slices.ContainsFunc(m.set, func(o override) bool { return overlap(o.key, key) })
}

// MethodNames returns the methods' names in the spec's order.
func (s *Spec) MethodNames() []string {
	names := make([]string, len(s.Methods))
	for i, m := range s.Methods {
		names[i] = m.Name
	}
	return names
}

// readMethods reads a list of methods, and also returns all their names, even
// those of faulty ones. A bare name may refer to one of earlier, so that --set
// methods=[…] can pick among a spec's own variants.
func (l *loader) readMethods(n *node, earlier []Method) (methods []Method, names []string) {
	if !given(n) {
		for _, name := range l.spec.Kind.DefaultMethods {
			methods = append(methods, Method{Name: name, Use: name})
		}
		return methods, nil
	}
	items := n.items
	if n.kind != list {
		items = []*node{n}
	}
	if len(items) == 0 {
		l.problems.add(n.at, "methods", "the list is empty; %s", Suggest("", l.spec.Kind.Methods))
	} else if len(items) > maxEntries {
		l.problems.add(n.at, "methods", "the list is over the limit of %d methods; use a sweep", maxEntries)
		return nil, nil
	}
	for i, item := range items {
		key := "methods." + strconv.Itoa(i)
		var m Method
		ok := true
		if known := slices.IndexFunc(earlier, func(m Method) bool { return strings.EqualFold(m.Name, item.text) }); known >= 0 {
			m = earlier[known]
		} else {
			m, ok = l.readMethod(item, key)
		}
		if _, taken := match(m.Name, names); taken && ok {
			l.problems.add(item.at, key, "two methods are called %q; give one another name, as in {name: other, use: %s}", m.Name, m.Use)
		}
		if names = append(names, m.Name); ok {
			methods = append(methods, m)
		}
	}
	return methods, names
}

func (l *loader) readMethod(n *node, key string) (Method, bool) {
	m := Method{set: l.readMethodSet(n.get("set"), key+".set")}
	if n.kind == mapping {
		n = n.without("set")
	}
	d := l.decoder()
	if d.decode(reflect.ValueOf(&m), n, key); d.unmended > 0 {
		return m, false
	}
	builtIn, bare := l.spec.Kind.Methods, m.Use == ""
	var known bool
	if m.Use, known = match(cmp.Or(m.Use, m.Name), builtIn); !known {
		advice := Suggest(m.Use, builtIn)
		if _, near := nearest(m.Use, builtIn); bare && n.kind == mapping && !near {
			advice = "add use: to say which one this is a variant of, and " + Suggest("", builtIn)
		} else if strings.Contains(m.Use, ",") {
			advice = "put a list in [brackets]"
		}
		l.problems.add(n.locate("use"), key, "%s has no method %.60q; %s", l.spec.Kind.Name, m.Use, advice)
	}
	if m.Name == "" || strings.EqualFold(m.Name, m.Use) {
		m.Name = m.Use
	} else if err := checkLabel(m.Name); err != nil {
		l.problems.add(n.locate("name"), key+".name", "this cannot name a method, since %v; give it a plainer name", err)
	}
	return m, known
}

func (l *loader) readMethodSet(n *node, key string) []override {
	if !given(n) {
		return nil
	}
	if n.kind != mapping {
		l.problems.add(n.at, key, "expected keys with their values, as in {roadmap.nodes: 800}")
		return nil
	}
	var set []override
	flat := l.flatten(n, key, func(*node) bool { return false })
	for i, name := range flat.keys {
		if o := (override{name, l.undot(flat.items[i], name).inLayer(fromMethod)}); l.mayVary(o, key) {
			set = append(set, o)
		}
	}
	return set
}

// notePinnedKeys says where --set has no effect.
func (l *loader) notePinnedKeys() {
	for _, m := range l.spec.Methods {
		for _, o := range m.set {
			if l.overridden(o.key) {
				l.spec.Notes = append(l.spec.Notes, "method "+m.Name+" keeps its own "+o.key+", whatever --set says")
			}
		}
	}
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
