package main

import (
	"embed"
	"fmt"
	"slices"
	"strings"
	"text/template"

	"github.com/urfave/cli/v2"
)

// The scripts hold all that they offer. Those of urfave/cli instead run the
// unfinished command line, which after "--" carries the command out.
//
//go:embed completion/*.tmpl
var completionScripts embed.FS

var shells = []string{"bash", "zsh", "fish"}

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:      "completion",
		Usage:     "print a script that completes commands and flags in a shell",
		ArgsUsage: strings.Join(shells, "|"),
		Description: "Put the line below in ~/.bashrc, or with zsh in ~/.zshrc. For fish, pipe the script to source.\n\n" +
			`   eval "$(capcover completion bash)"`,
		Action: printCompletion,
	}
}

// A completedCommand is what a script may offer after a command's name.
type completedCommand struct {
	Name, Usage string
	Operands    []string // the first is a file if there are none
	Flags       []completedFlag
}

type completedFlag struct {
	Spellings  []string // with their dashes
	Usage      string
	TakesValue bool
	Choices    []string // the value is free, and may be a file, if there are none
}

func printCompletion(c *cli.Context) error {
	shell := c.Args().First()
	if err := checkOperands(c, "SHELL"); err != nil {
		return err
	}
	if !slices.Contains(shells, shell) {
		return fmt.Errorf("unknown shell %q; choose from %s", shell, strings.Join(shells, ", "))
	}
	var commands []completedCommand
	for _, command := range c.App.VisibleCommands() {
		commands = append(commands, describeForCompletion(command))
	}
	scripts, err := template.New("").Funcs(template.FuncMap{
		"join": strings.Join, "trim": strings.TrimLeft, "fishText": strings.NewReplacer("`", "", `\`, `\\`, "'", `\'`).Replace,
	}).ParseFS(completionScripts, "completion/*.tmpl")
	if err != nil {
		return err
	}
	return scripts.ExecuteTemplate(c.App.Writer, shell+".tmpl", commands)
}

func describeForCompletion(command *cli.Command) completedCommand {
	described := completedCommand{Name: command.Name, Usage: command.Usage}
	switch command.Name {
	case "generate":
		described.Operands = familyNames()
	case "completion":
		described.Operands = shells
	}
	for _, flag := range command.Flags {
		about, ok := flag.(cli.DocGenerationFlag)
		if !ok || flag == cli.HelpFlag {
			continue
		}
		f := completedFlag{Usage: about.GetUsage(), TakesValue: about.TakesValue(), Choices: choicesIn(about.GetUsage())}
		for _, name := range flag.Names() {
			f.Spellings = append(f.Spellings, "--"[:min(2, len(name))]+name)
		}
		described.Flags = append(described.Flags, f)
	}
	return described
}

// choicesIn reads the list from a flag's help that ends as in "the `RULE`: merge, keep or sum".
func choicesIn(usage string) []string {
	_, list, _ := strings.Cut(usage, "`: ")
	choices := strings.Split(strings.Replace(list, " or ", ", ", 1), ", ")
	if list == "" || slices.ContainsFunc(choices, func(choice string) bool { return strings.Contains(choice, " ") }) {
		return nil
	}
	return choices
}
