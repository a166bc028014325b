package elliptic

// A supersingular curve has few possible traces, but a point that one of them kills does not prove
// that the curve is supersingular. A walk along 2-isogenies over F_(p^2) does, as in Sutherland,
// "Identifying supersingular elliptic curves".
//
// The curves isogenous to an ordinary one form a volcano, at most log2(p) + 1 deep. Of the three
// isogenies from a curve at least one leads down, and a walk that has gone down and never turns back
// keeps going down. On the floor a curve has only one rational point of order 2. A supersingular
// curve with the trace 2p or -2p has three, like all that are isogenous to it.

import (
	"context"
	"math/big"
	"sync/atomic"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/base/limits"
	"example.com/ffroots/internal/field/group"
	"example.com/ffroots/internal/field/raw"
	"example.com/ffroots/internal/split"
)

// supersingularTraces returns a list that has all traces of supersingular curves over F_q:
// their squares are 0, q, 4q or, for p < 5, p q.
func supersingularTraces(p, q *big.Int) []*big.Int {
	traces := []*big.Int{new(big.Int)}
	if root := new(big.Int).Sqrt(q); new(big.Int).Mul(root, root).Cmp(q) == 0 {
		return append(traces, withOpposites(root, new(big.Int).Lsh(root, 1))...)
	}
	if p.BitLen() <= 2 {
		root := new(big.Int).Mul(p, q)
		return append(traces, withOpposites(root.Sqrt(root))...)
	}
	return traces
}

// looksSupersingular reports whether a witness allows the trace of a supersingular curve, for q > mestreBound
// and a simplified curve whose j generates its field and is neither 0 nor 1728. A supersingular j is in F_(p^2).
func (c Curve) looksSupersingular(ctx context.Context) bool {
	k := c.field()
	if k.Degree() > 2 || k.Order().BitLen() > limits.SupersingularBits {
		return false
	}
	traces := []*big.Int{new(big.Int)}
	if k.Degree() == 2 {
		traces = withOpposites(new(big.Int).Lsh(k.Characteristic(), 1))
	}
	for w := range c.witnesses(ctx) {
		traces = w.allowed(ctx, traces)
		break
	}
	return len(traces) > 0
}

// isSupersingular decides that, for a curve that looks so.
func (c Curve) isSupersingular(job job) (bool, error) {
	c, err := c.overQuadraticField()
	if err != nil {
		return false, err
	}
	k, r := c.field(), job.ring(c)
	roots := split.Auto(r, c.cubic())
	if r.Len(roots) < 3 {
		return false, nil
	}
	squareRoots, depth := group.NewSquareRoots((*raw.Field)(k)), k.Characteristic().BitLen()+1
	var steps atomic.Int64
	job.team.For(3, func(_, path int) {
		// The curve is y^2 = x (x^2 + a x + b), and the next isogeny has the kernel (0, 0).
		root := element(k, r.Coeff(roots, path))
		a, b := times(3, root), times(3, square(root)).Add(c.A4)
		for range depth {
			r.Poll()
			s := squareRoots.Sqrt(job.ctx, words(b))
			if s == nil {
				return // the floor
			}
			a, b = isogenous(a, element(k, s))
			job.report(float64(steps.Add(1)) / float64(3*depth))
		}
	})
	return steps.Load() == int64(3*depth), nil
}

// isogenous returns the a and b of the quotient of y^2 = x (x^2 + a x + s^2) by (0, 0). That is
// y^2 = x ((x - a)^2 - 4s^2), whose (0, 0) leads back; so the root a + 2s is moved to 0.
func isogenous(a, s fp.Elem) (fp.Elem, fp.Elem) {
	root, gap := a.Add(times(2, s)), times(4, s)
	return root.Add(gap), root.Mul(gap)
}

// overQuadraticField returns a short curve over F_p or F_(p^2) as a curve over F_(p^2).
func (c Curve) overQuadraticField() (Curve, error) {
	k := c.field()
	if k.Degree() == 2 {
		return c, nil
	}
	nonSquare := k.One().Neg()
	for nonSquare.Legendre() >= 0 {
		nonSquare = nonSquare.Sub(k.One())
	}
	l, err := fp.NewExtension(k.Characteristic(), []*big.Int{nonSquare.Neg().Index(), new(big.Int), big.NewInt(1)})
	if err != nil {
		return Curve{}, err
	}
	return Short(l.FromInt(c.A4.Index()), l.FromInt(c.A6.Index())), nil
}
