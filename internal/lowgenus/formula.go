// Package lowgenus counts the affine points of plane curves whose components have genus 0 or 1,
// in terms of the traces of elliptic curves. It takes time polynomial in the degree and in log q.
//
// All comes down to a curve that is quadratic in y (quadratic.go), whose repeated branch points
// are taken out (smooth.go, and binary.go in characteristic 2). A curve of degree n is quadratic on
// the lines through a point of multiplicity n - 2 (pencil.go), which every point of a cubic has
// (cubic.go). Other curves are factored (product.go).
//
// Like package bivariate it validates nothing, never changes an input, and stops by par.Poll when
// its context ends. Only the traces (value.go) use more than the caller's goroutine.
package lowgenus

import (
	"errors"
	"math/big"

	"example.com/ffroots/internal/base/limits"
	"example.com/ffroots/internal/bivariate"
	"example.com/ffroots/internal/elliptic"
)

// ErrNoFormula is returned for a curve that this package cannot count.
var ErrNoFormula = errors.New("no formula counts this curve")

// Formula is a number of points: Base less the sum of the traces of the Jacobians.
type Formula struct {
	Base      *big.Int
	Jacobians []elliptic.Curve
}

func (n Formula) plus(points *big.Int) Formula {
	return Formula{new(big.Int).Add(n.Base, points), n.Jacobians}
}

func (n Formula) minus(points *big.Int) Formula { return n.plus(new(big.Int).Neg(points)) }

// Count returns the number of affine points of a nonzero f. It has a formula if each factor of f
// is a cubic, or is exceptional, or has genus at most 1 and, in some projective coordinates, degree at
// most 2 in one variable. It does not try past the limits on the degrees.
func Count(r bivariate.Ring, f bivariate.Poly) (Formula, error) {
	g := simplest(r, f)
	if !isWithinLimits(r, g) {
		return Formula{}, ErrNoFormula
	}
	n, err := countWhole(r, g)
	// A quadratic without a formula has no factor to take out. Otherwise it is f that is
	// factored, since in g several simple components may have become one of higher degree.
	if err == ErrNoFormula && g.DegreeY() > 2 && isWithinLimits(r, f) {
		return countProduct(r, f)
	}
	return n, err
}

func isWithinLimits(r bivariate.Ring, f bivariate.Poly) bool {
	lesser, greater := min(r.DegreeX(f), f.DegreeY()), max(r.DegreeX(f), f.DegreeY())
	return lesser <= 1 || lesser <= limits.FormulaLesserDegree && greater <= limits.FormulaGreaterDegree
}

// simplest returns a curve with as many points as f, and the lesser of its degrees in y.
// In it x^l and y^l have become the powers gcd(l, q - 1), which take each value as often.
func simplest(r bivariate.Ring, f bivariate.Poly) bivariate.Poly {
	if f = r.Fold(r.Transpose(r.Fold(f))); r.DegreeX(f) < f.DegreeY() {
		return r.Transpose(f)
	}
	return f
}

// countWhole is Count for a result of simplest that is not taken apart.
func countWhole(r bivariate.Ring, f bivariate.Poly) (Formula, error) {
	if f.DegreeY() <= 2 {
		return countQuadratic(r, f)
	}
	xs, exceptional, err := r.Abscissas(f)
	switch {
	case err != nil:
		return Formula{}, err
	case exceptional:
		return Formula{Base: countAbove(r, f, xs)}, nil
	case r.Degree(f) == 3:
		return countCubic(r, f)
	}
	return Formula{}, ErrNoFormula
}

// countAbove returns the number of points above the xs.
func countAbove(r bivariate.Ring, f bivariate.Poly, xs [][]uint64) *big.Int {
	count := new(big.Int)
	for _, x := range xs {
		count.Add(count, r.RootCount(r.Fibre(f, x)))
	}
	return count
}
