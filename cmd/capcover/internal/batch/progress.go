package batch

import (
	"fmt"
	"strings"
	"time"
)

const barWidth = 20

// Progress is how far a run has come.
type Progress struct {
	// Done counts the instances, of which Resumed took no time and Failed went wrong.
	Done, Resumed, Failed int
	// Total is 0 while it is unknown.
	Total int
}

// Line describes the progress of a run that has taken so long.
func (p Progress) Line(elapsed time.Duration) string {
	if p.Total == 0 {
		return fmt.Sprintf("%d done, %d failed, %v so far", p.Done, p.Failed, elapsed.Round(time.Second))
	}
	filled := barWidth * p.Done / p.Total
	line := fmt.Sprintf("[%-*s] %d/%d done, %d failed", barWidth, strings.Repeat("=", filled), p.Done, p.Total, p.Failed)
	if timed := p.Done - p.Resumed; timed > 0 && p.Done < p.Total {
		left := elapsed / time.Duration(timed) * time.Duration(p.Total-p.Done)
		line += fmt.Sprintf(", about %v left", max(time.Second, left.Round(time.Second)))
	}
	return line
}
