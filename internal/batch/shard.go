package batch

import (
	"fmt"
	"strconv"
	"strings"

	"flockbench/internal/spec"
)

// A Shard is every Count-th run of a batch, starting at run Index. Dealing runs
// out in turn gives each shard its part of the slow methods.
type Shard struct{ Index, Count int }

// whole is a batch that is not split.
var whole = Shard{1, 1}

// MaxShards is the most shards that a batch may be split into.
const MaxShards = spec.MaxRuns / 100

// ParseShard reads "I/N".
func ParseShard(text string) (Shard, error) {
	first, second, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(strings.TrimSpace(first))
	count, countErr := strconv.Atoi(strings.TrimSpace(second))
	if s := (Shard{index, count}); indexErr == nil && countErr == nil && s.valid() {
		return s, nil
	}
	return Shard{}, fmt.Errorf("%q is not a shard; give I/N with I from 1 to N, as in 2/8, and N at most %d", text, MaxShards)
}

func (s Shard) valid() bool { return 1 <= s.Index && s.Index <= s.Count && s.Count <= MaxShards }

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

// Share returns how many of a batch's runs fall to the shard.
func (s Shard) Share(runs int) int { return (runs + s.Count - s.Index) / s.Count }

// run returns the number of the shard's run in a slot, counting slots from 0.
func (s Shard) run(slot int) int { return s.Index + slot*s.Count }

func (s Shard) slot(run int) int { return (run - 1) / s.Count }

const shardFolder = "shard-%d-of-%d"

func (s Shard) folder() string { return fmt.Sprintf(shardFolder, s.Index, s.Count) }

func shardOfFolder(name string) (s Shard, ok bool) {
	_, err := fmt.Sscanf(name, shardFolder, &s.Index, &s.Count)
	return s, err == nil && s.valid() && s.folder() == name
}

// Ranges writes ascending numbers as "1-3,7".
func Ranges(numbers []int) string {
	var parts []string
	for len(numbers) > 0 {
		last := 0
		for last+1 < len(numbers) && numbers[last+1] == numbers[last]+1 {
			last++
		}
		part := strconv.Itoa(numbers[0])
		if last > 0 {
			part += "-" + strconv.Itoa(numbers[last])
		}
		parts, numbers = append(parts, part), numbers[last+1:]
	}
	return strings.Join(parts, ",")
}
