package roots

import (
	"context"
	"slices"

	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/poly"
)

// Factor returns the monic irreducible factors of the nonzero f with their multiplicities, in the
// order of Poly.Cmp. Their product is f.Monic(), so a constant has none. It is deterministic, and
// typically takes O(n^(5/2) + n M(n) + M(n) log n log q) field operations.
func Factor(ctx context.Context, f poly.Poly) ([]poly.Power, error) { return Finder{}.Factor(ctx, f) }

// FactorDegrees returns the degrees of the irreducible factors of the nonzero f in ascending order,
// each as often as its factor divides f. It is Factor without the splitting of equal degrees.
func FactorDegrees(ctx context.Context, f poly.Poly) ([]int, error) {
	return Finder{}.FactorDegrees(ctx, f)
}

// IsIrreducible reports whether the nonzero f is irreducible; a constant is not.
// It costs at most as much as FactorDegrees, and stops at the first sign of a factor.
func IsIrreducible(ctx context.Context, f poly.Poly) (bool, error) {
	return Finder{}.IsIrreducible(ctx, f)
}

// Factor is the function Factor with these options. The method finds the roots
// to which the splitting of equal degrees is reduced.
func (o Finder) Factor(ctx context.Context, f poly.Poly) (_ []poly.Power, err error) {
	defer par.Catch(&err)
	if o.Method == Auto && o.packs(f) {
		return packedFactors(ctx, f), nil
	}
	s, in, err := o.begin(ctx, f)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	factors := s.factors(in)
	slices.SortFunc(factors, func(a, b poly.Power) int { return a.Base.Cmp(b.Base) })
	return factors, nil
}

// factors returns the irreducible factors of the input, in any order.
func (s search) factors(in input) (factors []poly.Power) {
	f := s.Monic(in.coeffs)
	if s.rootsComeFirst(f) {
		factors, f = s.factorsByRoots(in, f)
		switch n := s.Degree(f); {
		case n < 1:
			return factors
		case n <= maxByRoots:
			return append(factors, poly.Power{Base: in.poly(f), Mult: 1})
		}
	}
	for _, part := range s.squarefree(f) {
		for class := range s.distinctDegrees(part.f) {
			for _, g := range s.equalDegree(class) {
				factors = append(factors, poly.Power{Base: in.poly(g), Mult: part.mult})
			}
		}
	}
	return factors
}

const (
	// maxByRoots is the highest degree at which a polynomial without roots is irreducible.
	maxByRoots = 3
	// In a field of up to tinyOrderBits bits, trying every element costs less than a gcd. Up to
	// maxTinyDegree, what is left then often needs no more work. Both are empirical.
	tinyOrderBits, maxTinyDegree = 6, 12
)

// rootsComeFirst reports whether f is best factored by taking out its roots: by formulas,
// or because the field is tiny.
func (s search) rootsComeFirst(f []uint64) bool {
	n := s.Degree(f)
	isTiny := s.method == Auto && s.K.Order().BitLen() <= tinyOrderBits && s.IsShort(f)
	return n > 0 && (n <= maxByRoots || isTiny && n <= maxTinyDegree)
}

// factorsByRoots returns the linear factors of a monic f of low degree, and what is left of f.
func (s search) factorsByRoots(in input, f []uint64) (_ []poly.Power, rest []uint64) {
	defer s.Release(s.Mark())
	values, rest := s.allRoots(f), s.Copy(f)
	factors := make([]poly.Power, 0, min(s.Len(values)+1, s.Degree(f)))
	for a := range slices.Chunk(values, s.W) {
		linear, mult := s.linearFactor(a), 1
		if len(values)+s.W < len(f) {
			rest, mult = s.withoutPowers(rest, linear)
		} else { // all roots are simple, and nothing else is left
			rest = nil
		}
		factors = append(factors, poly.Power{Base: in.poly(linear), Mult: mult})
	}
	return factors, slices.Clone(rest)
}

// FactorDegrees is the function FactorDegrees with these options. It is the same for every method.
func (o Finder) FactorDegrees(ctx context.Context, f poly.Poly) (_ []int, err error) {
	defer par.Catch(&err)
	if o.packs(f) {
		return packedDegrees(ctx, f), nil
	}
	s, in, err := o.begin(ctx, f)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	var degrees []int
	for _, part := range s.squarefree(s.Monic(in.coeffs)) {
		for class := range s.distinctDegrees(part.f) {
			for range s.Degree(class.product) / class.degree * part.mult {
				degrees = append(degrees, class.degree)
			}
		}
	}
	slices.Sort(degrees)
	return degrees, nil
}

// IsIrreducible is the function IsIrreducible with these options. It is the same for every method.
func (o Finder) IsIrreducible(ctx context.Context, f poly.Poly) (_ bool, err error) {
	defer par.Catch(&err)
	if o.packs(f) {
		return packedIrreducible(ctx, f), nil
	}
	s, in, err := o.begin(ctx, f)
	if err != nil {
		return false, err
	}
	defer s.Close()
	monic := s.Monic(in.coeffs)
	if f.Degree() == 0 || s.Degree(s.GCD(monic, s.Derivative(monic))) > 0 {
		return false, nil
	}
	least := 0
	s.stopsEarly = true
	for class := range s.distinctDegrees(monic) {
		least = class.degree
		break
	}
	return least == f.Degree(), nil
}
