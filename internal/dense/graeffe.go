package dense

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
		r.evenGraeffeBySpectra(f)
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
// become A0 A0 - x A1 A1 and A0 B0 - x A1 B1.
func (r *Ring) evenGraeffe(f Jet) {
	defer r.Release(r.Mark())
	n := r.Len(f[0])
	terms := [2]Jet{r.tempJet(len(f), n), r.tempJet(len(f), n)}
	r.eachLong(2, len(f[0]), func(r *Ring, parity int) {
		defer r.Release(r.Mark())
		var a []uint64
		for i, term := range terms[parity] {
			half := r.everyOther(f[i], parity)
			if i == 0 {
				a = half
			}
			clear(term[:parity*r.W])
			r.MulInto(term[parity*r.W:], a, half, 0)
		}
	})
	r.inRanges(n, func(r *Ring, from, to int) {
		for i, z := range f {
			r.K.Sub(z[from*r.W:to*r.W], terms[0][i][from*r.W:], terms[1][i][from*r.W:])
		}
	})
}

// evenGraeffeBySpectra is evenGraeffe for a jet with a tangent, in seven transforms and not ten.
func (r *Ring) evenGraeffeBySpectra(f Jet) {
	defer r.Release(r.Mark())
	n := r.Len(f[0])
	size := r.Transform(n).Size()
	a0, a1, minusXA1, b0, b1 := r.Temp(size), r.Temp(size), r.Temp(size), r.Temp(size), r.Temp(size)
	r.eachLong(5, len(f[0]), func(r *Ring, i int) {
		defer r.Release(r.Mark())
		t := r.Transform(n)
		if i < 4 {
			r.forward(t, [][]uint64{a0, a1, b0, b1}[i], r.everyOther(f[i/2], i%2))
			return
		}
		odd := r.everyOther(f[0], 1)
		shifted := r.Zeros(len(odd) + r.W)
		r.K.Sub(shifted[r.W:], shifted[r.W:], odd)
		r.forward(t, minusXA1, shifted)
	})
	r.eachLong(2, len(f[0]), func(r *Ring, i int) {
		t, even, odd := r.Transform(n), [][]uint64{a0, b0}[i], [][]uint64{a1, b1}[i]
		t.MulAdd(odd, a0, even, minusXA1, odd)
		r.inverse(t, f[i], odd, 0)
	})
}

// everyOther returns the coefficients of f whose degrees have this parity, in scratch.
func (r *Ring) everyOther(f []uint64, parity int) []uint64 {
	w := r.W
	f = f[parity*w:]
	z := r.Temp((r.Len(f) + 1) / 2 * w)
	if w == 1 {
		for i := range z {
			z[i] = f[2*i]
		}
		return z
	}
	for i := 0; i < len(z); i += w {
		copy(z[i:i+w], f[2*i:])
	}
	return z
}
