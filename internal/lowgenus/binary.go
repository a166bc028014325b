package lowgenus

// The smooth model of y^2 + P y = Q in characteristic 2, where no square can be completed.
//
// At a singular point P = 0, y^2 = Q and P' y = Q'. So its x is a root of m, the product of the
// irreducible factors that P shares with P'^2 Q + Q'^2. Take a v with v^2 = Q modulo m, and put
// y + v for y. That moves these points to y = 0, so m^2 divides the new Q, and m can be taken out.
// At infinity there is a singular point only if the degree of Q is even and above twice that of P.
// The square root of the leading term of Q, as v, then lowers that degree.

import (
	"slices"

	"example.com/ffroots/internal/field"
)

// smoothBinary is smooth for characteristic 2 and P != 0. It takes a round of gcds for each time
// that the most repeated branch point is repeated.
func (c doubleCover) smoothBinary() (model doubleCover, repeated []uint64, err error) {
	u := c.Uni
	for model = c; u.Degree(model.P) > 0; {
		dP, dQ := u.Derivative(model.P), u.Derivative(model.Q)
		common := u.GCD(u.Add(u.Mul(u.Mul(dP, dP), model.Q), u.Mul(dQ, dQ)), model.P)
		if u.Degree(common) == 0 {
			break
		}
		m, err := c.Radical(common, func(int) bool { return true })
		if err != nil {
			return model, nil, err
		}
		v := c.squareRootModulo(model.Q, m)
		shifted := u.Add(model.Q, u.Mul(v, u.Add(v, model.P)))
		model.P, model.Q = u.Div(model.P, m), u.Div(shifted, u.Mul(m, m))
	}
	if u.Degree(model.P) <= 2 { // or else the weight is too high in any case
		model.Q = model.lowered()
	}
	return model, u.Div(c.P, model.P), nil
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
