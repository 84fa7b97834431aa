package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/cmd/capcover/internal/batch"
	"github.com/capcover/capcover/cmd/capcover/internal/terminal"
	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/model"
	"github.com/capcover/capcover/remark"
)

func verifyCommand() *cli.Command {
	return &cli.Command{
		Name:      "verify",
		Usage:     "check a solution exactly, with no solver",
		ArgsUsage: "FILE SOLUTION",
		Description: "SOLUTION is a result of solve or approx, a plan (.csv, .xlsx), your own JSON with \"assignment\"\n" +
			"or \"copies\", or the solution file that a solver wrote for the model of capcover export.\n" +
			"Give the input flags that it was made with.\n\n" +
			smallExample + "   capcover solve graph.json -o cover.json --proof proof.gz\n   capcover verify graph.json cover.json --proof proof.gz --strict",
		Flags: withInputFlags(
			&cli.StringFlag{
				Name: "formulation", DefaultText: recognisedFormulation,
				Usage: "read a solver's file as a solution of the program `NAME`: textbook, tight or subset",
			},
			proofFlag("check the lower bound against the proof in `FILE`"),
			switchFlag("strict", "exit with 1 if the solution claims anything that was not checked"),
			jsonFlag(),
			resultsFlag(),
		),
		Action: verify,
	}
}

const recognisedFormulation = "the one that it fits"

// givenFormulation is empty without the flag.
func givenFormulation(c *cli.Context, flag string) (model.Formulation, error) {
	if !c.IsSet(flag) {
		return "", nil
	}
	return model.ParseFormulation(c.String(flag))
}

func verify(c *cli.Context) error {
	formulation, formulationErr := givenFormulation(c, "formulation")
	if err := cmp.Or(checkOperands(c, "FILE", "SOLUTION"), formulationErr, refuseStdinTwice(append(c.Args().Slice(), c.String("proof"))), checkResultPaths(c)); err != nil {
		return err
	}
	file, err := readInput(c, c.Args().First())
	if err != nil {
		return explainUnreadInstance(c, err)
	}
	in := file.Instance
	verdict, err := interruptible(c, func() (crosscheck.Verdict, error) {
		solution, err := readSolution(c, c.Args().Get(1), in, formulation)
		if err != nil {
			return crosscheck.Verdict{}, err
		}
		verdict, err := verifySolution(c, in, solution)
		if verdict.Fault != "" && file.WeightsAsWritten != nil && c.String("proof") != "-" {
			// A proof names its instance by the very bits of the weights, and may be for them with their noise.
			noisy := withWeights(in, file.WeightsAsWritten)
			if other, err := verifySolution(c, noisy, solution); err == nil && other.Fault == "" {
				in = noisy
				return other, nil
			}
		}
		if verdict.Fault != "" {
			verdict.Fault = withOtherFlags(c, solution, errors.New(verdict.Fault)).Error()
		}
		return verdict, err
	})
	if err != nil {
		return err
	}
	err = terminal.WriteVerdict(c.App.Writer, in, verdict, c.IsSet("proof"), c.Bool("json"))
	if verdict.Fault != "" {
		return exitError{exitCheckFailed, err}
	}
	err = errors.Join(err, saveResult(c, in, recordInput(c, c.Args().First(), file, verdict.Result)))
	if verdict.Claim != nil && c.Bool("strict") {
		return exitError{exitCheckFailed, err}
	}
	return err
}

func withWeights(in *instance.Instance, weights []float64) *instance.Instance {
	b := in.Builder()
	for v, weight := range weights {
		b.SetWeight(instance.Vertex(v), weight)
	}
	other, err := b.Build()
	if err != nil {
		return in
	}
	return other
}

// otherFlags names the input flags that a result records. It is nil if the same were given.
func otherFlags(c *cli.Context, s *formats.Solution) error {
	switch {
	case s.Input == "" && s.InputFlags == nil, slices.Equal(s.InputFlags, givenInputFlags(c)):
		return nil
	case s.InputFlags == nil:
		return errors.New("the result was made with no input flags")
	}
	var options []any
	for words := s.InputFlags; len(words) > 0; words = words[1:] {
		option := remark.Flag(bare(words[0]))
		if _, isSwitch := findFlag(c.Command, words[0]).(*cli.BoolFlag); !isSwitch && len(words) > 1 {
			option.Value, words = words[1], words[1:]
		}
		options = append(options, option)
	}
	return remark.New(remark.General, "the result was made with these input flags:"+strings.Repeat(" %v", len(options)), options...)
}

// withOtherFlags adds any [otherFlags] to an error.
func withOtherFlags(c *cli.Context, s *formats.Solution, err error) error {
	if flags := otherFlags(c, s); flags != nil {
		return fmt.Errorf("%w; %w", err, flags)
	}
	return err
}

// explainUnreadInstance looks for a result in the instance's place, and in the result for a flag
// that the instance may have needed, such as -k.
func explainUnreadInstance(c *cli.Context, err error) error {
	if errors.Is(err, errInterrupted) || errors.Is(err, os.ErrNotExist) {
		return err
	}
	asSolution := func(path string) *formats.Solution {
		solution, _ := interruptible(c, func() (*formats.Solution, error) {
			return readSolution(c, path, new(instance.Instance), model.Textbook)
		})
		return solution
	}
	if solution := asSolution(c.Args().Get(1)); solution != nil {
		return withOtherFlags(c, solution, err)
	}
	if first := c.Args().First(); hasExtension(first, ".json") && asSolution(first) != nil {
		return fmt.Errorf("%s is a solution; give the instance first, and then its solution", first)
	}
	return err
}

func verifySolution(c *cli.Context, in *instance.Instance, solution *formats.Solution) (crosscheck.Verdict, error) {
	switch path := c.String("proof"); path {
	case "":
		return crosscheck.Verify(in, solution)
	case "-":
		return crosscheck.VerifyWithProof(c.Context, in, solution, c.App.Reader)
	default:
		proof, err := os.Open(path)
		if err != nil {
			return crosscheck.Verdict{}, unreadable(path, err)
		}
		defer proof.Close() //nolint:errcheck // it was only read
		return crosscheck.VerifyWithProof(c.Context, in, solution, proof)
	}
}

func readSolution(c *cli.Context, path string, in *instance.Instance, f model.Formulation) (*formats.Solution, error) {
	if path == "-" {
		return crosscheck.ReadSolution(c.App.Reader, batch.StdinName, in, f)
	}
	return crosscheck.ReadSolutionFile(path, in, f)
}
