package elliptic

// From a root of a modular polynomial to the subgroup that it stands for, after Elkies.
//
// Read y^2 = x^3 + a x + b as the Tate curve at some τ: E_4 = -48a and E_6 = 864b. The isogenous curve is
// that at lτ, and is found by differentiating. Serre's derivative θ has
//
//	θE_4 = -E_6/3,  θE_6 = -E_4^2/2,  θΔ = 0,
//
// and so moves the curve along a path, and with it the modular polynomial and its root u. By Ramanujan's
// equations g = 12 θu/u is l E_2(lτ) - E_2(τ), and
//
//	F_4 = l^2 E_4(lτ) = g^2 + E_4 - 12 θg,  F_6 = l^3 E_6(lτ) = g F_4 - 3 θF_4.
//
// So three derivatives of u are enough. They exist if u is a simple root. Nothing else that could
// vanish is divided by, and so an isogenous curve with j = 0 or 1728 is no special case.

import (
	"slices"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
)

// jetTerms is the length of a jet: a quantity along the path, as a power series in the time ε.
// So θ is the derivative in ε. Jets are polynomials of package dense unless they are said to be vectors.
const jetTerms = 4

// path is the forms of level 1 along the path from one short curve. It is immutable.
type path struct {
	curve        Curve
	e4           []uint64
	discriminant fp.Elem                // Δ
	bases        [len(weights)][]uint64 // the jets of E_w j^i, as the rows of a matrix
}

// newPath prepares for the modular polynomials of primes up to last.
func newPath(r *dense.Ring, c Curve, last int) *path {
	k := c.field()
	e4, e6 := words(times(-48, c.A4)), words(times(864, c.A6))
	for n := 1; n < jetTerms; n++ {
		next4 := element(k, r.Coeff(e6, n-1)).Div(k.FromInt64(int64(-3 * n)))
		next6 := element(k, r.Coeff(r.Mul(r.Trim(e4), r.Trim(e4)), n-1)).Div(k.FromInt64(int64(-2 * n)))
		e4, e6 = slices.Concat(e4, words(next4)), slices.Concat(e6, words(next6))
	}
	e4, e6 = r.Trim(e4), r.Trim(e6)
	p := &path{curve: c, e4: e4, discriminant: c.Discriminant()}
	j := r.Scale(powerSeries(r, e4, 3, jetTerms), words(p.discriminant.Inv()))
	for i, w := range weights {
		form := r.MulLow(powerSeries(r, e4, w.fours, jetTerms), powerSeries(r, e6, w.sixes, jetTerms), jetTerms)
		p.bases[i] = geometricJets(r, form, j, (last+1)/12+1)
	}
	return p
}

// geometricJets returns the matrix whose n rows are the jets first, first ratio, first ratio^2, ...
func geometricJets(r *dense.Ring, first, ratio []uint64, n int) []uint64 {
	rows, size := r.Make(n*jetTerms), jetTerms*r.W
	copy(rows, first)
	for i := size; i < len(rows); i += size {
		r.MulInto(rows[i:i+size], rows[i-size:i], ratio, 0)
	}
	return rows
}

// movingPolynomial is a modular polynomial along a path.
type movingPolynomial struct {
	*path
	l     int
	sums  [jetTerms][]uint64 // for each power of ε, the vector of its coefficients in s_1, ..., s_(l+1)
	start []uint64           // the monic polynomial at ε = 0
}

func (p *path) follow(r *dense.Ring, phi modularPolynomial) *movingPolynomial {
	defer r.Release(r.Mark())
	moving := &movingPolynomial{path: p, l: phi.l}
	for n := range moving.sums {
		moving.sums[n] = r.Make(phi.l + 1)
	}
	powers := r.Temp((phi.l + 2) * r.W) // of Δ. The power -1 comes only with P = 0.
	field.Powers(r.K, powers, words(p.discriminant))
	jet := r.Temp(jetTerms * r.W)
	for i, sum := range phi.sums {
		if len(sum) == 0 {
			continue
		}
		if r.K.Degree() > 1 {
			sum = field.Lift(r.K, sum)
		}
		m, index := phi.form(i + 1)
		r.K.Combine(jet, p.bases[index], jetTerms, sum, 1)
		r.K.Scale(jet, jet, r.Coeff(powers, m))
		for n, sums := range moving.sums {
			copy(r.Coeff(sums, i), r.Coeff(jet, n))
		}
	}
	moving.start = r.FromPowerSums(moving.sums[0])
	return moving
}

// reversed returns the coefficients G_n of ε^n in the polynomial G(z) whose roots are the 1/u.
// G is the exponential of -Σ s_k z^k/k = Σ S_n ε^n, and so n G_n is the sum of the i S_i G_(n-i).
func (phi *movingPolynomial) reversed(r *dense.Ring) (g [jetTerms][]uint64) {
	terms := phi.l + 2
	inverses := r.Integers(phi.l + 1)
	field.InvAll(r.K, inverses, inverses)
	var s [jetTerms][]uint64 // the i S_i
	g[0] = r.Reverse(phi.start, terms)
	for n := 1; n < jetTerms; n++ {
		s[n] = r.Make(terms)
		r.K.Mul(s[n][r.W:], phi.sums[n], inverses)
		s[n] = r.Scale(r.Trim(s[n]), words(phi.curve.field().FromInt64(int64(-n))))
		for i := 1; i <= n; i++ {
			g[n] = r.Add(g[n], r.MulLow(s[i], g[n-i], terms))
		}
		g[n] = r.Scale(g[n], r.Coeff(inverses, n-1))
	}
	return g
}

