package elliptic

// The orders of the points of a curve can fit several traces: the group may be (Z/n)^2, and n
// is then only about the root of q. But the twist is never so at the same time. For q > 49,
// only one t in Hasse's interval has q + 1 - t kill the curve and q + 1 + t the twist (Cremona and
// Sutherland, "On a theorem of Mestre and Schoof"). So witnesses do strike out all other candidates.

import (
	"context"
	"errors"
	"math/big"
	"slices"
)

// mestreBound is the largest q for which witnesses can leave two candidates.
const mestreBound = 49

// errNoCandidate would mean a mistake in this package, or a characteristic that is not prime.
var errNoCandidate = errors.New("elliptic: the points of the curve contradict every candidate for its trace")

// hasseBound returns the largest integer that is at most 2 sqrt(q).
func hasseBound(q *big.Int) *big.Int {
	bound := new(big.Int).Lsh(q, 2)
	return bound.Sqrt(bound)
}

// order returns the number of points on the curve of w, if t is the trace.
func (w witness) order(t *big.Int) *big.Int {
	n := new(big.Int).Mul(t, big.NewInt(int64(-w.sign)))
	return n.Add(n, w.curve.field().Order()).Add(n, big.NewInt(1))
}

// allowed returns the candidates that w does not contradict, in the same slice.
func (w witness) allowed(ctx context.Context, candidates []*big.Int) []*big.Int {
	m := w.curve.multiplier(ctx, w.point)
	return slices.DeleteFunc(candidates, func(t *big.Int) bool { return !m.times(w.order(t)).infinite })
}

// sieve returns the trace of a simplified curve, given that it is among the candidates and that
// q > mestreBound. At least one witness confirms it.
func (c Curve) sieve(ctx context.Context, candidates []*big.Int) (*big.Int, error) {
	bound := hasseBound(c.field().Order())
	candidates = slices.DeleteFunc(candidates, func(t *big.Int) bool { return t.CmpAbs(bound) > 0 })
	slices.SortFunc(candidates, (*big.Int).Cmp)
	candidates = slices.CompactFunc(candidates, func(s, t *big.Int) bool { return s.Cmp(t) == 0 })
	for w := range c.witnesses(ctx) {
		if candidates = w.allowed(ctx, candidates); len(candidates) <= 1 {
			break
		}
	}
	if len(candidates) == 0 {
		return nil, errNoCandidate
	}
	return candidates[0], nil
}

// withOpposites returns each of the numbers and its negative.
func withOpposites(ts ...*big.Int) (both []*big.Int) {
	for _, t := range ts {
		both = append(both, t, new(big.Int).Neg(t))
	}
	return both
}

// traceBySweep returns the trace of a simplified curve by looking above each x.
func (c Curve) traceBySweep() *big.Int {
	t := 0
	for x := range c.field().Elements() {
		t -= c.above(x).sign
	}
	return big.NewInt(int64(t))
}
