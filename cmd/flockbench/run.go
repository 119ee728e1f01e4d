package main

import (
	"errors"
	"fmt"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"flockbench/internal/batch"
	"flockbench/internal/metrics"
	"flockbench/internal/scenarios"
)

func init() { commands = append(commands, newRun) }

func newRun(catalog scenarios.Catalog) *cobra.Command {
	var changes overrides
	var options batch.Options
	cmd := &cobra.Command{
		Use:               "run SPEC...",
		Short:             "Run experiments and write their tables",
		Long:              "Run experiments and write their tables. A SPEC is a file, or the name of an embedded experiment.",
		Example:           "  flockbench run homing\n  flockbench run my.yaml --set flock.count=80 --seeds 5 --record",
		Args:              cobra.MinimumNArgs(1),
		ValidArgsFunction: completeSpecs(catalog),
		RunE: func(cmd *cobra.Command, sources []string) error {
			if options.Jobs < 1 {
				return errors.New("--jobs must be at least 1")
			}
			experiments, err := changes.load(cmd, catalog, sources)
			if err = errors.Join(err, refuseSharedNames(experiments)); err != nil {
				return err
			}
			var failures []error
			for _, e := range experiments {
				progress := newProgress(cmd, e.Name, e.Runs())
				options.Progress, options.Notify = progress.update, progress.notify
				folder, err := batch.Run(cmd.Context(), e, options)
				if progress.finish(); err != nil {
					return failed(err)
				}
				failures = append(failures, printResults(cmd.OutOrStdout(), folder.Results), runErrors(folder))
				cmd.PrintErrf("wrote %s; draw it with: flockbench plot %s\n", folder.Dir, folder.Dir)
			}
			return failed(errors.Join(failures...))
		},
	}
	changes.addTo(cmd)
	cmd.Flags().StringVar(&options.Out, "out", "results", "write each experiment to `DIR`/<name>")
	cmd.Flags().IntVar(&options.Jobs, "jobs", runtime.GOMAXPROCS(0), "use `N` cores")
	cmd.Flags().BoolVar(&options.Record, "record", false, "keep every agent's track")
	return cmd
}

func refuseSharedNames(experiments []*scenarios.Experiment) error {
	seen := map[string]bool{}
	for _, e := range experiments {
		if seen[strings.ToLower(e.Name)] {
			return fmt.Errorf("two specs are named %q, and would share a folder; rename one", e.Name)
		}
		seen[strings.ToLower(e.Name)] = true
	}
	return nil
}

func runErrors(folder *batch.Folder) error {
	count := metrics.Group{Rows: folder.Table.Rows}.Count(metrics.Error)
	if count == 0 {
		return nil
	}
	return fmt.Errorf("%d of %d runs ended in error; errors.csv in %s says why", count, folder.Runs(), folder.Dir)
}
