package dense

import "slices"

// Frobenius is the map g -> g^p on the residues of a modulus f, for p the
// characteristic. It is additive: g^p is the sum of the g_j^p x^(p j). So besides
// as a power it can be taken as a composition with x^p or, for small p, as a
// product with the matrix of the x^(p j) mod f, which is then cheap to make.
type Frobenius struct {
	m    *Modulus
	uses int
	p    int // the characteristic if it is below the degree of f or tiny, else 0

	// These are made on first use.
	matrix   []uint64 // the rows with p j >= deg f
	xp       []uint64 // x^p mod f
	cubes    *cubeReducer
	composer *Composer
	powers   []uint64 // in place of that for a short f: the matrix of the (x^p)^j
}

// NewFrobenius prepares for about this many p-th powers modulo a monic polynomial
// of degree at least 1.
func (m *Modulus) NewFrobenius(uses int) *Frobenius {
	f := &Frobenius{m: m, uses: uses}
	if p := m.r.K.Characteristic(); p.IsInt64() && p.Int64() <= int64(max(m.n, 16)) {
		f.p = int(p.Int64())
	}
	return f
}

// frobeniusWords bounds the matrix, which is slow once it has left the cache.
const frobeniusWords = 1 << 18

// Apply returns g^p for a residue g.
func (f *Frobenius) Apply(g []uint64) []uint64 {
	m, r, p := f.m, f.m.r, f.p
	r.Poll()
	n, w := m.n, r.W
	if p == 0 {
		return f.forLargeP(g)
	}
	direct := (n-1)/p + 1 // the number of j with p j < n
	byMatrix := m.packed == nil && 2*p <= f.uses && n < max(2*r.cross.Modulus, 32) && n-direct <= frobeniusWords/(n*w)
	if r.Len(g) > direct && !byMatrix && p > 3 {
		return f.forLargeP(g)
	}
	defer r.Release(r.Mark())
	c := r.Temp(len(g))
	r.K.Frobenius(c, g)
	if r.Len(g) == 2 && direct == 1 { // no matrix is needed while the residues stay linear
		if f.xp == nil {
			f.xp = m.Reduce(r.inflated(r.X(), p))
		}
		return f.atXP(c)
	}
	if r.Len(g) > 2*direct && !byMatrix && f.cubesPay() {
		if f.cubes == nil {
			f.cubes = m.newCubeReducer()
		}
		return f.cubes.reduce(r, r.inflate(r.Zeros((3*r.Degree(c)+1)*w), c, p))
	}
	if r.Len(g) <= direct || !byMatrix {
		return m.Reduce(r.inflated(c, p))
	}
	if f.matrix == nil {
		f.matrix = make([]uint64, (n-direct)*n*w)
		r.PowersOfX(f.matrix, m.f, direct*p, p)
	}
	z, low := r.Make(n), r.inflated(c[:direct*w], p)
	r.K.Combine(z, f.matrix, n, c[direct*w:], 1)
	r.K.Add(z[:len(low)], z, low)
	return r.Trim(z)
}

// forLargeP is Apply by a power or by a composition, whichever is cheaper.
func (f *Frobenius) forLargeP(g []uint64) []uint64 {
	m, r := f.m, f.m.r
	p := r.K.Characteristic()
	if CompositionCost(m.n, max(f.uses-1, 1))+1 > 1.3*float64(p.BitLen()-1) {
		return m.Pow(g, p)
	}
	if f.xp == nil {
		f.xp = m.pthPowerOfX()
	}
	c := make([]uint64, len(g))
	r.K.Frobenius(c, g)
	if r.Degree(g) == 1 {
		return f.atXP(c)
	}
	// All n powers cost less than a composer's 2 sqrt(n uses) products.
	if r.IsShort(m.f) && 2 <= m.n && m.n <= 4*f.uses {
		z := r.Make(m.n)
		r.K.Combine(z, f.powersOfXP(), m.n, c, 1)
		return r.Trim(z)
	}
	if f.composer == nil {
		f.composer = m.NewComposer(f.xp, max(f.uses-1, 1))
	}
	return f.composer.Compose(c)
}

