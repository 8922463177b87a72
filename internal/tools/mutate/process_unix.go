//go:build unix

package main

import (
	"os/exec"
	"syscall"
)

// ownProcessGroup returns a function that ends the servers which a crashed test left running.
func ownProcessGroup(command *exec.Cmd) (endChildren func()) {
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	return func() {
		if command.Process != nil {
			_ = syscall.Kill(-command.Process.Pid, syscall.SIGKILL)
		}
	}
}
