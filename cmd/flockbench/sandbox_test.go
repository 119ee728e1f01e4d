package main

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
)

// A sandbox is a scratch folder in which a test runs the real program.
type sandbox struct {
	*testing.T
	dir string
}

// newSandbox makes room.yaml, whose runs take a millisecond or two each.
func newSandbox(t *testing.T, folder string) sandbox {
	s := sandbox{t, filepath.Join(t.TempDir(), folder)}
	const room = "scenario: homing\nworld: {size: [24, 12]}\nflock: {count: 12, start: {center: [4, 6]}}\ngoals: [[21, 6]]\nmethods: [basic]\n"
	if err := errors.Join(os.MkdirAll(s.dir, 0o777), os.WriteFile(filepath.Join(s.dir, "room.yaml"), []byte(room), 0o666)); err != nil {
		t.Fatal(err)
	}
	return s
}

// start returns the process, and a function that waits for its status and output.
func (s sandbox) start(program string, args ...string) (*os.Process, func() (int, string)) {
	s.Helper()
	var output bytes.Buffer
	cmd := exec.CommandContext(s.Context(), program, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = s.dir, &output, &output
	if err := cmd.Start(); err != nil {
		s.Fatal(err)
	}
	return cmd.Process, func() (int, string) {
		_ = cmd.Wait() // the status says it
		return cmd.ProcessState.ExitCode(), output.String()
	}
}

// expect runs a program, and fails unless it ends with a status and prints a pattern.
func (s sandbox) expect(status int, pattern, program string, args ...string) []string {
	s.Helper()
	_, wait := s.start(program, args...)
	got, output := wait()
	found := regexp.MustCompile(pattern).FindStringSubmatch(output)
	if got != status || found == nil {
		s.Fatalf("%s %q: want status %d and %q, got %d and:\n%s", program, args, status, pattern, got, output)
	}
	return found
}

func (s sandbox) sameTables(got, want string) {
	s.Helper()
	for _, name := range []string{"runs.csv", "series.csv", "summary.csv", "spec.yaml", "manifest.json"} {
		gotData, gotErr := os.ReadFile(filepath.Join(s.dir, got, name))
		wantData, wantErr := os.ReadFile(filepath.Join(s.dir, want, name))
		if err := errors.Join(gotErr, wantErr); err != nil || !bytes.Equal(gotData, wantData) {
			s.Errorf("%s differs between %s and %s (error: %v)", name, got, want, err)
		}
	}
}
