package dense

import (
	"slices"

	"example.com/ffroots/internal/field"
)

// A divisor with few terms needs no products. If there is a gap under its leading term, the top
// of the dividend is already the top of the quotient, times the leading coefficient, for as many
// coefficients as the gap is wide. Each other term then takes one pass over them.

// From a gap of leastSparseGap on, up to mostSparseTerms passes cost no more than Barrett's division:
// see BenchmarkSparseModulus.
const leastSparseGap, mostSparseTerms = 24, 4

// sparse is a polynomial with few terms and a gap under the leading one.
type sparse struct {
	n, gap    int      // the degree, and by how much the next term is lower
	exponents []int    // of the other terms, from the top
	factors   []uint64 // their coefficients, over minus the leading one
}

// newSparse returns f as a sparse divisor, or nil if it is none.
func (r *Ring) newSparse(f []uint64) *sparse {
	n := r.Degree(f)
	if n < leastSparseGap {
		return nil
	}
	var exponents []int
	var factors []uint64
	for i := n - 1; i >= 0; i-- {
		if field.IsZero(r.Coeff(f, i)) {
			continue
		}
		if n-i < leastSparseGap || len(exponents) == mostSparseTerms {
			return nil
		}
		exponents, factors = append(exponents, i), append(factors, r.Coeff(f, i)...)
	}
	s := &sparse{n: n, gap: n, exponents: exponents, factors: factors}
	if len(exponents) > 0 {
		s.gap -= exponents[0]
		r.K.Scale(factors, factors, r.Neg(r.Inv(r.Lead(f))))
	}
	return s
}

// reciprocal is that of the ring, in linear time, given the leading coefficient.
func (s *sparse) reciprocal(r *Ring, lead []uint64, m int) []uint64 {
	defer r.Release(r.Mark())
	c := r.Zeros((s.n + m) * r.W)
	copy(r.Lead(c), r.Inv(lead))
	s.reduce(r, c)
	return slices.Clone(r.High(c, s.n))
}

// reduce sets the bottom of c to its remainder, and the top to the quotient times the leading coefficient.
func (s *sparse) reduce(r *Ring, c []uint64) {
	for end := r.Len(c); end > s.n; end -= s.gap {
		r.Poll()
		from := max(end-s.gap, s.n)
		top := c[from*r.W : end*r.W]
		for i, exponent := range s.exponents {
			r.Polled().AddMul(c[(from-s.n+exponent)*r.W:][:len(top)], top, r.Coeff(s.factors, i))
		}
	}
}
