// Command capcover solves capacitated vertex cover problems. Run it with --help,
// or see docs/commands.md.
package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"syscall"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/cmd/capcover/internal/terminal"
)

// smallExample starts the examples in the help, so that they work in any folder.
const smallExample = "   capcover generate random 20 40 --weight 1..9 --capacity 2..4 -o graph.json\n"

// envRemarks is how the Python package asks for notices and errors as JSON.
const envRemarks = "CAPCOVER_REMARKS"

func main() {
	endings := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		endings = append(endings, syscall.SIGHUP)
	}
	// A closed pipe must be an error and not sudden death, so that files are still
	// written and users' programs stopped.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	ctx, stop := signal.NotifyContext(context.Background(), endings...)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the process at once
	os.Exit(run(untilOrphaned(ctx), os.Args, os.Stdin, os.Stdout, os.Stderr))
}

// run carries out a command line and returns its exit status. The end of ctx is
// an interrupt.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	if os.Getenv(envRemarks) == "json" {
		stderr = terminal.JSONRemarks{Writer: stderr}
	}
	_ = os.Unsetenv(envRemarks) // a user's program may run capcover too, and its words end up in ours
	app := &cli.App{
		Name:    "capcover",
		Usage:   "cover every edge of a graph with the cheapest copies of vertices that have room for it",
		Version: version(),
		Commands: []*cli.Command{
			solveCommand(),
			approxCommand(),
			compareCommand(),
			summarizeCommand(),
			verifyCommand(),
			stressCommand(),
			exportCommand(),
			generateCommand(),
			infoCommand(),
			convertCommand(),
			renderCommand(),
			setupCommand(),
			completionCommand(),
		},
		Reader: stdin, Writer: stdout, ErrWriter: stderr,

		Action:                    noCommand,
		OnUsageError:              usageError,
		ExitErrHandler:            func(*cli.Context, error) {}, // the library would exit by itself
		DisableSliceFlagSeparator: true,
	}
	for _, command := range app.Commands {
		command.OnUsageError = usageError
		command.HideHelpCommand = true // a file may be called "help"
	}

	args, err := flagsFirst(app, args)
	if err == nil {
		command, end := tidyingUp(ctx)
		err = app.RunContext(command, args)
		end()
	}
	if err != nil && !needsNoWords(err) {
		terminal.Fail(stderr, err)
	}
	return exitStatus(ctx, err)
}

// version is the module's, which Go derives from the commit unless it has a tag.
func version() string {
	built, ok := debug.ReadBuildInfo()
	if !ok {
		return "unknown"
	}
	return fmt.Sprintf("%s (%s, %s/%s)", built.Main.Version, built.GoVersion, runtime.GOOS, runtime.GOARCH)
}

func noCommand(c *cli.Context) error {
	if c.Args().Present() {
		return unknownCommand(c.App, c.Args().First())
	}
	return cli.ShowAppHelp(c)
}

func usageError(c *cli.Context, err error, _ bool) error {
	return fmt.Errorf("%w; see %s --help", err, c.Command.HelpName)
}

// notify tells the user something on standard error.
func notify[Notice error](c *cli.Context, notices ...Notice) {
	for _, notice := range notices {
		terminal.Notify(c.App.ErrWriter, notice)
	}
}

// notifier is [notify] for a command that shows no progress.
func notifier(c *cli.Context) func(error) { return func(notice error) { notify(c, notice) } }

// newDisplay shows progress on a terminal unless --progress=false, and elsewhere with --progress.
func newDisplay(c *cli.Context) *terminal.Display {
	return terminal.NewDisplay(c.App.ErrWriter, c.Bool("progress") || !c.IsSet("progress"), c.Bool("progress"))
}
