package mapfile

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// mistakes gathers a file's faults, so that the user sees them all at once.
type mistakes struct {
	listed []string
	count  int
}

func (m *mistakes) addf(format string, args ...any) {
	const mostListed = 20
	if m.count++; m.count <= mostListed {
		m.listed = append(m.listed, fmt.Sprintf(format, args...))
	}
}

func (m *mistakes) err() error {
	switch {
	case m.count == 0:
		return nil
	case m.count == 1:
		return errors.New(m.listed[0])
	case m.count > len(m.listed):
		return fmt.Errorf("%d mistakes, of which the first are:\n  %s", m.count, strings.Join(m.listed, "\n  "))
	}
	return fmt.Errorf("%d mistakes:\n  %s", m.count, strings.Join(m.listed, "\n  "))
}

func inFile(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", path, err)
}

// parseNumber reads a finite number, which may be quoted.
func parseNumber(text string) (float64, error) {
	text = strings.Trim(text, "\"' \t\u00a0")
	value, err := strconv.ParseFloat(text, 64)
	if err == nil && !math.IsNaN(value) && !math.IsInf(value, 0) {
		return value, nil
	}
	if _, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64); err == nil && strings.Contains(text, ",") {
		return 0, fmt.Errorf("%.40q has a comma; write a decimal point, and no thousands separator", text)
	}
	return 0, fmt.Errorf("%.40q is not a finite number", text)
}

// parseCount reads a whole number from 0 up, however it is spelled: 1000, 1000.0 or 1e3.
func parseCount(text string) (int, error) {
	value, err := parseNumber(text)
	switch {
	case err != nil:
		return 0, err
	case value < 0 || value != math.Trunc(value):
		return 0, fmt.Errorf("%.40s is not a whole number from 0 up", text)
	case value > MaxCells:
		return 0, fmt.Errorf("%.40s is over the limit of %d cells", text, MaxCells)
	}
	return int(value), nil
}
