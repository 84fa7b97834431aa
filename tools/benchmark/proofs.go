package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/capcover/capcover/internal/text/escape"
	"github.com/capcover/capcover/internal/text/spell"
)

// A provedRun is a solve that wrote a proof, with the check of that proof.
type provedRun struct {
	run
	checkSeconds float64
	bytes        int64
	plain        run // with neither a proof nor HiGHS; only if the other ended in time
}

// benchmarkProofs measures what proofs cost, and fails if verify does not confirm any result.
func benchmarkProofs(ctx context.Context, opts options, rows []row, scratch string, out io.Writer, progress *log.Logger) error {
	cells := [][]string{{"Instance", "With a proof", "Seconds", "To check", "Proof MB", "Seconds without"}}
	var slowdowns, checks, sizes []float64
	for i, r := range rows {
		progress.Printf("[%d/%d] %s", i+1, len(rows), r.name)
		p, err := measureProof(ctx, opts, r.instanceFile, scratch)
		if err != nil {
			return fmt.Errorf("%s: %w", r.name, err)
		}
		if r.runs = map[string]run{ours: p.run}; len(r.contradictions()) > 0 {
			return fmt.Errorf("%w: %s", errContradiction, r.contradictions())
		}
		size := float64(p.bytes) / 1e6
		cells = append(cells, []string{
			r.name, p.outcome(), fmt.Sprintf("%.3f", p.Seconds), fmt.Sprintf("%.3f", p.checkSeconds), fmt.Sprintf("%.3f", size),
			spell.ShownIf(p.proved(), fmt.Sprintf("%.3f", p.plain.chargedSeconds())),
		})
		if p.proved() {
			slowdowns, checks, sizes = append(slowdowns, p.Seconds/p.plain.chargedSeconds()), append(checks, p.checkSeconds/p.Seconds), append(sizes, size)
		}
	}
	summary := [][]string{{"Summary", "Result"}, {"Proved and verified", fmt.Sprintf("%d of %d", len(sizes), len(rows))}}
	if slices.Sort(sizes); len(sizes) > 0 {
		summary = append(summary,
			[]string{"Time with a proof, over that without (geometric mean)", fmt.Sprintf("%.2f", stat.GeometricMean(slowdowns, nil))},
			[]string{"Time to check, over that to solve (geometric mean)", fmt.Sprintf("%.2f", stat.GeometricMean(checks, nil))},
			[]string{"Gzipped proof in MB: median; largest", fmt.Sprintf("%.3f; %.1f", sizes[len(sizes)/2], sizes[len(sizes)-1])})
	}
	_, err := io.WriteString(out, escape.MarkdownTable(cells)+"\n"+escape.MarkdownTable(summary))
	return err
}

func measureProof(ctx context.Context, opts options, inst instanceFile, scratch string) (p provedRun, err error) {
	path, with, without := filepath.Join(scratch, "proof.gz"), opts, opts
	with.solveFlags = slices.Concat(opts.solveFlags, []string{"--proof", path})
	without.solveFlags = slices.Concat(opts.solveFlags, []string{"--highs", filepath.Join(scratch, "absent")})
	if p.run = measure(ctx, with, ours, inst, scratch); p.failed() {
		return p, errors.New(p.Error)
	}
	file, err := os.Stat(path)
	if err != nil {
		return p, err
	}
	start := time.Now()
	verify := slices.Concat([]string{"verify", "--strict", "--proof", path, inst.path, filepath.Join(scratch, outputName)}, opts.inputFlags)
	if verdict, err := exec.CommandContext(ctx, opts.program, verify...).CombinedOutput(); err != nil {
		return p, fmt.Errorf("verify: %w\n%s", err, verdict)
	}
	if p.checkSeconds, p.bytes = time.Since(start).Seconds(), file.Size(); p.proved() {
		p.plain = measure(ctx, without, ours, inst, scratch)
	}
	if p.plain.failed() && p.plain.Seconds < p.plain.Limit { // at its limit, it fails for the lack of HiGHS
		return p, errors.New(p.plain.Error)
	}
	return p, nil
}
