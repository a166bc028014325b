package lowgenus

// A cubic is quadratic on the lines through any of its points, be it smooth, singular or reducible.

import (
	"math/big"
	"math/rand/v2"

	"example.com/ffroots/internal/bivariate"
	"example.com/ffroots/internal/field"
)

// countCubic is Count for a cubic with a term y^3, in which Abscissas has found nothing exceptional.
func countCubic(r bivariate.Ring, f bivariate.Poly) (Formula, error) {
	point, found := somePoint(r, f)
	if !found {
		return Formula{Base: new(big.Int)}, nil
	}
	return countThrough(r, f, point)
}

// leastSureOrder is a q from which Abscissas misses no exceptional cubic, and any other has affine
// points by Hasse's bound: above about a third of the x-values or more.
const leastSureOrder = 16

// somePoint returns an affine point of the cubic, if it has one. It draws from a fixed sequence,
// since a run of small indices may lie in a subspace above which there is none.
func somePoint(r bivariate.Ring, f bivariate.Poly) (_ bivariate.Point, found bool) {
	q, source, x := r.K.Order(), rand.NewPCG(0, 0), field.Make(r.K, 1)
	isTiny := q.Cmp(big.NewInt(leastSureOrder)) < 0
	for i := int64(0); !isTiny || i < q.Int64(); i++ {
		if isTiny {
			r.K.SetIndex(x, big.NewInt(i))
		} else {
			field.Random(r.K, x, source)
		}
		if ys := r.Roots(r.Fibre(f, x)); len(ys) > 0 {
			return bivariate.Point{X: x, Y: ys[0]}, true
		}
	}
	return bivariate.Point{}, false
}
