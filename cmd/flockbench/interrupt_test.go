//go:build unix

package main

import (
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

func TestSignalsLoseNoRun(t *testing.T) {
	s := newSandbox(t, "")
	run := []string{"run", "room.yaml", "--seeds", "1000", "--jobs", "2"}
	const journal = "results/room/unfinished/shard-1-of-1/journal"
	safe := 0
	for i, stop := range []struct {
		signal os.Signal
		status int
	}{{os.Interrupt, 130}, {syscall.SIGTERM, 130}, {os.Kill, -1}} {
		before := s.size(journal)
		process, wait := s.start("flockbench", run...)
		s.await("more runs", func() bool { return s.size(journal) > before+5000 })
		if i == 2 {
			_ = process.Signal(syscall.SIGSTOP) // if it failed, so will what follows
			s.expect(1, "another flockbench is already running", "flockbench", run...)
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
		s.expect(2, "no results yet", "flockbench", "plot", "results")
	}
	if kept, _ := strconv.Atoi(s.expect(0, `kept (\d+) of 1000`, "flockbench", run...)[1]); kept <= safe {
		t.Errorf("kept %d runs after the kill, and %d were safe before it", kept, safe)
	}
	s.expect(0, "", "flockbench", append(run, "--out", "unbroken")...)
	s.sameTables("results/room", "unbroken/room")
}

// A limit on file size makes writes fail midway, as a full disk does.
func TestFileSizeLimitLosesNoRun(t *testing.T) {
	s := newSandbox(t, "")
	for _, flags := range []string{"--seeds 40", "--seeds 3 --record"} {
		run := "flockbench run room.yaml " + flags
		s.expect(1, "(?s)safe in the journal.*file too large", "sh", "-c", "ulimit -f 16; exec "+run)
		s.expect(0, `kept \d+ of`, "sh", "-c", run)
		s.expect(0, "", "sh", "-c", run+" --out unbroken")
		s.sameTables("results/room", "unbroken/room")
	}
}

// The disk grows a little after each failure, so it fills at every stage: in the
// journal, and while the tables are written. The earlier results stay throughout.
func TestFullDiskLosesNoRun(t *testing.T) {
	s := newSandbox(t, "")
	if exec.Command("unshare", "--mount", "mount", "-t", "tmpfs", "none", s.dir).Run() != nil {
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
	s.expect(0, `(?s)stopped with [1-7]\d of 80.*no space left.*kept 80 of 80.*no space left.*kept 80 of 80.*wrote`, "unshare", "--mount", "sh", "-c", script)
	s.expect(0, "", "flockbench", "run", "room.yaml", "--seeds", "80")
	s.sameTables("filled", "results/room")
}

func (s sandbox) await(what string, happened func() bool) {
	s.Helper()
	for start := time.Now(); !happened(); time.Sleep(time.Millisecond) {
		if time.Since(start) > 2*time.Minute {
			s.Fatalf("gave up waiting for %s", what)
		}
	}
}

func (s sandbox) size(path string) int64 {
	if info, err := os.Stat(filepath.Join(s.dir, path)); err == nil {
		return info.Size()
	}
	return 0
}
