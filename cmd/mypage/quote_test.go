package main

import (
	"encoding/json"
	"errors"
	"os"
	"testing"
)

func TestQuoteMatchesEveryVector(t *testing.T) {
	type figures struct {
		Month                                            string `json:"month"`
		DueOn                                            string `json:"due_on"`
		KWh, Charge, Surcharge, Excess, Fees, Total, Tax int64
	}
	var expected map[string]figures
	source, err := os.ReadFile("testdata/vectors/expected.json")
	if err := errors.Join(err, json.Unmarshal(source, &expected)); err != nil || len(expected) < 30 {
		t.Fatalf("%d vectors: %v", len(expected), err)
	}
	for name, want := range expected {
		var got figures
		out := mustRun(t, "quote", "--json", "testdata/vectors/cases/"+name+".json")
		if err := json.Unmarshal([]byte(out), &got); err != nil || got != want {
			t.Errorf("%s: got %+v, want %+v (%v)", name, got, want, err)
		}
	}
}
