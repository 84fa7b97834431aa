package terminal

import (
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

// Remarks are what the user is told of a file that was read: its summary, and then its notices.
func Remarks(file *formats.File) []*remark.Remark {
	if file.Summary == "" {
		return file.Notices
	}
	return append([]*remark.Remark{remark.New(remark.Understood, "%s", file.Summary)}, file.Notices...)
}

// RemarksOn is [Remarks] for one file among several. A remark that names no file gets this name.
func RemarksOn(name string, file *formats.File) (placed []*remark.Remark) {
	for _, r := range Remarks(file) {
		if r.File == "" {
			r = new(*r)
			r.File = name
		}
		placed = append(placed, r)
	}
	return placed
}
