package spec

import (
	"errors"
	"fmt"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// readHeader leaves Kind nil if the scenario is unknown.
func (l *loader) readHeader(root *node) {
	s := l.spec
	header := &node{kind: mapping, at: root.at}
	base := filepath.Base(root.at.file)
	header.put("name", &node{kind: scalar, text: strings.TrimSuffix(base, filepath.Ext(base)), at: root.at})
	header.put("scenario", &node{kind: scalar, at: root.at})
	for _, key := range namesOf(fieldsOf(reflect.TypeFor[Header]())) {
		if n := root.get(key); given(n) {
			header.put(key, n)
		}
	}
	s.headerNode = l.decoder().decode(reflect.ValueOf(&s.Header), header, "")
	if err := checkFolderName(s.Name); err != nil && header.get("name").kind == scalar {
		l.problems.add(header.locate("name"), "name", "%.60q cannot name a results folder, since %v; give the spec a plainer name", s.Name, err)
	}
	var known bool
	switch s.Scenario, known = match(s.Scenario, l.library.kindNames()); {
	case known:
		s.Kind = l.library.kind(s.Scenario)
		s.headerNode.put("scenario", &node{kind: scalar, text: s.Scenario})
	case !given(root.get("scenario")):
		l.problems.add(root.locate("scenario"), "scenario", "this key is missing; add it, and %s", Suggest("", l.library.kindNames()))
	case root.get("scenario").kind == scalar:
		l.problems.add(root.locate("scenario"), "scenario", "there is no scenario %.60q; %s", s.Scenario, Suggest(s.Scenario, l.library.kindNames()))
	}
}

// The results of one system are opened on another, so a name must suit them all.
const unsafeInFileNames = `/\<>:"|?*`

var windowsDevice = regexp.MustCompile(`(?i)^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)`)

func checkFolderName(name string) error {
	switch {
	case strings.ContainsAny(name, unsafeInFileNames):
		return fmt.Errorf("it holds one of %s", unsafeInFileNames)
	case strings.Trim(name, ". ") != name:
		return errors.New("it starts or ends with a dot or a space")
	case windowsDevice.MatchString(name):
		return errors.New("that is a device on Windows")
	}
	return checkLabel(name)
}

// checkLabel refuses a name that would not fit a table's cell.
func checkLabel(name string) error {
	switch {
	case strings.TrimSpace(name) == "":
		return errors.New("it is empty")
	case len(name) > maxName:
		return fmt.Errorf("it is over the limit of %d bytes", maxName)
	case !utf8.ValidString(name) || strings.ContainsFunc(name, unicode.IsControl):
		return errors.New("it holds a line break or another unprintable character")
	}
	return nil
}
