package lowgenus

// The smooth model of y^2 + P y = Q in characteristic 2, where no square can be completed.
//
// If m divides P and m^2 divides Q + v^2 + P v, then y + v for y lets m be taken out.
// Write P = P0^2 + x P1^2, and Q likewise. At a singular point P = 0, y^2 = Q and P' y = Q'.
// Above a multiple root of P that says Q1 = 0, since Q' = Q1^2. So m = gcd(P0, P1, Q1) will do,
// with v = Q0. When that is 1, the singular points lie above simple roots of P. Then m is the gcd
// of P and P'^2 Q + Q'^2, and v is the square root of Q modulo m.
//
// At infinity there is a singular point only if the degree of Q is even and above twice that of P.
// The square root of the leading term of Q, as v, then lowers that degree.

import (
	"slices"

	"example.com/ffroots/internal/field"
)

// smoothBinary is smooth for characteristic 2 and P != 0. Each round of gcds halves the
// multiplicities in P of the singular points.
func (c doubleCover) smoothBinary() (model doubleCover, repeated []uint64) {
	u := c.Uni
	for model = c; u.Degree(model.P) > 0; {
		m, v := model.singularPart()
		if u.Degree(m) == 0 {
			break
		}
		shifted := u.Add(model.Q, u.Mul(v, u.Add(v, model.P)))
		model.P, model.Q = u.Div(model.P, m), u.Div(shifted, u.Mul(m, m))
	}
	if u.Degree(model.P) <= 2 { // or else the weight is too high in any case
		model.Q = model.lowered()
	}
	return model, u.Div(c.P, model.P)
}

// singularPart returns an m to take out, and its v. It is 1 if no affine point is singular.
func (c doubleCover) singularPart() (m, v []uint64) {
	u := c.Uni
	P0, P1 := c.halves(c.P)
	Q0, Q1 := c.halves(c.Q)
	if m = c.GCDAll(P0, P1, Q1); u.Degree(m) > 0 {
		return m, u.Rem(Q0, m)
	}
	dP, dQ := u.Derivative(c.P), u.Derivative(c.Q)
	if m = u.GCD(u.Add(u.Mul(u.Mul(dP, dP), c.Q), u.Mul(dQ, dQ)), c.P); u.Degree(m) > 0 {
		v = c.squareRootModulo(c.Q, m)
	}
	return m, v
}

// lowered returns the Q of a model that is smooth at infinity too.
func (c doubleCover) lowered() []uint64 {
	u, Q := c.Uni, slices.Clone(c.Q)
	for d := u.Degree(Q); d%2 == 0 && d > 2*u.Degree(c.P); d = u.Degree(Q) {
		u.Poll()
		root := c.Frobenius(u.Lead(Q), -1)
		c.K.AddMul(u.High(Q, d/2)[:len(c.P)], c.P, slices.Clone(root))
		Q = u.Low(Q, d)
	}
	return Q
}

// squareRootModulo returns that of a modulo a squarefree m. If m = m0^2 + x m1^2, then m1^2 is its
// derivative and so a unit modulo m, and m0/m1 is the square root of x.
func (c doubleCover) squareRootModulo(a, m []uint64) []uint64 {
	u := c.Uni
	a0, a1 := c.halves(u.Rem(a, m))
	m0, m1 := c.halves(m)
	inverse, _ := u.InvMod(m1, m)
	return u.Rem(u.Add(a0, u.Mul(a1, u.Mul(m0, inverse))), m)
}

// halves writes a as even^2 + x odd^2.
func (c doubleCover) halves(a []uint64) (even, odd []uint64) {
	roots := c.Frobenius(a, -1)
	for i := range c.Uni.Len(a) {
		if i%2 == 0 {
			even = append(even, field.At(c.K, roots, i)...)
		} else {
			odd = append(odd, field.At(c.K, roots, i)...)
		}
	}
	return c.Uni.Trim(even), c.Uni.Trim(odd)
}
