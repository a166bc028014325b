package lowgenus

import (
	"example.com/ffroots/fp"
	"example.com/ffroots/internal/elliptic"
	"example.com/ffroots/internal/field/raw"
)

// jacobian returns that of a smooth model of weight 2,
//
//	y^2 + (l x^2 + m x + n) y = a x^4 + b x^3 + c x^2 + d x + e.
//
// By Lang's theorem a curve of genus 1 over a finite field has a point, and so has as many as its
// Jacobian. The coefficients are the invariants of the generalised binary quartic, and serve in
// every characteristic. For P = 0 and Q = x^3 + d x + e they give back the curve itself.
func (model doubleCover) jacobian() elliptic.Curve {
	k := model.Field
	coeff := func(f []uint64, i int) fp.Elem { return fp.Elem(raw.NewElem((*raw.Field)(k), model.Uni.Coeff(f, i))) }
	P, Q := model.P, model.Q
	l, m, n := coeff(P, 2), coeff(P, 1), coeff(P, 0)
	a, b, c, d, e := coeff(Q, 4), coeff(Q, 3), coeff(Q, 2), coeff(Q, 1), coeff(Q, 0)

	ln, bd, ae := l.Mul(n), b.Mul(d), a.Mul(e)
	u := k.FromInt64(4).Mul(ae).Add(l.Mul(l).Mul(e)).Add(n.Mul(n).Mul(a)) // 4ae + l^2 e + n^2 a
	v := a.Mul(d).Mul(d).Add(b.Mul(b).Mul(e))                             // a d^2 + b^2 e
	w := l.Mul(b).Mul(e).Add(n.Mul(a).Mul(d)).Sub(m.Mul(ae))              // lbe + nad - mae
	return elliptic.Curve{
		A1: m,
		A2: c.Sub(ln),
		A3: l.Mul(d).Add(n.Mul(b)),
		A4: bd.Sub(u).Sub(ln.Mul(c)),
		A6: v.Add(m.Mul(w)).Sub(c.Mul(u)).Sub(ln.Mul(bd)),
	}
}
