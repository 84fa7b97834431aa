package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"
	"github.com/xrash/smetrics"

	"github.com/capcover/capcover/remark"
)

func unknownCommand(app *cli.App, word string) error {
	var names []string
	for _, command := range app.VisibleCommands() {
		names = append(names, command.Name)
	}
	if meant := likelyMeant(word, names); meant != "" {
		return fmt.Errorf("unknown command %q; did you mean %s?", word, meant)
	}
	return fmt.Errorf("unknown command %q; see capcover --help", word)
}

func unknownFlag(command *cli.Command, spelling string) error {
	var names []string
	for _, flag := range command.VisibleFlags() {
		names = append(names, flag.Names()[0])
	}
	if meant := likelyMeant(bare(spelling), names); meant != "" {
		return badOption("%s has no flag %q; did you mean %v?", command.Name, spelling, remark.Flag(meant))
	}
	return badOption("%s has no flag %q; see capcover %[1]s --help", command.Name, spelling)
}

// likelyMeant returns the name most like a word, of those that are close to it or start with it,
// or "". The suggestions of urfave/cli have no threshold, and offer something for any word.
func likelyMeant(word string, names []string) (meant string) {
	const boostAbove, prefixLength = 0.7, 4 // Winkler's own
	const threshold = 0.9                   // min-copies must not pass for max-copies
	word, closest := strings.ToLower(word), 0.0
	for _, name := range names {
		likeness := smetrics.JaroWinkler(word, name, boostAbove, prefixLength)
		if likeness > closest && (likeness > threshold || len(word) > 1 && strings.HasPrefix(name, word)) {
			meant, closest = name, likeness
		}
	}
	return meant
}
