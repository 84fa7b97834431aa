package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/cmd/capcover/internal/terminal"
	"github.com/capcover/capcover/remark"
)

// flagsFirst moves a command's flags before its operands, because urfave/cli
// stops reading flags at the first operand. It gives each its full name, since
// urfave/cli also refuses two spellings of one flag.
func flagsFirst(app *cli.App, args []string) ([]string, error) {
	if len(args) < 2 || app.Command(args[1]) == nil {
		return args, nil
	}
	command := app.Command(args[1])
	flags, given := slices.Clone(args[:2]), make(map[remark.Option]string)
	var operands []string
	var refusal error // which gives way to a later --help
	for i := 2; i < len(args); i++ {
		arg := args[i]
		spelling, value, hasValue := strings.Cut(arg, "=")
		flag := findFlag(command, spelling)
		_, isSwitch := flag.(*cli.BoolFlag)
		switch {
		case arg == "--":
			return slices.Concat(flags, []string{"--"}, operands, args[i+1:]), refusal
		case arg == "-" || !strings.HasPrefix(arg, "-"):
			operands = append(operands, arg)
			continue
		case slices.Contains(cli.HelpFlag.Names(), bare(spelling)):
			return []string{args[0], args[1], arg}, nil
		case flag == nil:
			refusal = cmp.Or(refusal, unknownFlag(command, spelling))
			continue
		case hasValue:
		case isSwitch:
			value = "true"
		case i+1 == len(args):
			return nil, fmt.Errorf("%s needs a value; see capcover %s --help", arg, command.Name)
		default:
			i++
			value = args[i]
		}
		name := remark.Flag(flag.Names()[0])
		refusal = cmp.Or(refusal, checkValue(flag, value))
		_, isRepeatable := flag.(*cli.StringSliceFlag)
		if before, isTwice := given[name]; isTwice && before != value && !isRepeatable {
			terminal.Notify(app.ErrWriter, badOption("%v is given twice, as %q and as %q; the last one counts", name, before, value))
		}
		flags, given[name] = append(flags, name.String()+"="+value), value
	}
	return slices.Concat(flags, []string{"--"}, operands), refusal
}

// badOption is for a remark on the options themselves, which it should name by [remark.Flag].
func badOption(format string, args ...any) error {
	return remark.New(remark.BadOption, format, args...)
}

// checkValue refuses what urfave/cli would, since the error of that names the flag only in words.
func checkValue(flag cli.Flag, value string) error {
	var err error
	var wanted string
	switch flag.(type) {
	case *cli.IntFlag:
		wanted = "a whole number"
		_, err = strconv.ParseInt(value, 0, 0)
	case *cli.Uint64Flag:
		wanted = "a whole number from 0 up"
		_, err = strconv.ParseUint(value, 0, 64)
	case *cli.Float64Flag:
		wanted = "a number"
		_, err = strconv.ParseFloat(value, 64)
	case *cli.BoolFlag:
		wanted = "true or false"
		_, err = strconv.ParseBool(value)
	}
	switch name := remark.Flag(flag.Names()[0]); {
	case errors.Is(err, strconv.ErrRange):
		return badOption("%v %q is too large", name, value)
	case err != nil:
		return badOption("%v %q is not %s", name, value, wanted)
	}
	return nil
}

func bare(spelling string) string { return strings.TrimPrefix(strings.TrimPrefix(spelling, "-"), "-") }

// findFlag returns nil if the command has no flag of this spelling.
func findFlag(command *cli.Command, spelling string) cli.Flag {
	for _, flag := range command.Flags {
		if slices.Contains(flag.Names(), bare(spelling)) {
			return flag
		}
	}
	return nil
}

// checkOperands is an error unless the command has one operand for each name.
func checkOperands(c *cli.Context, names ...string) error {
	switch given := c.NArg(); {
	case given < len(names):
		return usageError(c, fmt.Errorf("%s is missing", names[given]), true)
	case given > len(names):
		return usageError(c, fmt.Errorf("%q is one argument too many", c.Args().Get(len(names))), true)
	}
	return nil
}

func timeLimitFlag(usage string) cli.Flag {
	return &cli.StringFlag{Name: "time-limit", Usage: usage}
}

func timeLimit(c *cli.Context) (time.Duration, error) { return parsed(c, "time-limit", parseDuration) }

// parsed reads a flag, and returns the zero value if it was not given.
func parsed[T any](c *cli.Context, name string, parse func(string) (T, error)) (value T, err error) {
	if !c.IsSet(name) {
		return value, nil
	}
	if value, err = parse(c.String(name)); err != nil {
		err = badOption("%v %q %w", remark.Flag(name), c.String(name), err)
	}
	return value, err
}

func parseDuration(text string) (time.Duration, error) {
	limit, _ := time.ParseDuration(text)
	if seconds, err := strconv.ParseFloat(text, 64); err == nil && seconds > 0 {
		limit = time.Duration(math.Ceil(min(seconds*float64(time.Second), 1<<62)))
	}
	if limit <= 0 {
		return 0, errors.New("is not a positive duration, such as 30, 1.5s or 10m")
	}
	return limit, nil
}
