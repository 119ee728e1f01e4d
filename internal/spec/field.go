package spec

import (
	"reflect"
	"slices"
	"strings"
	"sync"
)

// field is one key, as its struct tags declare it:
//
//	key      "name", or "name,optional" if the zero value may stand for it
//	doc      a sentence for the reference
//	unit     such as "m/s"
//	default  a YAML value; for a number, also a formula over other keys
//	min, max, above   bounds on a number, or on each number of a list or point
//	oneof    the words that a string may be, in any letter case
//	short    "true" if this key's value may be written in place of the whole struct
//	unless   a sibling key that cannot stand beside this one; an override of
//	         either removes the other
//	yields   a sibling key whose override removes this one, though both may be given
//
// An embedded struct with no key tag lends its keys to the outer one. A pointer
// or a slice with no default stays nil when its key is absent.
type field struct {
	reflect.StructField
	name     string
	optional bool
}

var fieldCache sync.Map // reflect.Type → []field

func fieldsOf(t reflect.Type) []field {
	if cached, ok := fieldCache.Load(t); ok {
		return cached.([]field)
	}
	var fields []field
	for i := range t.NumField() {
		f := t.Field(i)
		if key, tagged := f.Tag.Lookup("key"); tagged {
			name, option, _ := strings.Cut(key, ",")
			fields = append(fields, field{f, name, option == "optional"})
		} else if f.Anonymous && f.Type.Kind() == reflect.Struct {
			for _, inner := range fieldsOf(f.Type) {
				inner.Index = append([]int{i}, inner.Index...)
				fields = append(fields, inner)
			}
		}
	}
	fieldCache.Store(t, fields)
	return fields
}

func namesOf(fields []field) []string {
	names := make([]string, len(fields))
	for i, f := range fields {
		names[i] = f.name
	}
	return names
}

func isNumber(t reflect.Type) bool {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return t.Kind() == reflect.Float64 || t.Kind() == reflect.Int
}

// fieldAt returns the innermost field on the way to a dotted key.
func fieldAt(t reflect.Type, key string) field {
	var found field
	for part := range strings.SplitSeq(key, ".") {
		t = innermost(t)
		if t.Kind() != reflect.Struct {
			break
		}
		if i := slices.Index(namesOf(fieldsOf(t)), part); i >= 0 {
			found = fieldsOf(t)[i]
			t = found.Type
		}
	}
	return found
}

// innermost returns what pointers and lists lead to.
func innermost(t reflect.Type) reflect.Type {
	for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
		t = t.Elem()
	}
	return t
}
