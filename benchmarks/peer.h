// The interface of peer.c. Each call repeats its work the given number of times, over its inputs in turn, and
// leaves the last result. So the peer pays for no cgo call, and keeps its numbers' storage, as a C program would.
// A number is its words, from the least significant.

#include <gmp.h>

enum method {
	BY_SCAN,      // a step for every candidate, a word of them at a time
	BY_SPLITTING, // binary splitting over the candidates; only to rank
	BY_BINOMIALS, // a binomial for every element
	BY_TABLE,     // a table of all those binomials
};

struct peer {
	long n, k;
	enum method method;
	int prepared; // the count is set, as a Space keeps its own
	mpz_t count, rank, term, next;
	mpz_t *table;
};

struct peer *peer_new(long n, long k, enum method method, int prepared);
void peer_free(struct peer *p);
void peer_rank(struct peer *p, long *combinations, long inputs, long times, mp_limb_t *result, long words);
void peer_unrank(struct peer *p, const mp_limb_t *ranks, long words, long inputs, long times, long *result);
void peer_binomial(long n, long k, long times, mp_limb_t *result, long words);
