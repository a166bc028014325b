package dense

import "example.com/ffroots/internal/field"

// In characteristic 3, the cube of a residue is c0 + c1 x^n + c2 x^2n before its reduction.
// Barrett's division would take two steps of four transforms each, one after the other. Here
// both upper parts are reduced at once, by five transforms of which two are independent.
//
// Let b1 and b2 be x^n and x^2n modulo the monic f, and b' = b x^n div f as for a Multiplier. The
// quotient of c1 b1 + c2 b2 by f is q = (c1 b1' + c2 b2') div x^n. Since b1 = x^n - f, the
// remainder of the cube is c0 + c2 b2 - (q + c1) f modulo x^n.

// cubeReducer holds the spectra for that, of products with 2n coefficients.
type cubeReducer struct {
	n              int
	quotients      [2][]uint64 // b1' and b2'
	second, minusF []uint64    // b2 and -f
}

// minCubes is the number of cubes that repays the preparation, which takes twelve transforms.
const minCubes = 8

// cubesPay reports whether a cubeReducer beats the modulus's own division.
func (f *Frobenius) cubesPay() bool {
	m := f.m
	return f.p == 3 && f.uses >= minCubes && m.hSpectrum != nil && m.sparse == nil && !m.wraps
}

func (m *Modulus) newCubeReducer() *cubeReducer {
	r, size := m.r, m.n*m.r.W
	defer r.Release(r.Mark())
	t := r.Transform(2 * m.n)
	spectrum := func(x []uint64) []uint64 {
		s := make([]uint64, t.Size())
		r.forward(t, s, x)
		return s
	}
	minusF := r.Neg(m.f)
	z := &cubeReducer{n: m.n, minusF: spectrum(minusF)}
	// Dividing b1 x^n leaves b2.
	b, shifted, quotient := minusF[:size], r.Temp(2*size), r.Temp(size)
	for i := range z.quotients {
		copy(shifted[size:], b)
		clear(shifted[:size])
		m.divide(r, quotient, shifted)
		z.quotients[i], b = spectrum(quotient), shifted[:size]
		if i == 0 {
			z.second = spectrum(b)
		}
	}
	return z
}

// reduce returns c mod f, for c with more than 2n coefficients and at most 3n.
func (u *cubeReducer) reduce(r *Ring, c []uint64) []uint64 {
	defer r.Release(r.Mark())
	t, size := r.Transform(2*u.n), u.n*r.W
	parts, spectra := column{c[size : 2*size], c[2*size:]}, column{r.Temp(t.Size()), r.Temp(t.Size())}
	r.eachWith(t, 2, func(r *Ring, t field.Transform, i int) { r.forward(t, spectra[i], parts[i]) })
	z, s := r.Make(u.n), spectra[0]
	t.MulAdd(s, s, u.quotients[0], spectra[1], u.quotients[1])
	r.inverse(t, z, s, u.n)
	r.K.Add(z, z, parts[0])
	r.forward(t, s, z)
	t.MulAdd(s, s, u.minusF, spectra[1], u.second)
	r.inverse(t, z, s, 0)
	r.K.Add(z, z, c)
	return r.Trim(z)
}
