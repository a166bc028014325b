package roots

// Berlekamp's reduction turns splitting into root finding in a smaller field.
//
// Let f be monic and squarefree, with irreducible factors of one degree. Modulo each factor
// the trace t of a polynomial e, down to a subfield, is a constant of that subfield. These values
// are the roots of the minimal polynomial of t, and f is the product of its fibres gcd(f, t - v).
// The traces of e, e g, e g^2, ..., for a suitable e and g, tell any two factors apart.

import (
	"math/big"
	"math/rand/v2"

	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
)

// separator is a sequence of traces that tells apart the irreducible factors of a polynomial.
type separator struct {
	degree       int         // of each factor
	first, ratio []uint64    // e and g
	subfield     field.Field // where the values lie: the field itself, or its prime field
	trace        func(s search, mod *dense.Modulus, e, xq []uint64) []uint64
	period       *period // or nil
}

// residues is what a piece takes over from its parent. Each may be nil.
type residues struct {
	e  []uint64 // the next in the sequence
	t  []uint64 // a trace that may have more to tell
	xq []uint64 // x^q, if the traces need it
}

// generic returns a monic polynomial of the given degree with no special structure. It is the same
// on each call. The proofs hold for any polynomial; this one keeps the typical case quick.
func (s search) generic(degree int) []uint64 {
	return append(s.genericVector(degree, degree), s.K.One()...)
}

// genericVector returns n elements with no pattern, which depend on the seed alone.
func (s search) genericVector(n, seed int) []uint64 {
	z := s.Make(n)
	field.Random(s.K, z, rand.NewPCG(uint64(seed), 1))
	return z
}

// towardsPrimeField separates the roots of a polynomial over F_p(a), of degree k over F_p, by the
// traces of c a^i x for a constant c that is not zero. The c a^i with i < k are a basis and the trace
// form is not degenerate, so one of them gives the difference of two roots a nonzero trace.
func (s search) towardsPrimeField() separator {
	a, c := s.Make(1), s.generic(1)[:s.W]
	s.K.SetIndex(a, s.K.Characteristic())
	if field.IsZero(c) {
		c = a
	}
	trace := func(s search, mod *dense.Modulus, e, _ []uint64) []uint64 { return s.traceToPrimeField(mod, e) }
	return separator{degree: 1, first: s.Scale(s.X(), c), ratio: a, subfield: s.K.Prime(), trace: trace}
}

// traceToPrimeField returns e + e^p + ... + e^(q/p).
func (s search) traceToPrimeField(mod *dense.Modulus, e []uint64) []uint64 {
	t, pth := e, mod.NewFrobenius(s.K.Degree()-1)
	for range s.K.Degree() - 1 {
		t = s.Add(pth.Apply(t), e)
	}
	return t
}

// separateAll returns the irreducible factors of f. The residue xq is for the traces.
func (s search) separateAll(f, xq []uint64, by separator) [][]uint64 {
	whole := piece[residues]{f, residues{e: by.first, xq: xq}}
	return splitAll(s, whole, by.degree, func(s search, p piece[residues]) []piece[residues] {
		factors, rest := s.separate(p, by)
		return s.asPieces(factors, rest, by.degree)
	})
}

// separate is one step for a reducible piece. It returns factors, and what they take over. They
// are proper, unless the step drops a trace.
func (s search) separate(p piece[residues], by separator) ([][]uint64, residues) {
	if by.degree > 1 && s.IsShort(p.f) {
		return s.shortEqualDegree(p.f, by.degree, p.state.xq), residues{}
	}
	state, isInherited := p.state, s.Degree(p.state.t) > 0
	if !isInherited {
		state.t, state.e = s.nextTrace(p, by)
	}
	spent := residues{e: state.e, xq: state.xq}
	if s.halvingPays(p.f, by) {
		if halves := s.halves(p.f, state.t); halves != nil {
			return halves, state
		}
		if isInherited { // most likely the halvings have left it few values
			return [][]uint64{p.f}, spent
		}
	}
	return s.appendFibres(nil, p.f, state.t, nil, by), spent
}

