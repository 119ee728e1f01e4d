package spec

import (
	"reflect"
	"strconv"
	"strings"

	"flockbench/internal/geom"
)

var (
	vecType  = reflect.TypeFor[geom.Vec]()
	fileType = reflect.TypeFor[File]()
)

// decoder fills a struct from a tree, and notes every mistake on the way. Each
// of its methods returns the tree with the defaults filled in.
type decoder struct {
	problems *Problems
	defaults map[string]string // a scenario's own, by dotted key
	inputs   *Inputs
	siblings []string // keys that the top level may also hold, for suggestions

	numbers  map[string]*number
	formulas []*number
	lengths  map[string]int
}

// decode fills the struct that target points to. Its keys lie under prefix.
func (d *decoder) decode(target reflect.Value, n *node, prefix string) *node {
	d.numbers, d.lengths, d.formulas = map[string]*number{}, map[string]int{}, nil
	filled := d.structure(target.Elem(), n, prefix)
	for _, formula := range d.formulas {
		d.resolve(formula)
	}
	return filled
}

func (d *decoder) value(v reflect.Value, n *node, key string, f field) *node {
	switch t := v.Type(); {
	case t.Kind() == reflect.Pointer:
		v.Set(reflect.New(t.Elem()))
		return d.value(v.Elem(), n, key, f)
	case t == vecType:
		return d.point(v, n, key, f)
	case t.Kind() == reflect.Slice:
		return d.slice(v, n, key, f)
	case t.Kind() == reflect.Struct && t != fileType:
		return d.structure(v, n, key)
	case n.kind != scalar:
		d.problems.add(n.at, key, "expected a single value, got %.60s", n)
	case t == fileType:
		v.Set(reflect.ValueOf(d.file(n, key)))
	case isNumber(t):
		return d.number(v, n, key, f)
	case t.Kind() == reflect.Bool:
		return d.boolean(v, n, key)
	default:
		return d.text(v, n, key, f)
	}
	return n
}

func (d *decoder) structure(v reflect.Value, n *node, key string) *node {
	fields := fieldsOf(v.Type())
	if n.kind != mapping {
		long, ok := expandShort(fields, n)
		if !ok {
			d.problems.add(n.at, key, "expected keys such as {%s: …}, got %.60s", fields[0].name, n)
			return n
		}
		n = long
	}
	d.refuseUnknown(fields, n, key)
	n = d.dropRivals(fields, n, key)
	filled := &node{kind: mapping, at: n.at}
	for _, f := range fields {
		if child := d.member(v.FieldByIndex(f.Index), n, join(key, f.name), f); child != nil {
			filled.put(f.name, child)
		}
	}
	return filled
}

func expandShort(fields []field, n *node) (*node, bool) {
	for _, f := range fields {
		if f.Tag.Get("short") != "" && (n.kind == list) == (f.Type.Kind() == reflect.Slice || f.Type == vecType) {
			return &node{kind: mapping, keys: []string{f.name}, items: []*node{n}, at: n.at}, true
		}
	}
	return nil, false
}

func (d *decoder) refuseUnknown(fields []field, n *node, key string) {
	known := namesOf(fields)
	for i, name := range n.keys {
		if exact, ok := match(name, known); ok && exact == name {
			continue
		}
		choices := known
		if key == "" {
			choices = append(namesOf(fields), d.siblings...)
		}
		d.problems.add(n.items[i].at, join(key, name), "unknown key; %s", Suggest(name, choices))
	}
}

// dropRivals applies the unless and yields tags.
func (d *decoder) dropRivals(fields []field, n *node, key string) *node {
	for _, f := range fields {
		exclusive := f.Tag.Get("unless") != ""
		rivalName := f.Tag.Get("unless") + f.Tag.Get("yields")
		own, rival := n.get(f.name), n.get(rivalName)
		switch {
		case !given(own) || !given(rival):
		case rival.at.layer > own.at.layer:
			n = n.without(f.name)
		case exclusive && own.at.layer > rival.at.layer:
			n = n.without(rivalName)
		case exclusive:
			d.problems.add(own.at, join(key, f.name), "this cannot stand beside %s; remove one of them", join(key, rivalName))
		}
	}
	return n
}

