package main

import (
	"os/exec"
	"strings"
	"testing"
	"time"
)

func TestTestsRunWithAProxyThatLeadsNowhere(t *testing.T) {
	printer, err := exec.LookPath("env")
	if err != nil {
		t.Skip(err)
	}
	runner := &tester{space: &workspace{scratch: t.TempDir()}}

	got, err := runner.execute(t.Context(), &suite{binary: printer}, execution{limit: time.Minute})
	if err != nil {
		t.Fatal(err)
	}

	wanted := []string{"HTTP_PROXY=http://127.0.0.1:0\n", "HTTPS_PROXY=http://127.0.0.1:0\n", "NO_PROXY=\n"}
	for _, want := range wanted {
		if !strings.Contains(got.output, want) {
			t.Errorf("the environment lacks %q", want)
		}
	}
}