// atXP returns the value of the linear c at x^p.
func (f *Frobenius) atXP(c []uint64) []uint64 {
	r := f.m.r
	z := r.Make(max(r.Len(f.xp), 1))
	r.K.Scale(z[:len(f.xp)], f.xp, r.Lead(c))
	r.K.Add(z[:r.W], z, c)
	return r.Trim(z)
}

func (f *Frobenius) powersOfXP() []uint64 {
	if r := f.m.r; f.powers == nil {
		defer r.Release(r.Mark())
		short := r.ShortModulus(f.m.f)
		f.powers = slices.Clone(short.Powers(short.New(f.xp)))
	}
	return f.powers
}

// inflated returns g(x^p).
func (r *Ring) inflated(g []uint64, p int) []uint64 {
	return r.inflate(r.Make(max(r.Degree(g)*p+1, 0)), g, p)
}

// inflate is inflated into z, which is zero.
func (r *Ring) inflate(z, g []uint64, p int) []uint64 {
	if r.W == 1 {
		for i, c := range g {
			z[i*p] = c
		}
		return z
	}
	for i := 0; i < len(g); i += r.W {
		copy(z[i*p:], g[i:i+r.W])
	}
	return z
}

// PowersOfX fills z with x^first, x^(first+step), ... modulo the monic f, each
// with n = deg f coefficients, for first >= n. A power is a window on a long
// division, which slides down by one place to multiply it by x.
func (r *Ring) PowersOfX(z, f []uint64, first, step int) {
	defer r.Release(r.Mark())
	w, size := r.W, len(f)-r.W
	at := first*w - size + (len(z)/size-1)*step*w
	line, tail := r.Temp(at+size), r.Temp(size)
	r.K.Neg(tail, f)
	clear(line[:at])
	copy(line[at:], tail)
	for skip := first - size/w; len(z) > 0; z, skip = z[size:], step {
		for range skip {
			at -= w
			r.K.AddMul(line[at:at+size], tail, line[at+size:at+size+w])
		}
		copy(z[:size], line[at:])
		r.Poll()
	}
}

// packedRemainders is the degree from which packed division beats the matrix of RemAll.
const packedRemainders = 16

// RemAll returns the remainder of each of the polynomials by the monic f of degree
// at least 1. They share what division by f needs.
func (r *Ring) RemAll(gs [][]uint64, f []uint64) [][]uint64 {
	n, w, length := r.Degree(f), r.W, 0
	for _, g := range gs {
		length = max(length, r.Len(g))
	}
	rems, m := slices.Clone(gs), length-n
	if m <= 0 {
		return rems
	}
	defer r.Release(r.Mark())
	if r.packs(f) && n >= packedRemainders || min(m, n) >= max(r.cross.Modulus, 8) || m > frobeniusWords/(n*w) {
		d := r.newDivisor(f, min(m, max(n, r.cross.Newton)), r.Temp)
		r.Each(len(gs), len(gs)*length*w, func(r *Ring, i int) {
			defer r.Release(r.Mark())
			c := r.Copy(gs[i])
			d.divide(r, nil, c)
			rems[i] = slices.Clone(r.Low(c, n))
		})
		return rems
	}
	powers, tops, z := r.Temp(m*n*w), r.Temp(len(gs)*m*w), r.Make(len(gs)*n)
	r.PowersOfX(powers, f, n, 1)
	clear(tops)
	for i, g := range gs {
		copy(tops[i*m*w:], r.High(g, n))
	}
	r.K.Combine(z, powers, n, tops, len(gs))
	for i, g := range gs {
		rem, low := z[i*n*w:(i+1)*n*w:(i+1)*n*w], r.Low(g, n)
		r.K.Add(rem[:len(low)], rem, low)
		rems[i] = r.Trim(rem)
	}
	return rems
}
