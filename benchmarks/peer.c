//go:build gmp

// The peer in C: four methods on GMP, in lexicographic order from 0. None checks its input.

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

// start sets the term to the count.
static void start(struct peer *p) {
	if (p->prepared)
		mpz_set(p->term, p->count);
	else
		mpz_bin_uiui(p->term, p->n, p->k);
}

// flip turns the rank into that of the mirror image in colex order.
static void flip(struct peer *p) {
	start(p);
	mpz_sub(p->rank, p->term, p->rank);
	mpz_sub_ui(p->rank, p->rank, 1);
}

// A scan steps down through the candidates x, with j elements left to find. Each step multiplies
// C(x, j) by a small fraction. Those are packed into words, so C(x, j) is the term times up/down.
struct scan {
	long x, j;
	unsigned long up, down;
};

// settle makes the term C(x, j).
static void settle(struct peer *p, struct scan *s) {
	if (s->down == 1 && s->up == 1) return;
	mpz_mul_ui(p->term, p->term, s->up);
	mpz_divexact_ui(p->term, p->term, s->down);
	s->up = s->down = 1;
}

// step multiplies the binomial by factor/x, and lowers x.
static inline void step(struct peer *p, struct scan *s, long factor) {
	unsigned long down;
	if (__builtin_mul_overflow(s->down, s->x, &down)) settle(p, s);
	s->up *= factor;
	s->down *= s->x--;
}

// rank_by_scan takes the term of each element away from the last rank.
static void rank_by_scan(struct peer *p, const long *c) {
	flip(p);
	for (struct scan s = {p->n, p->k, 1, 1}; s.j > 0; c++) {
		long x = p->n - 1 - *c;
		if (x < s.j) return; // the other terms are 0
		while (s.x > x) step(p, &s, s.x - s.j);
		settle(p, &s);
		mpz_sub(p->rank, p->rank, p->term);
		step(p, &s, s.j--);
	}
}

// leading returns the two limbs of z below the given one, as one number.
static double leading(mpz_srcptr z, long above) { return mpz_getlimbn(z, above - 1) * 0x1p64 + mpz_getlimbn(z, above - 2); }

// excess returns about C(x, j) over the rank, or less if they differ greatly.
static double excess(const struct peer *p, const struct scan *s) {
	long above = mpz_size(mpz_size(p->term) > mpz_size(p->rank) ? p->term : p->rank);
	return leading(p->term, above) * s->up / ((leading(p->rank, above) + 1) * s->down);
}

// unrank_by_scan follows each gap in a double, stops short of any doubt, and then compares exactly.
static void unrank_by_scan(struct peer *p, long *c) {
	flip(p);
	struct scan s = {p->n, p->k, 1, 1};
	while (mpz_sgn(p->rank) > 0) {
		for (double ratio = excess(p, &s); ratio > 1 + 1e-9; step(p, &s, s.x - s.j)) ratio *= (double)(s.x - s.j) / s.x;
		settle(p, &s);
		if (mpz_cmp(p->term, p->rank) > 0) {
			step(p, &s, s.x - s.j);
			continue;
		}
		*c++ = p->n - 1 - s.x;
		mpz_sub(p->rank, p->rank, p->term);
		step(p, &s, s.j--);
	}
	for (; s.j > 0; s.j--) *c++ = p->n - s.j;
}

// An interval is the part of the ranks that some steps keep: it starts at t/q, and is p/q wide.
struct interval {
	mpz_t p, q, t;
};

// split sets v, which it initializes, to the interval of the candidates from lo up to hi. It advances *c past those that are chosen.
static void split(const struct peer *p, struct interval *v, long lo, long hi, const long **c, const long *end) {
	if (hi - lo > 64) {
		struct interval w;
		split(p, v, lo, (lo + hi) / 2, c, end);
		split(p, &w, (lo + hi) / 2, hi, c, end);
		mpz_mul(v->t, v->t, w.q);
		mpz_addmul(v->t, v->p, w.t);
		mpz_mul(v->p, v->p, w.p);
		if (lo > 0) mpz_mul(v->q, v->q, w.q); // nothing reads the q of a first interval
		mpz_clears(w.p, w.q, w.t, NULL);
		return;
	}
	mpz_init_set_ui(v->p, 1);
	mpz_init_set_ui(v->q, 1);
	mpz_init(v->t);
	while (lo < hi) {
		unsigned long wide = 1, q = 1, t = 0, longer;
		for (; lo < hi && !__builtin_mul_overflow(q, p->n - lo, &longer); lo++, q = longer) {
			long x = p->n - lo, left = end - *c, chosen = left > 0 && **c == lo;
			t = t * x + (chosen ? 0 : wide * left);
			wide *= chosen ? left : x - left;
			*c += chosen;
		}
		mpz_mul_ui(v->t, v->t, q);
		mpz_addmul_ui(v->t, v->p, t);
		mpz_mul_ui(v->p, v->p, wide);
		mpz_mul_ui(v->q, v->q, q);
	}
}

// rank_by_splitting joins the intervals of all the candidates exactly, by halves. The last is one rank wide.
static void rank_by_splitting(struct peer *p, const long *c) {
	struct interval v;
	split(p, &v, 0, p->n, &c, c + p->k);
	mpz_divexact(p->rank, v.t, v.p);
	mpz_clears(v.p, v.q, v.t, NULL);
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
	mpz_inits(p->count, p->rank, p->term, p->next, NULL);
	if (prepared) {
		start(p);
		mpz_set(p->count, p->term);
		p->prepared = 1;
	}
	if (method == BY_TABLE) fill_table(p);
	return p;
}

void peer_free(struct peer *p) {
	for (long i = 0; p->table && i < table_entries(p); i++) mpz_clear(p->table[i]);
	mpz_clears(p->count, p->rank, p->term, p->next, NULL);
	free(p->table);
	free(p);
}

void peer_rank(struct peer *p, long *combinations, long inputs, long times, mp_limb_t *result, long words) {
	for (long i = 0; times > 0; times--, i = i + 1 < inputs ? i + 1 : 0) {
		mpz_set_ui(p->rank, 0);
		const long *c = combinations + i * p->k;
		if (p->method == BY_SCAN)
			rank_by_scan(p, c);
		else if (p->method == BY_SPLITTING)
			rank_by_splitting(p, c);
		else
			rank_by_terms(p, c);
	}
	for (long i = 0; i < words; i++) result[i] = mpz_getlimbn(p->rank, i);
}

void peer_unrank(struct peer *p, const mp_limb_t *ranks, long words, long inputs, long times, long *result) {
	for (long i = 0; times > 0; times--, i = i + 1 < inputs ? i + 1 : 0) {
		mpz_t view;
		mpz_set(p->rank, mpz_roinit_n(view, ranks + i * words, words));
		if (p->method == BY_SCAN) unrank_by_scan(p, result); else unrank_by_terms(p, result);
	}
}

void peer_binomial(long n, long k, long times, mp_limb_t *result, long words) {
	mpz_t b;
	mpz_init(b);
	for (; times > 0; times--) mpz_bin_uiui(b, n, k);
	for (long i = 0; i < words; i++) result[i] = mpz_getlimbn(b, i);
	mpz_clear(b);
}
