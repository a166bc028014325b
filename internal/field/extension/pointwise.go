package extension

import (
	"context"
	"math/big"

	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/base/scratch"
	"example.com/ffroots/internal/field"
)

// Before reduction, a product has degree below 2k - 1 in a, so it is known from its
// values at a = 0, 1, ..., 2k - 2, which are products of polynomials over F_p. That
// is as many coefficients as in Kronecker's substitution, but in short transforms
// whose products may wrap around, and one matrix both interpolates and reduces.

// evaluationDegree is the highest degree for which that is done.
const evaluationDegree = 16

func (k *extension) evaluates() bool {
	return k.degree <= evaluationDegree && k.base.Order().Cmp(big.NewInt(int64(2*k.degree-1))) >= 0
}

// evaluation holds the matrices from planes of coordinates to planes of values, and back.
type evaluation struct{ forward, back []uint64 }

func (k *extension) newEvaluation() *evaluation {
	points, base := 2*k.degree-1, k.base
	forward, lagrange := field.Make(k, points), field.Make(k, points)
	factor, gap := field.Make(k, 1), field.Make(base, 1)
	for i := range points {
		point, l := field.Uint64(base, uint64(i)), field.At(k, lagrange, i)
		field.Powers(base, field.At(k, forward, i), point)
		copy(l, k.one)
		denominator := field.Uint64(base, 1)
		for j := range points {
			if j != i {
				base.Neg(factor[:k.coord], field.Uint64(base, uint64(j)))
				copy(factor[k.coord:], base.One())
				k.Mul(l, l, factor)
				base.Add(gap, point, factor)
				base.Mul(denominator, denominator, gap)
			}
		}
		base.Inv(denominator, denominator)
		base.Scale(l, l, denominator)
	}
	back := field.Make(k, points)
	k.toPlanes(back, lagrange)
	return &evaluation{forward, back}
}

// pointwise has for a spectrum those of the inner transform, one for each point.
type pointwise struct {
	*evaluation
	inner  field.Transform
	k      *extension
	points int
}

func (k *extension) newPointwise(ctx context.Context, n int, team *par.Team) field.Transform {
	inner := k.base.Transform(ctx, n, team)
	if inner == nil {
		return nil
	}
	return &pointwise{k.evaluation(), inner, k, 2*k.degree - 1}
}

func (t *pointwise) Len() int      { return t.inner.Len() }
func (t *pointwise) Size() int     { return t.points * t.inner.Size() }
func (t *pointwise) Blocks() []int { return t.inner.Blocks() }

// part returns the share of x that belongs to point i.
func (t *pointwise) part(x []uint64, i int) []uint64 {
	n := len(x) / t.points
	return x[i*n : (i+1)*n]
}

// at returns the inner spectrum for point i.
func (t *pointwise) at(spectrum []uint64, i int) []uint64 { return t.part(spectrum[:t.Size()], i) }

// evaluate returns the planes of the values of x, in scratch.
func (t *pointwise) evaluate(s *scratch.Stack, x []uint64) []uint64 {
	k, n := t.k, len(x)/t.k.width
	values := s.Temp(n * k.wide)
	if n > 0 {
		defer s.Release(s.Mark())
		planes := s.Temp(len(x))
		k.toPlanes(planes, x)
		k.base.Combine(values, planes, n, t.forward, t.points)
	}
	return values
}

// interpolate sets z from the planes of its values, which setPlane provides.
func (t *pointwise) interpolate(s *scratch.Stack, z []uint64, setPlane func(plane []uint64, i int)) {
	k, n := t.k, len(z)/t.k.width
	if n == 0 {
		return
	}
	planes, values := s.Temp(len(z)), s.Temp(n*k.wide)
	for i := range t.points {
		setPlane(t.part(values, i), i)
	}
	k.base.Combine(planes, values, n, t.back, k.degree)
	k.fromPlanes(z, planes)
}

func (t *pointwise) Forward(spectrum, x []uint64) {
	var s scratch.Stack
	defer s.Release(s.Mark())
	values := t.evaluate(&s, x)
	for i := range t.points {
		t.inner.Forward(t.at(spectrum, i), t.part(values, i))
	}
}

func (t *pointwise) Mul(z, a, b []uint64) {
	for i := range t.points {
		t.inner.Mul(t.at(z, i), t.at(a, i), t.at(b, i))
	}
}

func (t *pointwise) MulAdd(z, a, b, c, d []uint64) {
	for i := range t.points {
		t.inner.MulAdd(t.at(z, i), t.at(a, i), t.at(b, i), t.at(c, i), t.at(d, i))
	}
}

func (t *pointwise) Inverse(z, spectrum []uint64, from int) {
	var s scratch.Stack
	defer s.Release(s.Mark())
	t.interpolate(&s, z, func(plane []uint64, i int) { t.inner.Inverse(plane, t.at(spectrum, i), from) })
}

func (t *pointwise) Product(z, own, x, spectrum []uint64, from int) {
	var s scratch.Stack
	defer s.Release(s.Mark())
	values := t.evaluate(&s, x)
	t.interpolate(&s, z, func(plane []uint64, i int) {
		t.inner.Product(plane, t.at(own, i), t.part(values, i), t.at(spectrum, i), from)
	})
}
