package elliptic

import (
	"context"
	"iter"
	"math/rand/v2"
	"slices"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/field/raw"
)

// Curve is y^2 + A1 x y + A3 y = x^3 + A2 x^2 + A4 x + A6. All five are set, and lie in one field.
type Curve struct{ A1, A2, A3, A4, A6 fp.Elem }

// Short returns the curve y^2 = x^3 + a x + b.
func Short(a, b fp.Elem) Curve {
	zero := a.Field().Zero()
	return Curve{zero, zero, zero, a, b}
}

func (c Curve) field() *fp.Field { return c.A6.Field() }

func words(a fp.Elem) []uint64 { return raw.Elem(a).Words() }

// element returns the element of k with the words of x, which it copies.
func element(k *fp.Field, x []uint64) fp.Elem {
	if len(x) == 1 {
		return fp.Elem(raw.WordElem((*raw.Field)(k), x[0]))
	}
	return fp.Elem(raw.WideElem((*raw.Field)(k), slices.Clone(x)))
}

// polynomial returns the vector of the coefficients.
func polynomial(coefficients ...fp.Elem) (f []uint64) {
	for _, a := range coefficients {
		f = append(f, words(a)...)
	}
	return f
}

// times returns n a.
func times(n int64, a fp.Elem) fp.Elem { return a.Field().FromInt64(n).Mul(a) }

func square(a fp.Elem) fp.Elem { return a.Mul(a) }
func cube(a fp.Elem) fp.Elem   { return a.Mul(a).Mul(a) }

func isBinary(k *fp.Field) bool { return k.Characteristic().Bit(0) == 0 }

// hasShortForms reports whether the characteristic is above 3.
func hasShortForms(k *fp.Field) bool { return k.Characteristic().BitLen() > 2 }

// tate returns Tate's b2, b4 and b6. For odd q, the curve is (2y + A1 x + A3)^2 = 4x^3 + b2 x^2 + 2 b4 x + b6.
func (c Curve) tate() (b2, b4, b6 fp.Elem) {
	return square(c.A1).Add(times(4, c.A2)), c.A1.Mul(c.A3).Add(times(2, c.A4)), square(c.A3).Add(times(4, c.A6))
}

// Discriminant is zero if and only if the curve is singular.
func (c Curve) Discriminant() fp.Elem {
	b2, b4, b6 := c.tate()
	b8 := b2.Mul(c.A6).Sub(c.A1.Mul(c.A3).Mul(c.A4)).Add(c.A2.Mul(square(c.A3))).Sub(square(c.A4))
	negative := square(b2).Mul(b8).Add(times(8, cube(b4))).Add(times(27, square(b6)))
	return times(9, b2.Mul(b4).Mul(b6)).Sub(negative)
}

// j returns the j-invariant of a curve that is not singular.
func (c Curve) j() fp.Elem {
	b2, b4, _ := c.tate()
	c4 := square(b2).Sub(times(24, b4))
	return cube(c4).Div(c.Discriminant())
}

// withJ returns a curve whose j-invariant is j, which is neither 0 nor 1728.
func withJ(j fp.Elem) Curve {
	k := j.Field()
	u := k.FromInt64(1728).Sub(j).Inv()
	return Curve{k.One(), k.Zero(), k.Zero(), times(36, u), u}
}

// simplified returns an isomorphic curve that has A1 = A3 = 0 if q is odd, and A2 = 0 too
// if the characteristic is above 3.
func (c Curve) simplified() Curve {
	k := c.field()
	if isBinary(k) {
		return c
	}
	b2, b4, b6 := c.tate()
	if !hasShortForms(k) {
		return Curve{k.Zero(), b2, k.Zero(), times(8, b4), times(16, b6)}
	}
	c4 := square(b2).Sub(times(24, b4))
	c6 := times(36, b2.Mul(b4)).Sub(cube(b2)).Sub(times(216, b6))
	return Short(times(-27, c4), times(-54, c6))
}

// cubic returns the right side of the equation, as a polynomial.
func (c Curve) cubic() []uint64 { return polynomial(c.A6, c.A4, c.A2, c.field().One()) }

// sides returns the h and f for which the points above x solve y^2 + h y = f.
func (c Curve) sides(x fp.Elem) (h, f fp.Elem) {
	return c.A1.Mul(x).Add(c.A3), x.Add(c.A2).Mul(x).Add(c.A4).Mul(x).Add(c.A6)
}

// A witness is a point on a curve that has q + 1 - sign t points.
type witness struct {
	curve Curve
	point point
	sign  int // 1 if that curve is isomorphic to the one with the trace t, and -1 if to its twist
}

// above returns a witness for the points above x on a simplified curve: it has 1 + sign of them.
// If the sign is 0, the rest is not set.
//
// No root is taken. Instead the curve is twisted by whatever makes the root obvious.
func (c Curve) above(x fp.Elem) witness {
	k := c.field()
	h, f := c.sides(x)
	if !isBinary(k) {
		twist := Curve{c.A1, c.A2.Mul(f), c.A3, c.A4.Mul(square(f)), c.A6.Mul(cube(f))}
		return witness{twist, point{x: x.Mul(f), y: square(f)}, f.Legendre()}
	}
	if h.IsZero() {
		return witness{}
	}
	// Add d (A1 x + A3)^2 to the right side. That is a twist if d has the trace 1.
	d := f.Div(square(h))
	twist := Curve{c.A1, c.A2.Add(d.Mul(square(c.A1))), c.A3, c.A4, c.A6.Add(d.Mul(square(c.A3)))}
	if d.Trace().IsZero() {
		return witness{twist, point{x: x, y: k.Zero()}, 1}
	}
	return witness{twist, point{x: x, y: k.Zero()}, -1}
}

// witnesses yields witnesses for a simplified curve without end, from a fixed sequence.
func (c Curve) witnesses(ctx context.Context) iter.Seq[witness] {
	return func(yield func(witness) bool) {
		for source := rand.NewPCG(0, 0); ; {
			par.Poll(ctx)
			if w := c.above(c.field().Random(source)); w.sign != 0 && !yield(w) {
				return
			}
		}
	}
}
