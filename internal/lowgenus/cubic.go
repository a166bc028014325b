package lowgenus

// A line through a point of a cubic meets it in two more. Move that point to the origin, and write
// the cubic as f1 + f2 + f3, forms of the degrees 1 to 3. On the line x = t y it is y times
//
//	g(t, y) = f1(t, 1) + f2(t, 1) y + f3(t, 1) y^2,
//
// which is quadratic in y. Away from y = 0, the points of f and of g correspond one to one.
// That holds for any cubic: smooth, singular or reducible.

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
	f = r.Translate(f, point.X, point.Y)
	g := bivariate.Poly{r.Part(f, 1), r.Part(f, 2), r.Part(f, 3)}
	n, err := countQuadratic(r, g)
	if err != nil {
		return Formula{}, err
	}
	return n.minus(r.RootCount(g[0])).plus(r.RootCount(f[0])), nil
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