// asPieces gives the residues to those of the factors that are above the degree. One tree of
// remainders serves them all, since there may be thousands.
func (s search) asPieces(factors [][]uint64, state residues, degree int) (pieces []piece[residues]) {
	var open [][]uint64
	for _, g := range factors {
		if s.Degree(g) == degree {
			pieces = append(pieces, piece[residues]{f: g})
		} else {
			open = append(open, g)
		}
	}
	if len(open) <= 2 {
		for _, g := range open {
			rems := s.RemAll([][]uint64{state.e, state.t, state.xq}, g)
			pieces = append(pieces, piece[residues]{g, residues{rems[0], rems[1], rems[2]}})
		}
		return pieces
	}
	tree := s.NewTree(open)
	e, xq := s.Remainders(state.e, tree), s.Remainders(state.xq, tree)
	for i, g := range open { // so many are fibres, on which the trace is spent
		pieces = append(pieces, piece[residues]{g, residues{e: e[i], xq: xq[i]}})
	}
	return pieces
}

// separateOne returns one irreducible factor of f.
func (s search) separateOne(f []uint64, by separator) []uint64 {
	p := piece[residues]{f, residues{e: by.first}}
	for s.Degree(p.f) > by.degree {
		p = s.oneFibre(p, by)
	}
	return p.f
}

// oneFibre returns a proper factor of a reducible piece.
func (s search) oneFibre(p piece[residues], by separator) piece[residues] {
	t, next := s.nextTrace(p, by)
	v := s.someValues(p.f, t, by, search.oneRoot)
	return piece[residues]{s.GCD(p.f, s.Sub(t, s.Trim(v))), residues{e: next}}
}

// nextTrace returns the first trace that is not constant on a reducible piece,
// and the polynomial e with which the sequence goes on.
func (s search) nextTrace(p piece[residues], by separator) (t, e []uint64) {
	mod := s.NewModulus(p.f)
	if by.period != nil {
		t = s.traceByPeriod(mod, by.period, by.degree)
	}
	n, seed := s.Degree(p.f), s.Degree(p.f)
	for e = mod.Reduce(p.state.e); s.Degree(t) < 1; e = mod.Reduce(s.Mul(e, by.ratio)) {
		s.Poll()
		t = by.trace(s, mod, e, p.state.xq)
		if s.Degree(t) < 1 && by.degree > 1 { // see equalDegree
			t, seed = by.trace(s, mod, s.Trim(s.genericVector(n, seed)), p.state.xq), seed+1
		}
	}
	return t, e
}

// appendFibres appends the fibres of the trace t, which is reduced modulo f.
// The vector values holds some of the values that t takes there.
func (s search) appendFibres(fibres [][]uint64, f, t, values []uint64, by separator) [][]uint64 {
	if s.Degree(t) < 1 {
		return append(fibres, f)
	}
	s.Poll()
	if len(values) == 0 {
		values = s.someValues(f, t, by, search.allRoots)
	}
	half := (s.Len(values) + 1) / 2 * s.W
	g := s.GCD(f, s.NewModulus(f).Compose(s.FromRoots(values[:half]), t))
	f = s.Div(f, g)
	fibres = s.appendFibres(fibres, g, s.Rem(t, g), values[:half], by)
	return s.appendFibres(fibres, f, s.Rem(t, f), values[half:], by)
}

// someValues returns at least one of the values of the trace t modulo f: the result of find,
// in the subfield, on a factor of the minimal polynomial of t that is typically all of it.
func (s search) someValues(f, t []uint64, by separator, find func(search, []uint64) []uint64) []uint64 {
	minimal := s.NewModulus(f).Recurrence(t, s.generic(s.Degree(f)-1), s.mostValues(f, by))
	if by.subfield.Degree() == s.K.Degree() {
		return find(s, minimal)
	}
	// The roots of minimal lie in F_p, and so do its coefficients.
	below := search{Ring: dense.NewRing(s.Ctx, by.subfield, s.Team), method: s.method, source: s.source}
	return transfer(s.K, by.subfield, find(below, transfer(by.subfield, s.K, minimal)))
}

// mostValues bounds the number of values that a trace takes modulo f.
func (s search) mostValues(f []uint64, by separator) int {
	factors := s.Degree(f) / by.degree
	if order := by.subfield.Order(); order.Cmp(big.NewInt(int64(factors))) < 0 {
		return int(order.Int64())
	}
	return factors
}

// transfer returns a vector of elements of the prime field, given in one field, in another.
func transfer(to, from field.Field, x []uint64) []uint64 {
	n := len(x) / from.Width()
	z := field.Make(to, n)
	for i := range n {
		to.SetIndex(field.At(to, z, i), from.Index(field.At(from, x, i)))
	}
	return z
}
