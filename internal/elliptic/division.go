package elliptic

import "example.com/ffroots/internal/dense"

// multiples gives the multiples of a point (x, y) of a short curve, where x is a residue, from the
// division polynomials ψ_n. It works out each when it is first needed.
//
// With f_n = ψ_n for odd n and ψ_n/(2y) for even n, all is in terms of x:
//
//	n (x, y) = (x - ψ_(n-1) ψ_(n+1)/ψ_n^2, y f_(2n)/ψ_n^4).
type multiples struct {
	r       *dense.Ring
	mod     *dense.Modulus
	x       []uint64
	twoYSqr []uint64 // (2y)^2
	f       [][]uint64
	terms   []multipleTerms
}

// multipleTerms is the products that belong to one n.
type multipleTerms struct {
	fSquare, fNeighbours     []uint64 // f_n^2 and f_(n-1) f_(n+1)
	psiSquare, psiNeighbours []uint64 // the same of ψ
}

// thirdDivisionPolynomial returns ψ_3, whose roots are the x of the points of order 3.
func (c Curve) thirdDivisionPolynomial() []uint64 {
	k, a, b := c.field(), c.A4, c.A6
	return polynomial(square(a).Neg(), times(12, b), times(6, a), k.Zero(), k.FromInt64(3))
}

func newMultiples(r *dense.Ring, c Curve, mod *dense.Modulus, x []uint64) *multiples {
	k, a, b := c.field(), c.A4, c.A6
	powers := [][]uint64{r.One(), x}
	for len(powers) <= 6 {
		powers = append(powers, mod.Mul(powers[len(powers)/2], powers[(len(powers)+1)/2]))
	}
	at := func(factor int64, f []uint64) (value []uint64) {
		for i := range r.Len(f) {
			value = r.Add(value, r.Scale(powers[i], r.Coeff(f, i)))
		}
		return r.Scale(value, words(k.FromInt64(factor)))
	}
	constant := times(8, square(b)).Add(cube(a)).Neg()
	halfF4 := polynomial(constant, times(-4, a.Mul(b)), times(-5, square(a)), times(20, b), times(5, a), k.Zero(), k.One())
	f := [][]uint64{nil, r.One(), r.One(), at(1, c.thirdDivisionPolynomial()), at(2, halfF4)}
	return &multiples{r, mod, x, at(4, c.cubic()), f, make([]multipleTerms, 1)}
}

// at returns the terms for n >= 1.
func (m *multiples) at(n int) multipleTerms {
	for i := len(m.terms); i <= n; i++ {
		if len(m.f) == i+1 {
			m.f = append(m.f, m.division(i+1))
		}
		square, neighbours := m.mod.Sqr(m.f[i]), m.mod.Mul(m.f[i-1], m.f[i+1])
		if i%2 == 0 {
			m.terms = append(m.terms, multipleTerms{square, neighbours, m.mod.Mul(square, m.twoYSqr), neighbours})
		} else {
			m.terms = append(m.terms, multipleTerms{square, neighbours, square, m.mod.Mul(neighbours, m.twoYSqr)})
		}
	}
	return m.terms[n]
}

// division returns f_n, from the terms around n/2.
func (m *multiples) division(n int) []uint64 {
	if n < len(m.f) {
		return m.f[n]
	}
	low, high := m.at((n-1)/2), m.at(n/2+1)
	if n%2 == 0 {
		return m.r.Sub(m.mod.Mul(high.fNeighbours, low.fSquare), m.mod.Mul(low.fNeighbours, high.fSquare))
	}
	return m.r.Sub(m.mod.Mul(high.psiNeighbours, low.psiSquare), m.mod.Mul(low.psiNeighbours, high.psiSquare))
}

// fraction is a quotient of two residues.
type fraction struct{ num, den []uint64 }

// abscissa returns the x of n times the point, for n >= 1.
func (m *multiples) abscissa(n int) fraction {
	t := m.at(n)
	return fraction{m.r.Sub(m.mod.Mul(m.x, t.psiSquare), t.psiNeighbours), t.psiSquare}
}

// ordinate returns the y of n times the point, divided by that of the point.
func (m *multiples) ordinate(n int) fraction {
	return fraction{m.division(2 * n), m.mod.Sqr(m.at(n).psiSquare)}
}
