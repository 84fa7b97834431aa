//go:build !unix

package main

import "os"

// peakBytes is 0, for unknown: only Unix reports the memory of a finished process.
func peakBytes(*os.ProcessState) int64 { return 0 }
