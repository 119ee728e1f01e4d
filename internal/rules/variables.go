package rules

import (
	"fmt"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// declared returns the variables that a script lists under a global name, with
// their first values: the paper's AgentVars and NodeVars.
func declared(tree *syntax.File, globals starlark.StringDict, global string, taken []string) (starlark.StringDict, error) {
	value, found := globals[global]
	if !found {
		return nil, nil
	}
	dict, isDict := value.(*starlark.Dict)
	if !isDict {
		return nil, fmt.Errorf(`%s: %s must be a dict, as in {"visits": 0}`, placeOf(tree, global), global)
	}
	vars := starlark.StringDict{}
	for key, first := range dict.Entries() {
		name, isString := starlark.AsString(key)
		if !isString || slices.Contains(taken, name) {
			return nil, fmt.Errorf("%s: %s cannot name a variable; use a string that is not among %v", placeOf(tree, global), key, taken)
		}
		vars[name] = first
	}
	return vars, nil
}

func placeOf(tree *syntax.File, global string) (at syntax.Position) {
	syntax.Walk(tree, func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Ident); ok && name.Name == global && !at.IsValid() {
			at = name.NamePos
		}
		return true
	})
	return at
}

// variables holds one agent's or one node's own.
type variables starlark.StringDict

// declare adds those that are new, each with a copy of its first value.
func (v variables) declare(firsts starlark.StringDict) {
	for name, first := range firsts {
		if v[name] == nil {
			v[name] = thawed(first)
		}
	}
}

// thawed returns a list, dict or set that can be changed, and anything else as it is.
func thawed(value starlark.Value) starlark.Value {
	switch frozen := value.(type) {
	case *starlark.List:
		return starlark.NewList(slices.Collect(frozen.Elements()))
	case *starlark.Dict:
		return frozen.Union(new(starlark.Dict))
	case *starlark.Set:
		set := new(starlark.Set)
		for element := range frozen.Elements() {
			_ = set.Insert(element) // it came from a set, so it can be hashed
		}
		return set
	}
	return value
}

func (v variables) names() []string { return starlark.StringDict(v).Keys() }

// set changes a declared variable. owner is "agent" or "node".
func (v variables) set(owner, name string, value starlark.Value) error {
	if v[name] == nil {
		return starlark.NoSuchAttrError(fmt.Sprintf(`%s.%s cannot be set; declare a variable as %s_vars = {%q: 0}`, owner, name, owner, name))
	}
	v[name] = value
	return nil
}
