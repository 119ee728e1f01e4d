package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// The page names each file just before its block, and every sh block is run.
func TestScriptsPageRunsAsWritten(t *testing.T) {
	page, err := os.ReadFile("../../docs/scripts.md")
	if err != nil {
		t.Fatal(err)
	}
	s := newSandbox(t, "")
	for _, file := range regexp.MustCompile("`(\\w+\\.(?:star|yaml))`[^`\n]*\n\n```\\w+\n([^`]*)```").FindAllSubmatch(page, -1) {
		if err := os.WriteFile(filepath.Join(s.dir, string(file[1])), file[2], 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for _, block := range regexp.MustCompile("```sh\n([^`]*)```").FindAllSubmatch(page, -1) {
		for line := range strings.Lines(string(block[1])) {
			words := strings.Fields(line)
			s.expect(0, "", words[0], words[1:]...)
		}
	}
	claims, err := os.ReadFile(filepath.Join(s.dir, "results/compare/claims.csv"))
	if !regexp.MustCompile(`(?m)^greedy-is-sooner,.*,reproduced$`).Match(claims) {
		t.Errorf("the page says that the claim is reproduced (error: %v):\n%s", err, claims)
	}
}
