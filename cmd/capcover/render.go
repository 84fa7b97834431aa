package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/remark"
)

func renderCommand() *cli.Command {
	return &cli.Command{
		Name:      "render",
		Usage:     "write a saved result as a plan, report or picture",
		ArgsUsage: "FILE RESULT",
		Description: "RESULT is the .json file of solve or approx. It is checked as by verify, but keeps its own\n" +
			"status, bound and proof, where verify -o writes only what it could prove again.\n\n" +
			smallExample + "   capcover solve graph.json -o cover.json\n   capcover render graph.json cover.json -o report.html",
		Flags:  withInputFlags(resultsFlag()),
		Action: render,
	}
}

func render(c *cli.Context) error {
	if err := cmp.Or(checkOperands(c, "FILE", "RESULT"), checkResultPaths(c)); err != nil {
		return err
	}
	if !c.IsSet("output") {
		return usageError(c, errors.New("-o is missing"), true)
	}
	file, err := readInput(c, c.Args().First())
	if err != nil {
		return explainUnreadInstance(c, err)
	}
	in := file.Instance
	result, err := interruptible(c, func() (instance.Result, error) { return readResult(c, c.Args().Get(1), in) })
	if err != nil {
		return err
	}
	return saveResult(c, in, recordInput(c, c.Args().First(), file, result))
}

// readResult returns what Verify proves of a result file, with any bound that the file claims beyond that.
func readResult(c *cli.Context, path string, in *instance.Instance) (instance.Result, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return instance.Result{}, unreadable(path, err)
	}
	var run struct { // what a result has beyond a solution
		Format, Reason string
		Seconds        float64
		Rounds, Rows   int
	}
	if json.Unmarshal(text, &run) != nil || run.Format == "" {
		return instance.Result{}, fmt.Errorf("%s is not the .json result of solve or approx; for any other solution, use verify -o", path)
	}
	s, err := formats.ReadSolution(bytes.NewReader(text), path, in)
	if err != nil {
		return instance.Result{}, err
	}
	verdict, err := crosscheck.Verify(in, s)
	if verdict.Fault != "" {
		err = exitError{exitCheckFailed, withOtherFlags(c, s, fmt.Errorf("%s is invalid: %s", path, verdict.Fault))}
	}
	r := verdict.Result
	if claim := verdict.Claim; claim != nil {
		err = admitClaim(c, path, s)
		r.Status, r.LowerBound, r.Proof = claim.Status, claim.LowerBound, claim.Proof
	}
	if r.Proof == instance.ByProofFile { // which the outputs would call checked
		r.Proof = instance.ByCombinatorics
	}
	r.Guarantee, r.Reason, r.Rounds, r.Rows = s.Guarantee, cmp.Or(r.Reason, run.Reason), run.Rounds, run.Rows
	r.Elapsed = time.Duration(math.Round(run.Seconds * float64(time.Second)))
	return r, err
}

// admitClaim refuses a bound that was not checked, if it is plainly not capcover's word on this instance.
func admitClaim(c *cli.Context, path string, s *formats.Solution) error {
	if flags := otherFlags(c, s); flags != nil {
		return exitError{exitCheckFailed, fmt.Errorf("the bound of %s may not hold for this instance; %w", path, flags)}
	}
	if !slices.Contains([]instance.Proof{instance.ByCombinatorics, instance.ByHiGHS, instance.ByProofFile}, s.Proof) {
		return exitError{exitCheckFailed, fmt.Errorf("%s is invalid: its bound rests on %q, which is no kind of proof", path, s.Proof)}
	}
	notify(c, remark.New(remark.Unchecked, "the result's bound is taken on its word, and holds only if the instance is the one that was solved"))
	return nil
}
