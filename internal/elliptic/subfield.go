package elliptic

// If j lies in a subfield, so do the coefficients of some curve with that j. Its trace there gives
// its trace over F_q. Unless j is 0 or 1728, the curve at hand is that one or its quadratic twist.

import (
	"math/big"

	"example.com/ffroots/fp"
)

// overSubfield returns a curve over the smallest field that holds j, which is neither 0 nor 1728,
// with a conjugate of j for its invariant. Conjugate curves have the same trace.
func overSubfield(j fp.Elem) (Curve, error) {
	minimal := j.MinimalPolynomial()
	if len(minimal) == 2 {
		return withJ(j.Field().PrimeField().FromInt(j.Index())), nil
	}
	k, err := fp.NewExtension(j.Field().Characteristic(), minimal)
	if err != nil {
		return Curve{}, err
	}
	return withJ(k.Generator()), nil
}

// liftTrace returns the trace over the extension of degree n >= 1, given the trace t over F_q.
// It is the sum of the n-th powers of the roots of x^2 - t x + q.
func liftTrace(t, q *big.Int, n int) *big.Int {
	before, sum := big.NewInt(2), new(big.Int).Set(t)
	for range n - 1 {
		before.Mul(before, q)
		before, sum = sum, before.Sub(new(big.Int).Mul(t, sum), before)
	}
	return sum
}
