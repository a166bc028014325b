package roots

import (
	"context"
	"fmt"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/dense/coprime"
	"example.com/ffroots/internal/split"
	"example.com/ffroots/poly"
)

// Root is a root of a polynomial with its multiplicity.
type Root struct {
	Value fp.Elem
	Mult  int
}

// All returns the roots of the nonzero f in its field, sorted by index; if there are none, the
// list is empty. It typically takes O(M(n) log n log(n q)) field operations.
//
// With the method Auto, a polynomial x^s g(x^d) is solved by way of g and d-th roots. So it is
// by One, Count and Split.
func All(ctx context.Context, f poly.Poly) ([]Root, error) { return Finder{}.All(ctx, f) }

// One returns the root of the nonzero f that the method reaches first, or ErrNoRoot.
// It is the same on every machine, but a later release may reach another.
// It typically takes O(M(n) log(n q)) field operations.
func One(ctx context.Context, f poly.Poly) (fp.Elem, error) { return Finder{}.One(ctx, f) }

// Count returns the number of distinct roots of the nonzero f in its field, without
// finding them. It takes O(M(n) log(n q)) field operations.
func Count(ctx context.Context, f poly.Poly) (int, error) { return Finder{}.Count(ctx, f) }

// All is the function All with these options.
func (o Finder) All(ctx context.Context, f poly.Poly) (_ []Root, err error) {
	defer par.Catch(&err)
	if o.Method == Auto && o.packs(f) {
		return packedRoots(ctx, f), nil
	}
	if o.Method == Auto {
		if roots, solved := smallestRoots(ctx, f); solved {
			return roots, nil
		}
	}
	s, in, err := o.begin(ctx, f)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	if f, pays := s.deflate(in); pays {
		return f.all(), nil
	}
	return s.rootsWithMultiplicities(in), nil
}

// rootsWithMultiplicities is All for any input, whatever its form.
func (s search) rootsWithMultiplicities(in input) []Root {
	values := s.sorted(s.allRoots(in.coeffs))
	roots := make([]Root, len(values)/s.W)
	for i := range roots {
		roots[i] = Root{in.elem(values[i*s.W : (i+1)*s.W]), 1}
	}
	if 0 < len(roots) && len(roots) < s.Degree(in.coeffs) {
		s.setMultiplicities(roots, in.coeffs, values)
	}
	return roots
}

// One is the function One with these options.
func (o Finder) One(ctx context.Context, f poly.Poly) (_ fp.Elem, err error) {
	defer par.Catch(&err)
	if o.Method == Auto && o.packs(f) {
		return packedOne(ctx, f)
	}
	s, in, err := o.begin(ctx, f)
	if err != nil {
		return fp.Elem{}, err
	}
	defer s.Close()
	var root []uint64
	if f, pays := s.deflate(in); pays {
		root = f.one()
	} else {
		root = s.oneRoot(in.coeffs)
	}
	if len(root) == 0 {
		return fp.Elem{}, noRootOf(f)
	}
	return in.elem(root), nil
}

func noRootOf(f poly.Poly) error { return fmt.Errorf("%w in the field %v", ErrNoRoot, f.Field()) }

// Count is the function Count with these options. It is the same for every method.
func (o Finder) Count(ctx context.Context, f poly.Poly) (_ int, err error) {
	defer par.Catch(&err)
	if o.packs(f) {
		return packedCount(ctx, f), nil
	}
	s, in, err := o.begin(ctx, f)
	if err != nil {
		return 0, err
	}
	defer s.Close()
	s.method = Auto // no method has a part in counting
	if f, pays := s.deflate(in); pays {
		return f.count(), nil
	}
	return s.Degree(split.LinearPart(s.Ring, in.coeffs)), nil
}

// allRoots returns the distinct roots of any nonzero f, as a vector.
func (s search) allRoots(f []uint64) []uint64 {
	switch {
	case s.Degree(f) == 0:
		return nil
	case s.method == Auto:
		return split.Auto(s.Ring, f)
	case s.method == CantorZassenhaus:
		return split.CantorZassenhaus(s.Ring, f, s.source)
	}
	return s.rootsByMethod(s.LinearPart(f))
}

// rootsByMethod returns the roots of a monic product of distinct linear factors, by any method but Auto.
func (s search) rootsByMethod(f []uint64) []uint64 {
	switch {
	case s.Degree(f) == 0:
		return nil
	case s.method == CantorZassenhaus:
		return split.CantorZassenhausSplit(s.Ring, f, s.source)
	case s.K.Degree() > 1:
		return s.rootsOf(s.separateAll(f, nil, s.towardsPrimeField()))
	case s.method == Shoup:
		return s.rootsOf(s.shoup(f, coprime.Base))
	}
	return s.rootsOf(s.bksAll(f))
}

// oneRoot returns a root of any nonzero f, or nil.
func (s search) oneRoot(f []uint64) []uint64 {
	switch {
	case s.Degree(f) == 0:
		return nil
	case s.method == Auto:
		return split.AutoOne(s.Ring, f)
	case s.method == CantorZassenhaus:
		return split.CantorZassenhausOne(s.Ring, f, s.source)
	}
	switch f = s.LinearPart(f); {
	case s.Degree(f) == 0:
		return nil
	case s.K.Degree() > 1:
		f = s.separateOne(f, s.towardsPrimeField())
	case s.method == Shoup:
		f = s.shoupOne(f)
	default:
		f = s.bksOne(f)
	}
	return s.rootsOf([][]uint64{f})
}

// rootsOf returns the roots of monic linear polynomials, as a vector.
func (s search) rootsOf(linear [][]uint64) []uint64 {
	values := s.Make(len(linear))
	for i, f := range linear {
		s.K.Neg(s.Coeff(values, i), f)
	}
	return values
}

// linearFactor returns x - a.
func (s search) linearFactor(a []uint64) []uint64 {
	f := s.Make(2)
	s.K.Neg(f[:s.W], a)
	copy(f[s.W:], s.K.One())
	return f
}

// linearFactors returns the distinct monic linear factors of any nonzero f.
func (s search) linearFactors(f []uint64) [][]uint64 {
	values := s.allRoots(f)
	factors := make([][]uint64, s.Len(values))
	for i := range factors {
		factors[i] = s.linearFactor(s.Coeff(values, i))
	}
	return factors
}
