//go:build !unix

package main

import "os/exec"

func ownProcessGroup(*exec.Cmd) (endChildren func()) { return func() {} }
