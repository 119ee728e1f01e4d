package main

import (
	"fmt"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"flockbench/internal/report/scorecard"
)

// progress shows a bar on a terminal, and a plain line now and then in a log.
type progress struct {
	cmd           *cobra.Command
	name          string
	total         int
	bar           *progressbar.ProgressBar // nil in a log
	kept          int                      // runs from an earlier batch, which say nothing of the pace; −1 until known
	start, logged time.Time
}

func newProgress(cmd *cobra.Command, name string, total int) *progress {
	p := &progress{cmd: cmd, name: name, total: total, kept: -1, start: time.Now(), logged: time.Now()}
	if !term.IsTerminal(int(os.Stderr.Fd())) || total == 0 {
		cmd.PrintErrf("%s: %s\n", name, scorecard.Count(total, "run"))
		return p
	}
	p.bar = progressbar.NewOptions(total,
		progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetDescription(name), progressbar.OptionSetWidth(20),
		progressbar.OptionShowCount(), progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false),
		progressbar.OptionSetRenderBlankState(true), progressbar.OptionClearOnFinish())
	return p
}

// A bar that cannot be drawn is no reason to stop a batch, so its errors are dropped.

func (p *progress) update(done int) {
	const drawEvery, logEvery = 100 * time.Millisecond, 5 * time.Second
	if p.kept < 0 {
		p.kept, p.start = done, time.Now()
	}
	switch quiet := time.Since(p.logged); {
	case p.bar != nil && done == p.kept:
		_ = p.bar.Set(done)
	case p.bar != nil && quiet > drawEvery:
		p.logged = time.Now()
		p.bar.Describe(fmt.Sprintf("%s, about %s left", p.name, p.left(done)))
		_ = p.bar.Set(done)
	case quiet > logEvery && p.kept < done && done < p.total:
		p.logged = time.Now()
		p.cmd.PrintErrf("%s: %d of %d runs, about %s left\n", p.name, done, p.total, p.left(done))
	}
}

func (p *progress) left(done int) time.Duration {
	return time.Duration(float64(time.Since(p.start)) * float64(p.total-done) / float64(done-p.kept)).Round(time.Second)
}

func (p *progress) notify(message string) {
	p.finish()
	p.cmd.PrintErrf("%s: %s\n", p.name, message)
}

func (p *progress) finish() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
