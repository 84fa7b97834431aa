//go:build unix && !linux

package process

import "syscall"

// dieWithParent needs a signal that only Linux sends.
func dieWithParent(*syscall.SysProcAttr) {}

func tieGroup(int) (release func()) { return func() {} }
