//go:build unix

package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// newCluster is newSandbox for the one-node Slurm that .ci/slurm starts.
func newCluster(t *testing.T, folder string) sandbox {
	if os.Getenv("FLOCKBENCH_TEST_SLURM") == "" {
		t.Skip("run .ci/slurm for this")
	}
	return newSandbox(t, folder)
}

func (s sandbox) awaitEmptyQueue() {
	s.Helper()
	s.await("an empty queue", func() bool {
		time.Sleep(200 * time.Millisecond)
		return s.expect(0, "(?s).*", "squeue", "--noheader")[0] == ""
	})
}

func TestRealSlurmResubmitsACancelledTask(t *testing.T) {
	s := newCluster(t, `it's 100%j "odd" $HOME`)
	experiment := []string{"room.yaml", "--seeds", "90", "--set", "flock.count=200", "--set", "title=it's $(touch injected); `touch injected`"}
	submit := slices.Concat([]string{"submit"}, experiment, []string{"--shards", "3", "--partition", "other", "--time", "10", "--"})
	const comment = `--comment=a "b" #c \d`

	// The jobs are held, so that what is queued does not depend on timing.
	array := s.expect(0, `submitted shards 1-3 of 3 as job (\d+)`, "flockbench", append(submit, "--hold", comment)...)[1]
	s.expect(0, `(?s)Dependency=afterany:`+array+`.*`, "scontrol", "show", "job")
	s.expect(0, `^other 10:00 a "b" #c \\d\n$`, "squeue", "--noheader", "--jobs", array, "--format=%P %l %k")
	s.expect(0, `nothing to submit`, "flockbench", submit...)
	s.expect(0, "", "scontrol", "release", strings.Join(strings.Fields(s.expect(0, "(?s).*", "squeue", "--noheader", "--format=%F")[0]), ","))

	s.await("task 2's first runs", func() bool { return s.size("results/room/unfinished/shard-2-of-3/journal") > 2000 })
	s.expect(0, "", "scancel", array+"_2")
	s.awaitEmptyQueue()
	s.expect(0, `shard 2/3 is unfinished`, "sh", "-c", "cat results/.slurm/room/merge-job-*.log")

	again := s.expect(0, `submitted shards 2 of 3 as job (\d+)`, "flockbench", submit...)[1]
	s.awaitEmptyQueue()
	s.expect(0, `kept [1-9]\d* of 30 runs`, "cat", "results/.slurm/room/shard-2-job-"+again+".log")
	s.expect(0, `is finished, so there is nothing to submit`, "flockbench", submit...)

	s.expect(0, "", "flockbench", slices.Concat([]string{"run", "--out", "local"}, experiment)...)
	s.sameTables("results/room", "local/room")
	if _, err := os.Stat(filepath.Join(s.dir, "injected")); err == nil {
		t.Error("a --set value ran as a command")
	}
}

func TestRealSlurmTakesThePrintedScript(t *testing.T) {
	s := newCluster(t, "")
	s.expect(0, "", "sh", "-c", `flockbench submit homing --seeds 1 --set methods=[roadmap] --set time_limit=1 --shards 2 --print -- --comment 'a "b" #c \d' 2>/dev/null >job.sh`)
	array := s.expect(0, `\d+`, "sbatch", "--parsable", "--hold", "job.sh")[0]
	s.expect(0, `^a "b" #c \\d\n$`, "squeue", "--noheader", "--jobs", array, "--format=%k")
	s.expect(0, "", "scontrol", "release", array)
	s.awaitEmptyQueue()
	s.expect(0, "wrote results/homing", "flockbench", "merge", "results")
	s.expect(1, "invalid partition", "flockbench", "submit", "room.yaml", "--shards", "2", "--partition", "absent")
	s.expect(1, "MaxArraySize", "flockbench", "submit", "room.yaml", "--shards", "2000")
}
