package terminal

import "github.com/capcover/capcover/formats"

// Remarks are what the user is told of a file that was read: its summary, and then its notices.
func Remarks(file *formats.File) []string {
	if file.Summary == "" {
		return file.Reading.Notices
	}
	return append([]string{file.Summary}, file.Reading.Notices...)
}
