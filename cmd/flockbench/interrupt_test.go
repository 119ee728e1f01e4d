//go:build unix

package main

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// A bench is a scratch folder in which a test runs the real program.
type bench struct {
	*testing.T
	dir string
}

// newBench makes room.yaml, whose runs take a millisecond or two each.
func newBench(t *testing.T, folder string) bench {
	b := bench{t, filepath.Join(t.TempDir(), folder)}
	const room = "scenario: homing\nworld: {size: [24, 12]}\nflock: {count: 12, start: {center: [4, 6]}}\ngoals: [[21, 6]]\nmethods: [basic]\n"
	if err := errors.Join(os.MkdirAll(b.dir, 0o777), os.WriteFile(filepath.Join(b.dir, "room.yaml"), []byte(room), 0o666)); err != nil {
		t.Fatal(err)
	}
	return b
}

// start returns the process, and a function that waits for its status and output.
func (b bench) start(program string, args ...string) (*os.Process, func() (int, string)) {
	b.Helper()
	var output bytes.Buffer
	cmd := exec.CommandContext(b.Context(), program, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = b.dir, &output, &output
	if err := cmd.Start(); err != nil {
		b.Fatal(err)
	}
	return cmd.Process, func() (int, string) {
		_ = cmd.Wait() // the status says it
		return cmd.ProcessState.ExitCode(), output.String()
	}
}

// expect runs a program, and fails unless it ends with a status and prints a pattern.
func (b bench) expect(status int, pattern, program string, args ...string) []string {
	b.Helper()
	_, wait := b.start(program, args...)
	got, output := wait()
	found := regexp.MustCompile(pattern).FindStringSubmatch(output)
	if got != status || found == nil {
		b.Fatalf("%s %q: want status %d and %q, got %d and:\n%s", program, args, status, pattern, got, output)
	}
	return found
}

func (b bench) await(what string, happened func() bool) {
	b.Helper()
	for start := time.Now(); !happened(); time.Sleep(time.Millisecond) {
		if time.Since(start) > 2*time.Minute {
			b.Fatalf("gave up waiting for %s", what)
		}
	}
}

func (b bench) size(path string) int64 {
	if info, err := os.Stat(filepath.Join(b.dir, path)); err == nil {
		return info.Size()
	}
	return 0
}

func (b bench) sameTables(got, want string) {
	b.Helper()
	for _, name := range []string{"runs.csv", "series.csv", "summary.csv", "spec.yaml", "manifest.json"} {
		gotData, gotErr := os.ReadFile(filepath.Join(b.dir, got, name))
		wantData, wantErr := os.ReadFile(filepath.Join(b.dir, want, name))
		if err := errors.Join(gotErr, wantErr); err != nil || !bytes.Equal(gotData, wantData) {
			b.Errorf("%s differs between %s and %s (error: %v)", name, got, want, err)
		}
	}
}

func TestSignalsLoseNoRun(t *testing.T) {
	b := newBench(t, "")
	run := []string{"run", "room.yaml", "--seeds", "1000", "--jobs", "2"}
	const journal = "results/room/unfinished/shard-1-of-1/journal"
	safe := 0
	for i, stop := range []struct {
		signal os.Signal
		status int
	}{{os.Interrupt, 130}, {syscall.SIGTERM, 130}, {os.Kill, -1}} {
		before := b.size(journal)
		process, wait := b.start("flockbench", run...)
		b.await("more runs", func() bool { return b.size(journal) > before+5000 })
		if i == 2 {
			_ = process.Signal(syscall.SIGSTOP) // if it failed, so will what follows
			b.expect(1, "another flockbench is already running", "flockbench", run...)
		}
		if err := process.Signal(stop.signal); err != nil {
			t.Fatal(err)
		}
		status, output := wait()
		if status != stop.status || i > 0 && !strings.Contains(output, "kept "+strconv.Itoa(safe)+" of 1000 runs") {
			t.Fatalf("after %v: status %d, with %d runs safe before:\n%s", stop.signal, status, safe, output)
		}
		if said := regexp.MustCompile(`stopped with (\d+) of`).FindStringSubmatch(output); said != nil {
			safe, _ = strconv.Atoi(said[1])
		}
		b.expect(2, "no results yet", "flockbench", "plot", "results")
	}
	if kept, _ := strconv.Atoi(b.expect(0, `kept (\d+) of 1000`, "flockbench", run...)[1]); kept <= safe {
		t.Errorf("kept %d runs after the kill, and %d were safe before it", kept, safe)
	}
	b.expect(0, "", "flockbench", append(run, "--out", "unbroken")...)
	b.sameTables("results/room", "unbroken/room")
}

// A limit on file size makes writes fail midway, as a full disk does.
func TestFileSizeLimitLosesNoRun(t *testing.T) {
	b := newBench(t, "")
	for _, flags := range []string{"--seeds 40", "--seeds 3 --record"} {
		run := "flockbench run room.yaml " + flags
		b.expect(1, "(?s)safe in the journal.*file too large", "sh", "-c", "ulimit -f 16; exec "+run)
		b.expect(0, `kept \d+ of`, "sh", "-c", run)
		b.expect(0, "", "sh", "-c", run+" --out unbroken")
		b.sameTables("results/room", "unbroken/room")
	}
}

// The disk grows a little after each failure, so it fills at every stage: in the
// journal, and while the tables are written. The earlier results stay throughout.
func TestFullDiskLosesNoRun(t *testing.T) {
	b := newBench(t, "")
	if exec.Command("unshare", "--mount", "mount", "-t", "tmpfs", "none", b.dir).Run() != nil {
		t.Skip("cannot mount a small disk here")
	}
	const script = `set -e
		mkdir disk; mount -t tmpfs -o size=48k none disk
		flockbench run room.yaml --seeds 1 --out disk; cp disk/room/runs.csv earlier.csv
		for size in $(seq 48 12 600); do
			mount -o remount,size=${size}k disk
			flockbench run room.yaml --seeds 80 --out disk && break
			cmp disk/room/runs.csv earlier.csv
		done
		cp -r disk/room filled`
	b.expect(0, `(?s)stopped with [1-7]\d of 80.*no space left.*kept 80 of 80.*no space left.*kept 80 of 80.*wrote`, "unshare", "--mount", "sh", "-c", script)
	b.expect(0, "", "flockbench", "run", "room.yaml", "--seeds", "80")
	b.sameTables("filled", "results/room")
}
