package bivariate

// What is asked of a row or a fibre, which is a dense polynomial in one variable.

import (
	"math/big"
	"slices"

	"example.com/ffroots/internal/field/raw"
	"example.com/ffroots/internal/split"
)

// Roots returns the distinct roots of a nonzero dense polynomial, sorted.
func (r Ring) Roots(a []uint64) [][]uint64 {
	if r.Uni.Degree(a) == 0 {
		return nil
	}
	if r.Uni.IsShort(a) {
		return slices.SortedFunc(slices.Chunk(split.Auto(r.Uni, a), r.Uni.W), r.K.Cmp)
	}
	// The finder solves x^s g(x^d) by way of g. Its only error is that of the context.
	found, _ := finder.All(r.Uni.Ctx, r.public(a))
	r.Uni.Poll()
	xs := make([][]uint64, len(found))
	for i, root := range found {
		xs[i] = raw.Elem(root.Value).Words()
	}
	return xs
}

// RootCount returns the number of distinct roots of a dense polynomial, which is q for zero.
func (r Ring) RootCount(a []uint64) *big.Int {
	if len(a) == 0 {
		return r.Field.Order()
	}
	return big.NewInt(int64(r.Uni.Degree(r.Uni.LinearPart(a))))
}

// GCDAll returns the monic gcd of dense polynomials, or zero if all are zero.
func (r Ring) GCDAll(as ...[]uint64) (gcd []uint64) {
	for _, a := range as {
		if gcd = r.Uni.GCD(a, gcd); r.Uni.Degree(gcd) == 0 {
			break
		}
	}
	return gcd
}

// Radical returns the monic product of the irreducible factors of a nonzero dense polynomial,
// each once, that have a multiplicity for which keep is true.
func (r Ring) Radical(a []uint64, keep func(mult int) bool) ([]uint64, error) {
	parts, err := finder.Squarefree(r.Uni.Ctx, r.public(a))
	radical := r.Uni.One()
	for _, part := range parts {
		if keep(part.Mult) {
			radical = r.Uni.Mul(radical, raw.Poly(part.Base).Coeffs())
		}
	}
	return radical, err
}
