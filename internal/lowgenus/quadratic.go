package lowgenus

// The curve a y^2 + b y + c, for polynomials a, b and c in x.
//
// Where a is not zero, Y = a y takes its fibre to that of the double cover Y^2 + b Y = -a c.
// Above a root of a, the double cover has one point more: Y = 0 and Y = -b against y = -c/b, or
// Y = 0 against none if b is zero too. But if c also vanishes, the curve has the whole line there.

import (
	"math/big"

	"example.com/ffroots/internal/bivariate"
	"example.com/ffroots/internal/elliptic"
)

// countQuadratic is Count for a curve of degree at most 2 in y.
func countQuadratic(r bivariate.Ring, f bivariate.Poly) (Formula, error) {
	q := r.K.Order()
	var rows [3][]uint64
	copy(rows[:], f)
	a, b, c := rows[2], rows[1], rows[0]

	// A graph has one point above each x but the roots of b.
	n, lead := Formula{Base: q}, b
	if len(a) > 0 {
		var err error
		if n, err = (doubleCover{r, b, r.Uni.Neg(r.Uni.Mul(a, c))}).count(); err != nil {
			return Formula{}, err
		}
		lead = a
	}
	verticals := r.RootCount(r.GCDAll(a, b, c))
	return n.minus(r.RootCount(lead)).plus(new(big.Int).Mul(verticals, q)), nil
}

// doubleCover is the curve y^2 + P(x) y = Q(x).
type doubleCover struct {
	bivariate.Ring
	P, Q []uint64
}

// count returns the number of affine points.
//
// A smooth model of weight w, as smooth.go defines it, has the genus w - 1. It has q + 1 - t points,
// with t = 0 if the genus is 0. Those at infinity are the roots of y^2 + P_w y = Q_(2w), where the
// index picks a coefficient. At the weight 0 that is every fibre.
func (c doubleCover) count() (Formula, error) {
	q := c.K.Order()
	// Both y^2 = 0 and, in characteristic 2, y^2 = Q have one point in each fibre.
	if c = c.withoutLinearTerm(); len(c.P) == 0 && (len(c.Q) == 0 || c.isBinary()) {
		return Formula{Base: q}, nil
	}
	model, repeated, err := c.smooth()
	if err != nil {
		return Formula{}, err
	}
	w := model.weight()
	if w > 2 {
		return Formula{}, ErrNoFormula
	}
	top := doubleCover{c.Ring, c.Uni.High(model.P, w), c.Uni.High(model.Q, 2*w)}
	atInfinity := c.RootCount(c.Fibre(top.poly(), c.K.One()))
	n := Formula{Base: q}.plus(big.NewInt(1)).minus(atInfinity)
	switch w {
	case 0:
		n.Base = new(big.Int).Mul(atInfinity, q)
	case 2:
		n.Jacobians = []elliptic.Curve{model.jacobian()}
	}
	// Above a repeated branch point c has one point, whatever its model has.
	xs := c.Roots(repeated)
	return n.plus(big.NewInt(int64(len(xs)))).minus(countAbove(c.Ring, model.poly(), xs)), nil
}

func (c doubleCover) poly() bivariate.Poly { return bivariate.Poly{c.Uni.Neg(c.Q), c.P, c.Uni.One()} }
