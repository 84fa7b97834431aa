package report

import (
	"fmt"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/spell"
)

// A readingList is one of the lists of an [instance.Reading], with its key in JSON and its title on a page.
type readingList struct {
	key, Title string
	Lines      []string
}

// readingOf leaves out the lists that say nothing.
func readingOf(r instance.Result) (lists []readingList) {
	for _, list := range []readingList{
		{"understood", "understood", r.Reading.Understood}, {"unused", "left unused", r.Reading.Unused}, {"notices", "notices", r.Reading.Notices},
	} {
		list.Lines = slices.DeleteFunc(slices.Clone(list.Lines), func(line string) bool { return line == "" })
		if len(list.Lines) > 0 {
			lists = append(lists, list)
		}
	}
	return lists
}

// legibleReading is [readingOf] for a page, which shows only so much.
func legibleReading(r instance.Result) []readingList {
	const mostLines = 12
	lists := readingOf(r)
	for i, list := range lists {
		var shown []string
		for _, line := range list.Lines[:min(len(list.Lines), mostLines)] {
			shown = append(shown, spell.Legible(line, longestNote))
		}
		if more := len(list.Lines) - mostLines; more > 0 {
			shown = append(shown, fmt.Sprintf("and %d more, which a .json file holds", more))
		}
		lists[i].Lines = shown
	}
	return lists
}
