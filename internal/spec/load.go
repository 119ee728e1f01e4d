package spec

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
)

const maxSpecBytes = 8 << 20

// A Library is what specs may refer to.
type Library struct {
	Kinds    []*Kind
	Embedded fs.FS // the shipped specs, as NAME.yaml, and their files
}

// Names returns the names of the embedded experiments.
func (lib Library) Names() []string {
	if lib.Embedded == nil {
		return nil
	}
	names, _ := fs.Glob(lib.Embedded, "*.yaml") // the pattern is valid
	for i := range names {
		names[i] = strings.TrimSuffix(names[i], ".yaml")
	}
	return names
}

// Load reads a spec from a file or, failing that, by an embedded experiment's
// name. Each of sets is KEY=VALUE. The error, if any, is Problems.
func (lib Library) Load(source string, sets ...string) (*Spec, error) {
	if info, err := os.Stat(source); err != nil || info.IsDir() {
		if name, known := match(strings.TrimSuffix(source, ".yaml"), lib.Names()); known && (err == nil || filepath.Ext(source) == "") {
			data, err := fs.ReadFile(lib.Embedded, name+".yaml")
			if err != nil {
				return nil, Problems{{File: source, Message: err.Error()}}
			}
			return lib.Parse(data, name+".yaml", "", sets...)
		}
	}
	data, err := readFile(source, maxSpecBytes)
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("there is no such file or embedded experiment; %s", Suggest(source, lib.Names()))
	}
	if err != nil {
		return nil, Problems{{File: source, Message: err.Error()}}
	}
	return lib.Parse(data, source, filepath.Dir(source), sets...)
}

// Parse is Load for text in memory. Messages call it file, and the files that
// it names are sought in dir.
func (lib Library) Parse(data []byte, file, dir string, sets ...string) (*Spec, error) {
	l := &loader{library: lib, spec: &Spec{Inputs: &Inputs{dir: dir, embedded: lib.Embedded, files: map[string][]byte{}}}}
	if root := parse(data, origin{file: file, layer: fromFile}, &l.problems); root != nil {
		l.read(root, sets)
	}
	if len(l.problems) > 0 {
		return nil, l.problems
	}
	return l.spec, nil
}

type loader struct {
	library  Library
	spec     *Spec
	problems Problems
	setKeys  []string
}

func (l *loader) decoder() *decoder { return &decoder{problems: &l.problems, inputs: l.spec.Inputs} }

func (l *loader) overridden(key string) bool {
	return slices.ContainsFunc(l.setKeys, func(set string) bool { return under(set, key) || under(key, set) })
}

func (l *loader) read(written *node, sets []string) {
	if written.kind != mapping {
		l.problems.add(written.at, "", "a spec is a list of keys and values, and needs at least one, as in \"scenario: homing\"")
		return
	}
	root := l.applySets(written, sets)
	if !l.readHeader(root) {
		return
	}
	s := l.spec
	s.params = root.without(commonKeys()...)
	l.readCopies(root.get("copies"))
	earlier := l.readMethods(written.get("methods"), nil)
	if s.Methods = earlier; l.overridden("methods") {
		s.Methods = l.readMethods(root.get("methods"), earlier)
	}
	l.readSweep(root.get("sweep"))
	s.Sweep = slices.DeleteFunc(s.Sweep, func(axis Axis) bool {
		fixed := slices.ContainsFunc(l.setKeys, func(set string) bool { return under(axis.Key, set) }) && !l.overridden("sweep."+axis.Key)
		if fixed {
			s.Notes = append(s.Notes, axis.Key+" is no longer swept, since --set gives it one value")
		}
		return fixed
	})
	l.readClaims(root.get("claims"), (&Spec{Methods: earlier}).MethodNames())
	l.checkRuns(root)
}

func (l *loader) applySets(root *node, sets []string) *node {
	for _, set := range sets {
		at := origin{file: "--set " + set, layer: fromFlag}
		key, text, ok := strings.Cut(set, "=")
		if key = strings.TrimSpace(key); !ok || slices.Contains(strings.Split(key, "."), "") {
			l.problems.add(at, "", "expected KEY=VALUE, as in flock.count=10")
			continue
		}
		value := parse([]byte(text), at, &l.problems)
		if value == nil {
			continue
		}
		l.setKeys = append(l.setKeys, key)
		// A swept key keeps its dots.
		if swept, ok := strings.CutPrefix(key, "sweep."); ok {
			sweep := &node{kind: mapping, at: at}
			if old := root.get("sweep"); old != nil && old.kind == mapping {
				sweep = old.clone()
			}
			sweep.put(swept, value)
			key, value = "sweep", sweep
		}
		root = root.with(key, value)
	}
	return root
}

// readHeader reports whether the scenario is known.
func (l *loader) readHeader(root *node) bool {
	s := l.spec
	header := &node{kind: mapping, at: root.at}
	base := filepath.Base(root.at.file)
	header.put("name", &node{kind: scalar, text: strings.TrimSuffix(base, filepath.Ext(base)), at: root.at})
	for _, key := range namesOf(fieldsOf(reflect.TypeFor[Header]())) {
		if n := root.get(key); given(n) {
			header.put(key, n)
		}
	}
	s.headerNode = l.decoder().decode(reflect.ValueOf(&s.Header), header, "")
	if !filepath.IsLocal(s.Name) || strings.ContainsAny(s.Name, `/\`) || strings.HasPrefix(s.Name, ".") {
		l.problems.add(header.locate("name"), "name", "%q cannot name a results folder; use no slash and no leading dot", s.Name)
	}
	var names []string
	for _, kind := range l.library.Kinds {
		if names = append(names, kind.Name); strings.EqualFold(kind.Name, s.Scenario) {
			s.Kind, s.Scenario = kind, kind.Name
			s.headerNode.put("scenario", &node{kind: scalar, text: kind.Name})
			return true
		}
	}
	if given(root.get("scenario")) {
		l.problems.add(root.locate("scenario"), "scenario", "there is no scenario %q; %s", s.Scenario, Suggest(s.Scenario, names))
	}
	return false
}

func (l *loader) readCopies(n *node) {
	if !given(n) {
		return
	}
	l.spec.Inputs.copies = map[string]string{}
	for i, name := range n.keys {
		l.spec.Inputs.copies[name] = n.items[i].text
	}
}

// checkRuns decodes and checks every method at every sweep point.
func (l *loader) checkRuns(root *node) {
	s := l.spec
	if len(s.Methods) == 0 {
		s.paramDecoder(&l.problems).decode(reflect.New(s.Kind.Params), s.params, "")
		return
	}
	runs := float64(len(s.Methods)) * float64(max(s.Seeds, 1))
	for _, axis := range s.Sweep {
		runs *= float64(len(axis.values))
	}
	if runs > MaxRuns {
		l.problems.add(root.locate("seeds"), "seeds", "methods × sweep points × seeds is %.0f runs, over the limit of %d; split the experiment", runs, MaxRuns)
		return
	}
	for point := 0; point < s.Points() && len(l.problems) < maxProblems; point++ {
		for method, m := range s.Methods {
			var found Problems
			params, tree := s.decodeParams(point, method, &found)
			if len(found) == 0 && s.Kind.Check != nil {
				found.addChecked(tree, s.Kind.Check(params, m.Use))
			}
			for _, p := range found {
				l.problems.add(origin{file: p.File, line: p.Line}, p.Key, "%s", p.Message)
			}
		}
	}
}
