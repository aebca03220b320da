//go:build gmp

package main

/*
#cgo CFLAGS: -O2
#cgo LDFLAGS: -lgmp
#include <gmp.h>

// These are the two textbook methods, in lexicographic order from 0.
// Each sets c from the rank r or, if ranking is set, r from c.

// scan visits every candidate, holding the number of combinations that take it.
static void scan(long *c, long n, long k, mpz_t r, int ranking) {
	mpz_t taking;
	mpz_init(taking);
	mpz_bin_uiui(taking, n - 1, k - 1);
	for (long x = 0, left = k; left > 0; x++) {
		long after = n - x - 1;
		if (ranking ? c[k - left] == x : mpz_cmp(r, taking) < 0) {
			c[k - left] = x;
			left--;
			mpz_mul_ui(taking, taking, left);
		} else {
			if (ranking) mpz_add(r, r, taking); else mpz_sub(r, r, taking);
			mpz_mul_ui(taking, taking, after - left + 1);
		}
		if (after > 0) mpz_divexact_ui(taking, taking, after);
	}
	mpz_clear(taking);
}

// direct computes one binomial for each element of the mirror image, and to unrank bisects for each.
static void direct(long *c, long n, long k, mpz_t r, int ranking) {
	mpz_t term;
	mpz_init(term);
	mpz_bin_uiui(term, n, k);
	mpz_sub(r, term, r);
	mpz_sub_ui(r, r, 1);
	for (long i = 0, hi = n; i < k; i++) {
		if (!ranking) {
			long lo = k - i - 1;
			while (hi - lo > 1) {
				long mid = lo + (hi - lo) / 2;
				mpz_bin_uiui(term, mid, k - i);
				if (mpz_cmp(term, r) <= 0) lo = mid; else hi = mid;
			}
			c[i] = n - 1 - lo;
			hi = lo;
		}
		mpz_bin_uiui(term, n - 1 - c[i], k - i);
		mpz_sub(r, r, term);
	}
	mpz_clear(term);
}

// solve runs one method. The words hold the rank, from the least significant, going in or coming out.
static void solve(long *c, long n, long k, unsigned long *words, long length, int scans, int ranking) {
	mpz_t r;
	mpz_init(r);
	if (!ranking) mpz_import(r, length, -1, sizeof *words, 0, 0, words);
	(scans ? scan : direct)(c, n, k, r, ranking);
	if (ranking) mpz_export(words, NULL, -1, sizeof *words, 0, 0, r);
	mpz_clear(r);
}

// binomial sets the words, of which there must be enough, to C(n, k).
static void binomial(unsigned long *words, long n, long k) {
	mpz_t b;
	mpz_init(b);
	mpz_bin_uiui(b, n, k);
	mpz_export(words, NULL, -1, sizeof *words, 0, 0, b);
	mpz_clear(b);
}

static const char *version(void) { return gmp_version; }
static const char *compiler(void) { return __VERSION__; }
*/
import "C"

import (
	"fmt"
	"math/big"
	"unsafe"
)

func describeGMP() string {
	return fmt.Sprintf(", GMP %s, C compiler %s", C.GoString(C.version()), C.GoString(C.compiler()))
}

// A gmpMethod is one of the two methods in C.
type gmpMethod C.int

const gmpDirect, gmpScan gmpMethod = 0, 1

func (m gmpMethod) solve(c []int, n int, words []big.Word, ranking C.int) {
	elements, rank := unsafe.SliceData(c), unsafe.SliceData(words)
	C.solve((*C.long)(unsafe.Pointer(elements)), C.long(n), C.long(len(c)), (*C.ulong)(unsafe.Pointer(rank)), C.long(len(words)), C.int(m), ranking)
}

func (m gmpMethod) unrank(c []int, n int, r *big.Int) { m.solve(c, n, r.Bits(), 0) }

// rank returns the rank of c, which has at most the given length in words.
func (m gmpMethod) rank(c []int, n, length int) *big.Int {
	words := make([]big.Word, length)
	m.solve(c, n, words, 1)
	return new(big.Int).SetBits(words)
}

// gmpBinomial returns the number of combinations, which has at most the given length in words.
func gmpBinomial(z size, length int) *big.Int {
	words := make([]big.Word, length)
	C.binomial((*C.ulong)(unsafe.Pointer(&words[0])), C.long(z.n), C.long(z.k))
	return new(big.Int).SetBits(words)
}
