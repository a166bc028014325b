package curves

import (
	"math/big"

	"example.com/ffroots/internal/bivariate"
	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
)

// To count the roots of g(y^e), for an e that divides q - 1, only g is needed. Its root 0 gives
// one, and any other root t gives e if it is an e-th power, which is if t^((q-1)/e) = 1. So a fibre
// of y^e = a(x) costs one power of an element, whatever e is.

// From these sizes on, of e and of the degree in y, that is faster than the lanes of batch.Solver.
const leastResidueStride, leastResidueDegree = 4, 16

// residues counts the roots of g(y^e).
type residues struct {
	e        int
	exponent *big.Int // (q-1)/e
}

// newCountingSweeper returns one that is good for counting only. Its fibres have as many roots
// as those of f, and a lower degree if f is a polynomial in a power of y.
func newCountingSweeper(r bivariate.Ring, f bivariate.Poly, workers int) *sweeper {
	g := r.Fold(f)
	var byResidues *residues
	if e := g.StrideY(); e >= leastResidueStride && g.DegreeY() >= leastResidueDegree {
		// As e divides q - 1, the quotient of q is the same.
		g, byResidues = g.Deflated(e), &residues{e, new(big.Int).Quo(r.K.Order(), big.NewInt(int64(e)))}
	}
	s := newPlainSweeper(r, g, workers)
	s.sizes, s.residues = len(f), byResidues
	return s
}

// count is like batch.Solver.Count, for the polynomials g(y^e). It takes the columns of the g.
func (c *residues) count(r *dense.Ring, counts []int, columns []uint64) {
	defer r.Release(r.Mark())
	g := r.Temp(len(columns) / len(counts))
	for i := range counts {
		r.Poll()
		for j := range r.Len(g) {
			copy(r.Coeff(g, j), r.Coeff(columns, j*len(counts)+i))
		}
		counts[i] = c.roots(r, r.Trim(g))
	}
}

func (c *residues) roots(r *dense.Ring, g []uint64) int {
	if r.Degree(g) < 1 {
		return r.Degree(g)
	}
	g = r.Monic(g)
	powers := 0
	if r.Degree(g) > 1 {
		powers = r.Degree(r.GCD(g, r.Sub(r.PowerOfX(c.exponent, g), r.K.One())))
	} else {
		t := r.Make(1)
		r.K.Neg(t, g)
		if r.K.Pow(t, t, c.exponent); field.IsOne(r.K, t) {
			powers = 1
		}
	}
	if field.IsZero(r.Coeff(g, 0)) {
		return c.e*powers + 1
	}
	return c.e * powers
}
