package batch

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"flockbench/internal/metrics"
	"flockbench/internal/scenarios"
	"flockbench/internal/spec"
)

// outcome is a finished run.
type outcome struct {
	run    spec.Run
	record *metrics.Record
	took   time.Duration
	fatal  bool
}

// executeAll simulates every run on jobs workers, and hands them to take in order.
// If tracks is not empty, it records them in that folder.
func executeAll(ctx context.Context, e *scenarios.Experiment, jobs int, tracks string, take func(outcome) error) error {
	group, ctx := errgroup.WithContext(ctx)
	workers := min(jobs, e.Runs())
	type task struct {
		run  spec.Run
		done chan outcome
	}
	tasks := make(chan task)
	inOrder := make(chan task, 256*workers) // how far workers may get ahead of a slow run
	halted := make([]atomic.Bool, len(e.Methods))
	group.Go(func() error {
		defer close(tasks)
		defer close(inOrder)
		for number := 1; number <= e.Runs(); number++ {
			t := task{e.Run(number), make(chan outcome, 1)}
			for _, queue := range []chan task{inOrder, tasks} {
				select {
				case queue <- t:
				case <-ctx.Done():
					return ctx.Err()
				}
			}
		}
		return nil
	})
	for range workers {
		group.Go(func() error {
			for t := range tasks {
				result := outcome{run: t.run}
				if !halted[t.run.Method].Load() {
					var err error
					if result, err = execute(ctx, e, t.run, jobs/workers, tracks); err != nil {
						return err
					}
				}
				t.done <- result
			}
			return nil
		})
	}
	group.Go(func() error {
		for t := range inOrder {
			select {
			case <-ctx.Done():
				return ctx.Err()
			case result := <-t.done:
				// Deciding this in order keeps the tables the same for any number of workers.
				if halted[t.run.Method].Load() {
					result.record = e.Failure("not tried, after an earlier run of this method was stopped")
				} else if result.fatal {
					halted[t.run.Method].Store(true)
				}
				if err := take(result); err != nil {
					return err
				}
			}
		}
		return nil
	})
	return group.Wait()
}

// execute returns an error only for what stops the whole batch.
func execute(ctx context.Context, e *scenarios.Experiment, run spec.Run, cores int, tracks string) (outcome, error) {
	setting := scenarios.Setting{Workers: cores}
	var tape *recorder
	if tracks != "" {
		tape = &recorder{dir: tracks, run: run.Number}
		setting.Watcher = tape
	}
	start := time.Now()
	record, err := e.Execute(ctx, run, setting)
	result := outcome{run, record, time.Since(start), errors.Is(err, scenarios.ErrFatal)}
	if tape != nil {
		return result, errors.Join(tape.close(), ctx.Err())
	}
	return result, ctx.Err()
}
