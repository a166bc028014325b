package dense

import "example.com/ffroots/internal/field"

// The Graeffe transform of order l of a polynomial A is the one whose roots are the l-th powers
// of the roots of A. For an l-th root of unity z it is, up to a constant, the G with
//
//	G(x^l) = A(x) A(z x) ... A(z^(l-1) x).
//
// This file has the order 2, and graeffeodd.go the others.

// Jet is a polynomial A, or a pair A and B that stands for A + e B with e^2 = 0. Then B is
// called the tangent. The vectors have one length, and may end in zeros.
type Jet [][]uint64

// tempJet returns a jet of so many parts with n coefficients each, in scratch.
func (r *Ring) tempJet(parts, n int) Jet {
	f := make(Jet, parts)
	for i := range f {
		f[i] = r.Temp(n * r.W)
	}
	return f
}

// Graeffe replaces f by its Graeffe transform of the prime order l, but for a factor of l in the
// tangent. An odd order needs a root of unity of that order, and HasOddGraeffe.
func (r *Ring) Graeffe(f Jet, l int, unity []uint64) {
	n := r.Len(f[0])
	switch {
	case l > 2:
		babies, _ := r.chooseBabySteps(n, l)
		r.oddGraeffe(f, l, unity, babies)
	case len(f) == 2 && n >= r.cross.Modulus && r.Transform(n) != nil:
		r.evenGraeffeInSeven(f)
	default:
		r.evenGraeffe(f)
	}
}

// GraeffeCost estimates the time of Graeffe for n coefficients and no tangent, in transforms of
// that length. A tangent doubles it.
func (r *Ring) GraeffeCost(n, l int) float64 {
	if l == 2 {
		return 4 // two squares
	}
	_, cost := r.chooseBabySteps(n, l)
	return cost
}

// evenGraeffe is Graeffe for the order 2. With A = A0(x^2) + x A1(x^2), and B alike, the parts
// become A0 A0 - x A1 A1 and A0 B0 - x A1 B1. The terms of each parity are a task.
func (r *Ring) evenGraeffe(f Jet) {
	defer r.Release(r.Mark())
	n := r.Len(f[0])
	terms := [2]Jet{r.tempJet(len(f), n), r.tempJet(len(f), n)}
	r.eachLong(2, len(f[0]), func(r *Ring, parity int) { r.termsOfParity(terms[parity], f, parity) })
	r.InRanges(n, func(r *Ring, from, to int) {
		for i, z := range f {
			r.K.Sub(z[from*r.W:to*r.W], terms[0][i][from*r.W:], terms[1][i][from*r.W:])
		}
	})
}

// termsOfParity sets z to x^j Aj Aj and x^j Aj Bj, for the parity j.
func (r *Ring) termsOfParity(z, f Jet, parity int) {
	defer r.Release(r.Mark())
	shift := parity * r.W
	for _, term := range z {
		clear(term[:shift])
	}
	a := r.everyOther(f[0], parity)
	r.MulInto(z[0][shift:], a, a, 0)
	if len(f) == 2 {
		r.MulInto(z[1][shift:], a, r.everyOther(f[1], parity), 0)
	}
}

// evenGraeffeInSeven is evenGraeffe for a jet with a tangent, in seven transforms. B and A are a task
// each, so they stay with one member from step to step. Only two spectra of A move, and the member
// that reads them has a transform less to do.
func (r *Ring) evenGraeffeInSeven(f Jet) {
	defer r.Release(r.Mark())
	n, a, b := r.Len(f[0]), f[0], f[1]
	size := r.Transform(n).Size()
	a0, minusXA1, b0, b1 := r.Temp(size), r.Temp(size), r.Temp(size), r.Temp(size)
	r.eachLong(2, len(a), func(r *Ring, task int) {
		defer r.Release(r.Mark())
		t := r.Transform(n)
		if task == 0 {
			r.forwardOfParity(t, b0, b, 0)
			r.forwardOfParity(t, b1, b, 1)
			return
		}
		r.forwardOfParity(t, a0, a, 0)
		a1 := r.everyOther(a, 1)
		shifted := r.Zeros(len(a1) + r.W)
		r.K.Sub(shifted[r.W:], shifted[r.W:], a1)
		r.forward(t, minusXA1, shifted)
	})
	a1 := b0 // which is free by then, if the tasks run in turn
	if r.longTasks(len(a)) > 1 {
		a1 = r.Temp(size)
	}
	r.eachLong(2, len(a), func(r *Ring, task int) {
		t := r.Transform(n)
		if task == 0 {
			t.MulAdd(b0, a0, b0, minusXA1, b1)
			r.inverse(t, b, b0, 0)
			return
		}
		r.forwardOfParity(t, a1, a, 1)
		t.MulAdd(a1, a0, a0, minusXA1, a1)
		r.inverse(t, a, a1, 0)
	})
}

// forwardOfParity sets s to the spectrum of everyOther(f, parity).
func (r *Ring) forwardOfParity(t field.Transform, s, f []uint64, parity int) {
	defer r.Release(r.Mark())
	r.forward(t, s, r.everyOther(f, parity))
}

// everyOther returns the coefficients of f whose degrees have this parity, in scratch.
func (r *Ring) everyOther(f []uint64, parity int) []uint64 {
	f = f[parity*r.W:]
	z := r.Temp((r.Len(f) + 1) / 2 * r.W)
	r.takeEveryOther(z, f)
	return z
}

// takeEveryOther fills z with the coefficients of f that have even degrees.
func (r *Ring) takeEveryOther(z, f []uint64) {
	w := r.W
	if w == 1 {
		for i := range z {
			z[i] = f[2*i]
		}
		return
	}
	for i := 0; i < len(z); i += w {
		copy(z[i:i+w], f[2*i:])
	}
}
