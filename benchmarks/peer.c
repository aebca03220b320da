//go:build gmp

// The peer in C: textbook methods on GMP, in lexicographic order from 0. None checks its input.

#include <math.h>
#include <stdlib.h>

#include "peer.h"

// binomial_at returns C(x, j) from the table, for 1 <= j <= k and j-1 <= x < n-k+j.
static mpz_ptr binomial_at(const struct peer *p, long x, long j) {
	return p->table[(j - 1) * (p->n - p->k + 1) + x - (j - 1)];
}

static long table_entries(const struct peer *p) { return p->k * (p->n - p->k + 1); }

static void fill_table(struct peer *p) {
	p->table = malloc(table_entries(p) * sizeof *p->table);
	for (long j = 1; j <= p->k; j++) {
		for (long x = j - 1; x < p->n - p->k + j; x++) {
			mpz_init(binomial_at(p, x, j));
			mpz_bin_uiui(binomial_at(p, x, j), x, j);
		}
	}
}

// start sets the term to the one binomial that a method starts from.
static void start(struct peer *p) {
	if (p->prepared)
		mpz_set(p->term, p->start);
	else if (p->method == BY_SCAN)
		mpz_bin_uiui(p->term, p->n - 1, p->k - 1);
	else
		mpz_bin_uiui(p->term, p->n, p->k);
}

// flip turns the rank into that of the mirror image in colex order.
static void flip(struct peer *p) {
	start(p);
	mpz_sub(p->rank, p->term, p->rank);
	mpz_sub_ui(p->rank, p->rank, 1);
}

// scan visits every candidate, holding the number of combinations that take it.
// It sets c from the rank or, if ranking is set, adds the rank of c to the rank.
static void scan(struct peer *p, long *c, int ranking) {
	start(p);
	for (long x = 0, left = p->k; left > 0; x++) {
		long after = p->n - x - 1;
		if (ranking ? c[p->k - left] == x : mpz_cmp(p->rank, p->term) < 0) {
			c[p->k - left] = x;
			left--;
			mpz_mul_ui(p->term, p->term, left);
		} else {
			(ranking ? mpz_add : mpz_sub)(p->rank, p->rank, p->term);
			mpz_mul_ui(p->term, p->term, after - left + 1);
		}
		if (after > 0) mpz_divexact_ui(p->term, p->term, after);
	}
}

// rank_by_terms takes one binomial for each element away from the last rank.
static void rank_by_terms(struct peer *p, const long *c) {
	flip(p);
	for (long i = 0; i < p->k; i++) {
		long x = p->n - 1 - c[i], j = p->k - i;
		if (p->method == BY_TABLE) {
			mpz_sub(p->rank, p->rank, binomial_at(p, x, j));
		} else {
			mpz_bin_uiui(p->term, x, j);
			mpz_sub(p->rank, p->rank, p->term);
		}
	}
}

// take_by_root takes the largest C(x, j) with x < above from the rank, and returns x.
// It guesses x from a j-th root, and corrects that a step at a time.
static long take_by_root(struct peer *p, long j, long above) {
	if (mpz_sgn(p->rank) == 0) return j - 1;
	long exponent;
	double mantissa = mpz_get_d_2exp(&exponent, p->rank);
	double guess = exp((log(mantissa) + exponent * M_LN2 + lgamma(j + 1)) / j) + (j - 1) / 2.0;
	long x = guess < j ? j : guess < above ? (long)guess : above - 1;
	mpz_bin_uiui(p->term, x, j);
	for (; mpz_cmp(p->term, p->rank) > 0; x--) {
		mpz_mul_ui(p->term, p->term, x - j);
		mpz_divexact_ui(p->term, p->term, x);
	}
	for (;; x++) {
		mpz_mul_ui(p->next, p->term, x + 1);
		mpz_divexact_ui(p->next, p->next, x + 1 - j);
		if (mpz_cmp(p->next, p->rank) > 0) break;
		mpz_swap(p->term, p->next);
	}
	mpz_sub(p->rank, p->rank, p->term);
	return x;
}

// take_by_table is take_by_root by a search of the table: a scan where the elements lie close, or else a bisection.
static long take_by_table(struct peer *p, long j, long above) {
	long x = above - 1;
	if (p->n < 12 * p->k) {
		while (mpz_cmp(binomial_at(p, x, j), p->rank) > 0) x--;
	} else {
		for (x = j - 1; above - x > 1;) {
			long mid = x + (above - x) / 2;
			if (mpz_cmp(binomial_at(p, mid, j), p->rank) <= 0) x = mid; else above = mid;
		}
	}
	mpz_sub(p->rank, p->rank, binomial_at(p, x, j));
	return x;
}

static void unrank_by_terms(struct peer *p, long *c) {
	flip(p);
	for (long j = p->k, x = p->n; j > 1; j--) {
		x = p->method == BY_TABLE ? take_by_table(p, j, x) : take_by_root(p, j, x);
		c[p->k - j] = p->n - 1 - x;
	}
	c[p->k - 1] = p->n - 1 - mpz_get_ui(p->rank);
}

struct peer *peer_new(long n, long k, enum method method, int prepared) {
	struct peer *p = calloc(1, sizeof *p);
	p->n = n, p->k = k, p->method = method;
	mpz_inits(p->start, p->rank, p->term, p->next, NULL);
	if (prepared) {
		start(p);
		mpz_set(p->start, p->term);
		p->prepared = 1;
	}
	if (method == BY_TABLE) fill_table(p);
	return p;
}

void peer_free(struct peer *p) {
	for (long i = 0; p->table && i < table_entries(p); i++) mpz_clear(p->table[i]);
	mpz_clears(p->start, p->rank, p->term, p->next, NULL);
	free(p->table);
	free(p);
}

void peer_rank(struct peer *p, long *combinations, long inputs, long times, mp_limb_t *result, long words) {
	for (long i = 0; times > 0; times--, i = i + 1 < inputs ? i + 1 : 0) {
		mpz_set_ui(p->rank, 0);
		if (p->method == BY_SCAN) scan(p, combinations + i * p->k, 1); else rank_by_terms(p, combinations + i * p->k);
	}
	for (long i = 0; i < words; i++) result[i] = mpz_getlimbn(p->rank, i);
}

void peer_unrank(struct peer *p, const mp_limb_t *ranks, long words, long inputs, long times, long *result) {
	for (long i = 0; times > 0; times--, i = i + 1 < inputs ? i + 1 : 0) {
		mpz_t view;
		mpz_set(p->rank, mpz_roinit_n(view, ranks + i * words, words));
		if (p->method == BY_SCAN) scan(p, result, 0); else unrank_by_terms(p, result);
	}
}

void peer_binomial(long n, long k, long times, mp_limb_t *result, long words) {
	mpz_t b;
	mpz_init(b);
	for (; times > 0; times--) mpz_bin_uiui(b, n, k);
	for (long i = 0; i < words; i++) result[i] = mpz_getlimbn(b, i);
	mpz_clear(b);
}
