package batch

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"flockbench/internal/metrics"
	"flockbench/internal/scenarios"
)

// Options says how to run a batch. None of them changes its numbers.
type Options struct {
	Out    string // the experiment's folder goes inside this one
	Jobs   int
	Record bool
	// Progress, if set, is told after each run how many are done.
	Progress func(done int)
	// Notify, if set, gets messages for the user.
	Notify func(message string)
}

func (o Options) notify(format string, args ...any) {
	if o.Notify != nil {
		o.Notify(fmt.Sprintf(format, args...))
	}
}

// Run simulates an experiment into its folder. Earlier results stay until the
// new ones are whole.
func Run(ctx context.Context, e *scenarios.Experiment, o Options) (*Folder, error) {
	staging := filepath.Join(o.Out, ".work", fmt.Sprintf("%s-%d", e.Name, os.Getpid()))
	defer func() {
		// Tidying is best effort, and .work stays while another batch uses it.
		_, _ = os.RemoveAll(staging), os.Remove(filepath.Dir(staging))
	}()
	manifest, err := writeInputs(e, staging)
	if err != nil {
		return nil, err
	}
	tracks, failures := "", 0
	if o.Record {
		tracks = filepath.Join(staging, tracksDir)
	}
	results, err := writeTables(e, staging, func(take func(outcome) error) error {
		return executeAll(ctx, e, max(o.Jobs, 1), tracks, func(result outcome) error {
			const shown = 5
			if result.record.Status == metrics.Error {
				if failures++; failures <= shown {
					o.notify("run %d (%s, seed %d) failed: %s", result.run.Number, e.Methods[result.run.Method].Name, result.run.Seed, result.record.Message)
				}
			}
			if o.Progress != nil {
				o.Progress(result.run.Number)
			}
			return take(result)
		})
	})
	if err != nil {
		return nil, err
	}
	dir := filepath.Join(o.Out, e.Name)
	results.SeriesPath = filepath.Join(dir, seriesFile)
	return &Folder{dir, manifest, results}, publish(staging, dir, manifest, o)
}

// writeInputs starts a folder with all that is needed to run it again.
func writeInputs(e *scenarios.Experiment, dir string) (Manifest, error) {
	resolved, err := e.Resolved()
	if err != nil {
		return Manifest{}, err
	}
	manifest := Manifest{Format, Platform(), []Hash{hashOf(specFile, resolved)}}
	err = writeBytes(filepath.Join(dir, specFile), resolved)
	for _, input := range e.Inputs.Files() {
		manifest.Inputs = append(manifest.Inputs, hashOf(input.Copy, input.Data))
		err = errors.Join(err, writeBytes(filepath.Join(dir, input.Copy), input.Data))
	}
	text, jsonErr := json.MarshalIndent(manifest, "", "  ")
	return manifest, errors.Join(err, jsonErr, writeBytes(filepath.Join(dir, manifestFile), append(text, '\n')))
}

// publish puts a finished folder in place. Whatever was there goes aside,
// unless it came from the same inputs.
func publish(staging, dir string, manifest Manifest, o Options) error {
	if _, err := os.Lstat(dir); errors.Is(err, fs.ErrNotExist) {
		return os.Rename(staging, dir)
	}
	if old, err := readManifest(dir); err == nil && slices.Equal(old.Inputs, manifest.Inputs) {
		entries, err := os.ReadDir(staging)
		for _, entry := range entries {
			target := filepath.Join(dir, entry.Name())
			err = errors.Join(err, os.RemoveAll(target), os.Rename(filepath.Join(staging, entry.Name()), target))
		}
		return err
	}
	aside := filepath.Join(o.Out, ".replaced", filepath.Base(dir)+time.Now().Format("-20060102-150405.000"))
	if err := errors.Join(os.MkdirAll(filepath.Dir(aside), 0o777), os.Rename(dir, aside)); err != nil {
		return err
	}
	o.notify("%s came from a different spec, and was moved to %s", dir, aside)
	return os.Rename(staging, dir)
}
