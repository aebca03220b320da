package combinadic_test

import (
	"encoding/json"
	"testing"

	. "example.com/combinadic"
)

// TestOptionNumbers pins what users store.
func TestOptionNumbers(t *testing.T) {
	for o, want := range map[Option]string{
		Lex: "1", Colex: "2", Reverse: "4", Repetition: "8", OneBasedElements: "16", OneBasedRanks: "32",
		Unlimited: "64", AsCounts: "128", OneBased: "48", Colex | Reverse: "6", 0: "0",
	} {
		var back Option
		must(0, json.Unmarshal([]byte(want), &back))
		if got := string(must(json.Marshal(o))); got != want || back != o {
			t.Errorf("%v is stored as %s, and %s is read as %v", o, got, want, back)
		}
	}
}
