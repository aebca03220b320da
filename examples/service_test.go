package examples_test

import (
	"encoding/json"
	"fmt"
	"math/big"
	"net/http"
	"net/http/httptest"
	"strings"

	"example.com/combinadic"
)

// This file has the recipe for a service that takes sizes from its callers.

// A service sets a tighter budget than the package does, and carries the rank
// as a JSON string, because JavaScript rounds numbers past 2^53.
func Example_service() {
	unrank := func(w http.ResponseWriter, req *http.Request) {
		var in struct {
			N, K int
			Rank string
		}
		if err := json.NewDecoder(http.MaxBytesReader(w, req.Body, 4096)).Decode(&in); err != nil {
			http.Error(w, err.Error(), http.StatusBadRequest)
			return
		}
		rank, ok := new(big.Int).SetString(in.Rank, 10)
		// The bound on k keeps a call under a millisecond. The bound on n keeps
		// the elements short enough to be written as JSON numbers.
		if !ok || in.K > 100 || in.N > 1e9 {
			http.Error(w, "want a decimal rank, n <= 10^9 and k <= 100", http.StatusBadRequest)
			return
		}
		c, err := combinadic.UnrankBig(in.N, in.K, rank)
		if err != nil {
			http.Error(w, err.Error(), http.StatusBadRequest)
			return
		}
		json.NewEncoder(w).Encode(c)
	}

	for _, body := range []string{
		`{"n": 1000000, "k": 5, "rank": "166665166670999995"}`,
		`{"n": 1000000, "k": 500000, "rank": "0"}`,
		`{"n": 2000000000, "k": 1, "rank": "0"}`,
		`{"n": 49, "k": 6, "rank": "-1"}`,
	} {
		w := httptest.NewRecorder()
		unrank(w, httptest.NewRequest("POST", "/", strings.NewReader(body)))
		fmt.Print(w.Code, " ", w.Body)
	}
	// Output:
	// 200 [0,1,999997,999998,999999]
	// 400 want a decimal rank, n <= 10^9 and k <= 100
	// 400 want a decimal rank, n <= 10^9 and k <= 100
	// 400 combinadic: out of range: rank -1 is outside 0..13983815
}
