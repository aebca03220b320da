package combinadic

import (
	"errors"
	"fmt"
	"math/big"
)

// Every error from this package matches one of these under [errors.Is].
// When several apply, the first listed is returned, except that a space past a limit
// is refused before its combination or rank is looked at, or the items given to [NewPool].
var (
	// ErrArgument reports a negative size, bad options, a bad shard index,
	// a nil rank or part, or a call that the space does not support.
	ErrArgument = errors.New("combinadic: invalid argument")

	// ErrCombination reports a combination of the wrong length, with an
	// element outside the space or pool, with a repeat that is not allowed,
	// or with counts that are negative or have the wrong total.
	ErrCombination = errors.New("combinadic: invalid combination")

	// ErrRange reports a rank or range of ranks outside the space,
	// or a draw of more combinations than the space holds.
	ErrRange = errors.New("combinadic: out of range")

	// ErrOverflow reports an answer that needs more than 64 bits.
	// The Big form of the same call can give it.
	ErrOverflow = errors.New("combinadic: uint64 overflow")

	// ErrLimit reports a request past the limit on work or on memory.
	ErrLimit = errors.New("combinadic: limit exceeded")
)

var errNilRank = fmt.Errorf("%w: the rank is nil, want a *big.Int", ErrArgument)

// checkArguments checks what every constructor takes.
func checkArguments(n, k int, o Option) error {
	switch {
	case n < 0:
		return negativeError("n", n)
	case k < 0:
		return negativeError("k", k)
	case o.valid():
		return nil
	case o&^declaredOptions != 0:
		return fmt.Errorf("%w: option %v is not declared, want any of %v", ErrArgument, o&^declaredOptions, declaredOptions)
	}
	return fmt.Errorf("%w: options %v name two orders, want Lex or Colex", ErrArgument, o)
}

func negativeError(name string, v int) error {
	return fmt.Errorf("%w: %s is %d, want 0 or more", ErrArgument, name, v)
}

func overflowError(what, call string) error {
	return fmt.Errorf("%w: %s needs more than 64 bits; use %s", ErrOverflow, what, call)
}

// oneBasedHint advises adding flag, if a value is one too large for counting from 0.
// The opposite advice is never given: whoever chose to count from 1 may have stored ranks.
func oneBasedHint(oneTooLarge bool, flag Option) string {
	if !oneTooLarge {
		return ""
	}
	return fmt.Sprintf("; to count from 1, add %v", flag)
}

// oneBasedRanksHint is oneBasedHint for a rank of s. A product takes no options of its own.
func (s *Space) oneBasedRanksHint(oneTooLarge bool) string {
	hint := oneBasedHint(oneTooLarge, OneBasedRanks)
	if oneTooLarge && s.hasParts {
		hint += " to every part"
	}
	return hint
}

// emptyNote returns the end of a message that says that s is empty, if s is.
func (s *Space) emptyNote() string {
	if s.class != empty {
		return ""
	}
	return "; the space is empty"
}

// maxShownBits bounds the numbers that a message prints in full.
const maxShownBits = 256

// show formats x for a message, at a cost that does not depend on x.
func show(x *big.Int) string {
	switch {
	case x.BitLen() <= maxShownBits:
		return x.String()
	case x.Sign() < 0:
		return fmt.Sprintf("(a negative number of %d bits)", x.BitLen())
	}
	return fmt.Sprintf("(a number of %d bits)", x.BitLen())
}
