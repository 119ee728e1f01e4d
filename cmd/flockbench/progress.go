package main

import (
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"
)

// progress shows a bar on a terminal, and a plain line now and then in a log.
type progress struct {
	cmd           *cobra.Command
	name          string
	total         int
	bar           *progressbar.ProgressBar // nil in a log
	start, logged time.Time
}

func newProgress(cmd *cobra.Command, name string, total int) *progress {
	p := &progress{cmd: cmd, name: name, total: total, start: time.Now(), logged: time.Now()}
	if !term.IsTerminal(int(os.Stderr.Fd())) {
		cmd.PrintErrf("%s: %d runs\n", name, total)
		return p
	}
	p.bar = progressbar.NewOptions(total,
		progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetDescription(name), progressbar.OptionSetWidth(20),
		progressbar.OptionShowCount(), progressbar.OptionSetPredictTime(true), progressbar.OptionSetRenderBlankState(true),
		progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish())
	return p
}

// A bar that cannot be drawn is no reason to stop a batch, so its errors are dropped.

func (p *progress) update(done int) {
	const logEvery = 5 * time.Second
	if p.bar != nil {
		_ = p.bar.Set(done)
	} else if time.Since(p.logged) > logEvery && done < p.total {
		p.logged = time.Now()
		left := time.Duration(float64(time.Since(p.start)) * float64(p.total-done) / float64(done))
		p.cmd.PrintErrf("%s: %d of %d runs, about %s left\n", p.name, done, p.total, left.Round(time.Second))
	}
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
