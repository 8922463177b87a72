package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"time"
)

// cost is what a process took, and what it wrote.
type cost struct {
	took   time.Duration
	peakMB int64
	out    []byte
}

func (c cost) String() string {
	return fmt.Sprintf("%s, %d MB", c.took.Round(100*time.Millisecond), c.peakMB)
}

// command runs a program, watching its peak memory where the system shows it.
func command(name string, args ...string) cost {
	var out, errs bytes.Buffer
	process := exec.CommandContext(context.Background(), name, args...)
	process.Stdout = &out
	process.Stderr = &errs
	began := time.Now()
	must(process.Start())
	done := make(chan error)
	go func() { done <- process.Wait() }()

	var peakMB int64
	for {
		select {
		case err := <-done:
			if err != nil {
				panic(fmt.Errorf("%s %v: %w\n%s%s", name, args, err, &out, &errs))
			}
			return cost{took: time.Since(began), peakMB: peakMB, out: out.Bytes()}
		case <-time.After(50 * time.Millisecond):
			if mb, shown := peakMemory(process.Process.Pid); shown {
				peakMB = mb
			}
		}
	}
}

var peakLine = regexp.MustCompile(`VmHWM:\s*(\d+)`)

func peakMemory(pid int) (mb int64, shown bool) {
	status, _ := os.ReadFile(fmt.Sprint("/proc/", pid, "/status")) // gone once it has ended
	match := peakLine.FindSubmatch(status)
	if match == nil {
		return 0, false
	}
	return get(strconv.ParseInt(string(match[1]), 10, 64)) / 1024, true
}
