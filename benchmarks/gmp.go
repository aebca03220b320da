//go:build gmp

package main

/*
#cgo CFLAGS: -O2
#cgo LDFLAGS: -lgmp -lm
#include "peer.h"

static const char *version(void) { return gmp_version; }
static const char *compiler(void) { return __VERSION__; }
*/
import "C"

import (
	"fmt"
	"math/big"
	"slices"
	"unsafe"
)

// This file makes jobs of the peer in peer.c.

func describeGMP() string {
	return fmt.Sprintf(", GMP %s, C compiler %s", C.GoString(C.version()), C.GoString(C.compiler()))
}

func longs(c []int) *C.long           { return (*C.long)(unsafe.Pointer(&c[0])) }
func limbs(x []big.Word) *C.mp_limb_t { return (*C.mp_limb_t)(unsafe.Pointer(&x[0])) }

// maxPeerTable is the bytes that a prepared peer may have for a table, as
// a Space may.
const maxPeerTable = 1 << 20

// gmpMethods returns the methods that are not hopeless at a size whose ranks
// have the given words.
func gmpMethods(z size, words int, prepared bool) (methods []C.enum_method) {
	if z.n < 1e5 || z.n <= 10*z.k {
		methods = append(methods, C.BY_SCAN, C.BY_SPLITTING)
	}
	if z.k <= 1000 {
		methods = append(methods, C.BY_BINOMIALS)
	}
	if prepared && z.k*(z.n-z.k+1)*(C.sizeof_mpz_t+8*words) <= maxPeerTable {
		methods = append(methods, C.BY_TABLE)
	}
	return methods
}

// withGMP passes use the fastest jobs that rank and unrank the inputs.
// Each checks its last answer. A prepared peer keeps the count, and may
// have a table.
func withGMP(in plainInputs, prepared bool, use func(rank, unrank job)) {
	n, words := len(in.ranks), in.words
	combinations, ranks := slices.Concat(in.combinations...), make([]big.Word, n*words)
	for i, r := range in.ranks {
		copy(ranks[i*words:], r.Bits())
	}
	rank, c := make([]big.Word, words), make([]int, in.k)
	var isPrepared C.int
	if prepared {
		isPrepared = 1
	}
	var rankJobs, unrankJobs []job
	for _, method := range gmpMethods(in.size, words, prepared) {
		p := C.peer_new(C.long(in.n), C.long(in.k), method, isPrepared)
		defer C.peer_free(p)
		rankJobs = append(rankJobs, func(times int) {
			C.peer_rank(p, longs(combinations), C.long(n), C.long(times), limbs(rank), C.long(words))
			agree(slices.Equal(rank, ranks[(times-1)%n*words:][:words]), "ranking", in.String())
		})
		if method == C.BY_SPLITTING {
			continue
		}
		unrankJobs = append(unrankJobs, func(times int) {
			C.peer_unrank(p, limbs(ranks), C.long(words), C.long(n), C.long(times), longs(c))
			agree(slices.Equal(c, in.combinations[(times-1)%n]), "unranking", in.String())
		})
	}
	use(fastest(rankJobs...), fastest(unrankJobs...))
}

// gmpBinomial returns a job that computes the count of a size, and checks its
// last answer.
func gmpBinomial(z size, want *big.Int) job {
	got := make([]big.Word, len(want.Bits())+1)
	return func(times int) {
		C.peer_binomial(C.long(z.n), C.long(z.k), C.long(times), limbs(got), C.long(len(got)))
		agree(new(big.Int).SetBits(got).Cmp(want) == 0, "`BinomialBig`", z.String())
	}
}