// inverseRoot returns the jet of 1/u for a root u, or nil if the root is not simple.
// Each step of Newton's method, with the slope at ε = 0, gains a term.
func (phi *movingPolynomial) inverseRoot(r *dense.Ring, u []uint64) []uint64 {
	g, z := phi.reversed(r), r.Inv(u)
	slope := r.Eval(r.Derivative(g[0]), z)
	if field.IsZero(slope) {
		return nil
	}
	slope = r.Inv(slope)
	for range jetTerms - 1 {
		powers, value := geometricJets(r, r.K.One(), z, phi.l+2), r.Make(jetTerms)
		for n, coefficients := range g {
			term := r.Make(jetTerms - n)
			r.K.Combine(term, powers, jetTerms, coefficients, 1)
			r.K.Add(value[n*r.W:], value[n*r.W:], term)
		}
		z = r.Sub(z, r.Scale(r.Trim(value), slope))
	}
	return z
}

// kernel returns the monic polynomial of degree (l - 1)/2 whose roots are the x of the subgroup
// that belongs to the root u, or nil if that root is not simple.
func (phi *movingPolynomial) kernel(r *dense.Ring, u []uint64) []uint64 {
	z := phi.inverseRoot(r, u)
	if z == nil {
		return nil
	}
	k, l := phi.curve.field(), int64(phi.l)
	scaled := func(n int64, jet []uint64) []uint64 { return r.Scale(jet, words(k.FromInt64(n))) }
	g := scaled(-12, r.MulLow(r.Derivative(z), r.InvSeries(z, jetTerms), jetTerms))
	f4 := r.Sub(r.Add(r.Mul(g, g), phi.e4), scaled(12, r.Derivative(g)))
	f6 := r.Sub(r.Mul(g, f4), scaled(3, r.Derivative(f4)))

	value := func(jet []uint64, num, den int64) fp.Elem {
		return times(num, element(k, r.Coeff(jet, 0))).Div(k.FromInt64(den))
	}
	image := Short(value(f4, -l*l, 48), value(f6, l*l*l, 864))
	return kernelPolynomial(r, phi.curve, image, phi.l, value(g, -l, 24))
}

// kernelPolynomial returns that of the isogeny of odd degree l >= 5 between two short curves that keeps
// dx/y, given the sum of its roots.
//
// The isogeny takes x to I = x + h_1/x + h_2/x^2 + ..., with (x^3 + a x + b) I'^2 = I^3 + a' I + b'. That gives
// a recurrence for the h_i, and Vélu's formula ties them to the power sums p_i of the roots:
//
//	h_i = 3 (h_1 h_(i-2) + ... + h_(i-2) h_1)/((i - 2)(2i + 3)) - ((2i - 3) a h_(i-2) + (2i - 6) b h_(i-3))/(2i + 3),
//	h_i/2 = (2i + 1) p_(i+1) + (2i - 1) a p_(i-1) + (2i - 2) b p_(i-2).
//
// See Bostan, Morain, Salvy and Schost, "Fast algorithms for computing isogenies between elliptic curves".
func kernelPolynomial(r *dense.Ring, from, to Curve, l int, sum fp.Elem) []uint64 {
	k, a, b, degree := from.field(), from.A4, from.A6, (l-1)/2
	inverses := r.Integers(l)
	field.InvAll(r.K, inverses, inverses)
	over := func(x fp.Elem, n int) fp.Elem { return x.Mul(element(k, r.Coeff(inverses, n-1))) }

	hs, sums := r.Make(degree), r.Make(degree+1) // from the index 0, where h is zero
	h := func(i int) fp.Elem { return element(k, r.Coeff(hs, i)) }
	p := func(i int) fp.Elem { return element(k, r.Coeff(sums, max(i, 0))) }
	r.K.SetUint64(sums, uint64(degree))
	copy(sums[r.W:], words(sum))
	convolution := r.Make(1)
	for i := 1; i < degree; i++ {
		var next fp.Elem
		switch i {
		case 1:
			next = a.Sub(to.A4)
		case 2:
			next = b.Sub(to.A6)
		default:
			r.K.Convolve(convolution, hs[:i*r.W], hs[:i*r.W], i-1)
			linear := times(int64(2*i-3), a.Mul(h(i-2))).Add(times(int64(2*i-6), b.Mul(h(i-3))))
			next = over(times(3, element(k, convolution)), i-2).Sub(linear)
		}
		copy(r.Coeff(hs, i), words(over(next, 2*i+3)))
		linear := times(int64(2*i-1), a.Mul(p(i-1))).Add(times(int64(2*i-2), b.Mul(p(i-2))))
		copy(r.Coeff(sums, i+1), words(over(over(h(i), 2).Sub(linear), 2*i+1)))
	}
	return r.FromPowerSums(sums[r.W:])
}