func given(n *node) bool { return n != nil && n.kind != null }

// member decodes one key of a mapping. It returns nil if the key stays unset.
func (d *decoder) member(v reflect.Value, parent *node, key string, f field) *node {
	n, t := parent.get(f.name), f.Type
	if given(n) {
		return d.value(v, n, key, f)
	}
	at := origin{file: parent.at.file, line: parent.at.line}
	text, hasDefault := d.defaults[key]
	if !hasDefault {
		text, hasDefault = f.Tag.Lookup("default")
	}
	switch {
	case given(parent.get(f.Tag.Get("unless"))):
	case n != nil && t.Kind() == reflect.Pointer:
		return n // null switches off what is on by default
	case hasDefault:
		return d.value(v, d.defaultNode(text, t, at), key, f)
	case t.Kind() == reflect.Struct && t != vecType && t != fileType && !f.optional:
		return d.structure(v, &node{kind: mapping, at: at}, key)
	case !f.optional && t.Kind() != reflect.Pointer && t.Kind() != reflect.Slice:
		d.problems.add(at, key, "this key is missing; add it. %s", f.Tag.Get("doc"))
	}
	return nil
}

func (d *decoder) defaultNode(text string, t reflect.Type, at origin) *node {
	if _, err := strconv.ParseFloat(text, 64); isNumber(t) && err != nil {
		return &node{kind: scalar, text: "=" + text, at: at}
	}
	if isNumber(t) || t.Kind() == reflect.String || t.Kind() == reflect.Bool || t == fileType {
		return &node{kind: scalar, text: text, at: at}
	}
	return parse([]byte(text), at, d.problems)
}

func (d *decoder) slice(v reflect.Value, n *node, key string, f field) *node {
	if n.kind != list {
		d.problems.add(n.at, key, "expected a list in [brackets], got %.60s", n)
		return n
	}
	d.lengths[key] = len(n.items)
	v.Set(reflect.MakeSlice(v.Type(), len(n.items), len(n.items)))
	filled := n.clone()
	for i, item := range n.items {
		filled.items[i] = d.value(v.Index(i), item, join(key, strconv.Itoa(i)), f)
	}
	return filled
}

func (d *decoder) point(v reflect.Value, n *node, key string, f field) *node {
	if n.kind != list || len(n.items) != 2 {
		d.problems.add(n.at, key, "expected two numbers as [x, y], got %.60s", n)
		return n
	}
	filled := n.clone()
	for i, axis := range [2]string{"x", "y"} {
		filled.items[i] = d.value(v.Field(i), n.items[i], join(key, axis), f)
	}
	return filled
}

func (d *decoder) boolean(v reflect.Value, n *node, key string) *node {
	_, yes := match(n.text, []string{"true", "yes", "on"})
	if _, no := match(n.text, []string{"false", "no", "off"}); !yes && !no {
		d.problems.add(n.at, key, "expected true or false, got %q", n.text)
	}
	v.SetBool(yes)
	return &node{kind: scalar, text: strconv.FormatBool(yes), plain: true, at: n.at}
}

func (d *decoder) text(v reflect.Value, n *node, key string, f field) *node {
	text := n.text
	if choices := strings.Fields(f.Tag.Get("oneof")); len(choices) > 0 {
		var known bool
		if text, known = match(text, choices); !known {
			d.problems.add(n.at, key, "%q is not a choice here; %s", text, Suggest(text, choices))
		}
	}
	v.SetString(text)
	return &node{kind: scalar, text: text, at: n.at}
}

func (d *decoder) file(n *node, key string) File {
	file := File{Path: n.text, inputs: d.inputs, typed: n.at.line == 0 && n.at.layer > fromFile}
	if _, err := file.Read(); err != nil {
		d.problems.add(n.at, key, "%v", err)
	}
	return file
}
