package roots

import (
	"math/bits"

	"example.com/ffroots/internal/dense"
)

// frobenius raises residues to a fixed power Q of q.
type frobenius func(g []uint64) []uint64

// newFrobenius returns the map g -> g^Q, for Q = q^k and h = x^Q, for about this many uses.
// Since g^Q = g(h) it is a composition, unless Q is so small that powering costs less.
func (s search) newFrobenius(mod *dense.Modulus, h []uint64, k, uses int) frobenius {
	if s.composes(mod, k, uses) {
		return mod.NewComposer(h, uses).Compose
	}
	return s.byPthPowers(mod, k, uses)
}

// composes reports whether newFrobenius takes a composition.
func (s search) composes(mod *dense.Modulus, k, uses int) bool {
	return s.poweringCost(k) > dense.CompositionCost(s.Degree(mod.Poly()), uses)
}

// byPthPowers is newFrobenius by repeated p-th powers, which needs no h.
func (s search) byPthPowers(mod *dense.Modulus, k, uses int) frobenius {
	steps := k * s.K.Degree()
	pth := mod.NewFrobenius(steps * uses)
	return func(g []uint64) []uint64 {
		for range steps {
			g = pth.Apply(g)
		}
		return g
	}
}

// poweringCost estimates the modular products in a power with the exponent q^k.
func (s search) poweringCost(k int) float64 {
	q, ones := s.K.Order(), 0
	for _, word := range q.Bits() {
		ones += bits.OnesCount(uint(word))
	}
	return float64(k) * float64(q.BitLen()-1+min(ones-1, q.BitLen()/2))
}

// frobeniusMatrix returns, in scratch, the matrix of g -> g^q modulo the short f, whose row j is
// x^(q j). A row is a modular product or, if q is small, the row before moved up q places.
// The two cost the same at about q = deg f / 2.
func (s search) frobeniusMatrix(m *dense.ShortModulus, f []uint64, xq dense.Residue) []uint64 {
	n, order := s.Degree(f), s.K.Order()
	if !order.IsInt64() || order.Int64() > int64(n/2) {
		return m.Powers(xq)
	}
	q, matrix := int(order.Int64()), s.Zeros(n*n*s.W)
	monomials := (n-1)/q + 1
	for j := range monomials {
		copy(s.Coeff(matrix, j*n+q*j), s.K.One())
	}
	s.PowersOfX(matrix[monomials*n*s.W:], f, q*monomials, q)
	return matrix
}
