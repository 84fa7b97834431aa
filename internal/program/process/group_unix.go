//go:build unix

package process

import (
	"os/exec"
	"syscall"
)

// startGroup starts cmd in a process group of its own, which its children inherit.
func startGroup(cmd *exec.Cmd) (kill func(), err error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	dieWithParent(cmd.SysProcAttr)
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	group := cmd.Process.Pid
	release := tieGroup(group)
	return func() {
		_ = syscall.Kill(-group, syscall.SIGKILL)
		release()
	}, nil
}
