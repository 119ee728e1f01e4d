package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var (
	// A page names each file just before its block.
	savedBlock = regexp.MustCompile("`(\\w+\\.(?:star|yaml|wkt))`[^`\n]*\n\n```\\w+\n([^`]*)```")
	shellBlock = regexp.MustCompile("```sh\n([^`]*)```")
)

// runPage saves a manual page's files in an empty folder, runs its commands
// there, and returns the folder.
func runPage(t *testing.T, name string) string {
	t.Helper()
	page, err := os.ReadFile(filepath.Join("../../docs", name))
	if err != nil {
		t.Fatal(err)
	}
	s := newSandbox(t, "")
	for _, file := range savedBlock.FindAllSubmatch(page, -1) {
		if err := os.WriteFile(filepath.Join(s.dir, string(file[1])), file[2], 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for _, block := range shellBlock.FindAllSubmatch(page, -1) {
		for line := range strings.Lines(string(block[1])) {
			words := strings.Fields(strings.ReplaceAll(line, "'", ""))
			s.expect(0, "", words[0], words[1:]...)
		}
	}
	return s.dir
}

func expectReproduced(t *testing.T, folder, claim string) {
	t.Helper()
	claims, err := os.ReadFile(filepath.Join(folder, "claims.csv"))
	if !regexp.MustCompile(`(?m)^` + claim + `,.*,reproduced$`).Match(claims) {
		t.Errorf("the page says that %s is reproduced (error: %v):\n%s", claim, err, claims)
	}
}

func TestTheTutorialRunsAsWritten(t *testing.T) {
	dir := runPage(t, "tutorial.md")
	expectReproduced(t, filepath.Join(dir, "results/yard"), "fewer-hits")
	for _, file := range []string{"yard.png", "results/museum/tracks.png", "results/yard/index.html", "results/yard-speeds/sweep-claims.pdf", "results/yard-speeds/sweep-metrics.png"} {
		if _, err := os.Stat(filepath.Join(dir, file)); err != nil {
			t.Error(err)
		}
	}
}
