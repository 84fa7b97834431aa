package process

import (
	"os"
	"time"
)

// isReadable cannot tell, since a look into a pipe blocks while the program reads it.
// A line too many is then noticed only if it comes together with the answer.
func isReadable(*os.File) bool { return false }

func sleep(d time.Duration) { time.Sleep(d) }
