package slurm

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"unicode"

	"flockbench/internal/batch"
)

// Script returns the script of the array that would run the unfinished shards,
// or of the merge if there are none. It does not need Slurm.
func (r Request) Script() (string, error) {
	status, nothingToDo, err := r.status()
	if err != nil || nothingToDo {
		return "", err
	}
	s, err := r.scripts(status)
	if err != nil {
		return "", err
	}
	if len(status.Unfinished) == 0 {
		return s.merge(), nil
	}
	// Every line is a comment, even if a path has a line break.
	after := strings.ReplaceAll(s.mergeCommand(), "\n", "\n#   ")
	return s.array(status.Unfinished) + "\n# Then, in a job with --dependency=afterany:<this array>:\n#   " + after + "\n", nil
}

// scripts writes the jobs. They start where the user is, so that paths and --set
// values mean what they meant here.
type scripts struct {
	Request
	start, executable string
}

func (r Request) scripts(status batch.Status) (scripts, error) {
	start, err := os.Getwd()
	if err != nil {
		return scripts{}, err
	}
	executable, err := r.program(status)
	return scripts{r, start, executable}, err
}

func (s scripts) array(shards []int) string {
	words := slices.Concat([]string{s.executable, "run", "--out", s.Out}, s.RunFlags)
	if s.Record {
		words = append(words, "--record")
	}
	// The task count is not the shard count when only some shards are submitted.
	share := fmt.Sprintf(`--shard "$SLURM_ARRAY_TASK_ID/%d" --jobs "${SLURM_CPUS_PER_TASK:-1}"`, s.Shards)
	command := quoteAll(words) + " " + share + " -- " + Quote(s.Source)
	return s.script(command, "--job-name="+s.jobName(), "--array="+batch.Ranges(shards))
}

func (s scripts) merge() string {
	return s.script(s.mergeCommand(), "--job-name="+s.jobName()+"-merge")
}

func (s scripts) mergeCommand() string {
	return quoteAll([]string{s.executable, "merge", "--", s.Dir(s.Experiment)})
}

func (s scripts) jobName() string {
	return strings.Join(strings.FieldsFunc(s.Experiment.Name, special), "_")
}

func (s scripts) script(command string, options ...string) string {
	text := "#!/bin/sh"
	for _, word := range append(options, s.SbatchOptions...) {
		if strings.HasPrefix(word, "-") {
			text += "\n#SBATCH"
		}
		text += " " + quoteDirective(word)
	}
	return text + "\ncd " + Quote(s.start) + " || exit\nexec " + command + "\n"
}

// special reports whether a character needs quoting.
func special(r rune) bool {
	return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_@%+=:,./-", r)
}

// Quote returns a word that a POSIX shell reads back as text.
func Quote(text string) string {
	if text != "" && !strings.ContainsFunc(text, special) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

func quoteAll(words []string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = Quote(word)
	}
	return strings.Join(quoted, " ")
}

// quoteDirective is Quote for an #SBATCH line, where a backslash escapes even in quotes.
func quoteDirective(text string) string {
	if text != "" && !strings.ContainsFunc(text, special) {
		return text
	}
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(text) + `"`
}
