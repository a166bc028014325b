package bivariate

import (
	"slices"

	"example.com/ffroots/internal/field/raw"
	"example.com/ffroots/poly"
	"example.com/ffroots/roots"
)

// Power is an irreducible factor, whose last row is monic, and its multiplicity.
type Power struct {
	Base  Poly
	Mult  int
	known conjugates
}

// Factor returns the factorisation of a nonzero f, up to a constant, sorted by total
// degree, then by degree in y, then by rows from the top.
//
// For degrees m and d >= m in the two variables, it typically factors one polynomial of
// degree m and takes O(M(m d) log m log d) field operations. The worst case is polynomial.
func (r Ring) Factor(f Poly) ([]Power, error) {
	powers, err := r.factor(f)
	if err != nil {
		return nil, err
	}
	return r.normalise(powers), nil
}

// normalise scales and sorts the powers, in place.
func (r Ring) normalise(powers []Power) []Power {
	for i, power := range powers {
		powers[i].Base = r.monic(power.Base)
	}
	slices.SortFunc(powers, func(a, b Power) int { return r.compare(a.Base, b.Base) })
	return powers
}

// factor is Factor, but leaves the factors in no order and not scaled.
func (r Ring) factor(f Poly) ([]Power, error) {
	monomials, f := r.withoutMonomials(f)
	var powers []Power
	var err error
	switch shape := r.polygonOf(f); {
	case len(shape) == 0:
	case len(shape) == 2:
		powers, err = r.factorSegment(f, shape[0])
	case shape.indecomposable():
		powers = []Power{{f, 1, absolute}}
	default:
		powers, err = r.factorWide(f)
	}
	return append(powers, monomials...), err
}

// withoutMonomials returns the powers of x and y that divide a nonzero f, and their cofactor.
func (r Ring) withoutMonomials(f Poly) (powers []Power, g Poly) {
	if j := slices.IndexFunc(f, func(row []uint64) bool { return len(row) > 0 }); j > 0 {
		powers, f = append(powers, Power{Poly{nil, r.Uni.One()}, j, absolute}), f[j:]
	}
	i := r.valuation(f[0])
	for _, row := range f {
		if i > 0 && len(row) > 0 {
			i = min(i, r.valuation(row))
		}
	}
	if i > 0 {
		powers = append(powers, Power{Poly{r.Uni.X()}, i, absolute})
		f = f.mapRows(func(row []uint64) []uint64 { return r.Uni.High(row, i) })
	}
	return powers, f
}

// factorWide is factor for an f that neither x nor y divides, and whose polygon has an area.
// It lowers the degree in y as far as it can, since fibres are the dearest thing to factor.
func (r Ring) factorWide(f Poly) ([]Power, error) {
	if r.inPthPowersOfY(f) {
		return r.factorInseparable(f)
	}
	if r.inPthPowersOfX(f) || r.DegreeX(f) < f.DegreeY() {
		powers, err := r.factorWide(r.Transpose(f))
		return mapBases(powers, r.Transpose), err
	}
	if content, g := r.Primitive(f); r.Uni.Degree(content) > 0 {
		return r.factorParts(Power{Base: Poly{content}, Mult: 1}, Power{Base: g, Mult: 1})
	}
	if f.DegreeY() == 1 || r.isEisenstein(f) {
		return []Power{{f, 1, absolute}}, nil
	}
	if a, b, form := r.centre(f); form != nil {
		powers, err := r.factor(form)
		return mapBases(powers, func(g Poly) Poly { return r.Translate(g, a, b) }), err
	}
	if f.StrideY() > 1 {
		if powers, err := r.factorInflated(f); powers != nil || err != nil {
			return powers, err
		}
	}
	// The precision that recombination needs is the width of the top of the polygon.
	if reach := r.reach(f); reach[1] < reach[f.DegreeY()-1] {
		powers, err := r.factorPrimitive(f.reversed())
		return mapBases(powers, Poly.reversed), err
	}
	return r.factorPrimitive(f)
}

// mapBases applies op to the base of each power, in place.
func mapBases(powers []Power, op func(Poly) Poly) []Power {
	for i, power := range powers {
		powers[i].Base = op(power.Base)
	}
	return powers
}

// factorParts is factor for a product of powers of coprime polynomials.
func (r Ring) factorParts(parts ...Power) (powers []Power, err error) {
	for _, part := range parts {
		factors, err := r.factor(part.Base)
		if err != nil {
			return nil, err
		}
		for _, factor := range factors {
			factor.Mult *= part.Mult
			powers = append(powers, factor)
		}
	}
	return powers, nil
}

// finder keeps to the caller's goroutine.
var finder = roots.Finder{Workers: 1}

func (r Ring) public(a []uint64) poly.Poly { return poly.Poly(raw.NewPoly((*raw.Field)(r.Field), a)) }

// factorDense factors a nonzero dense polynomial; each factor is one row.
func (r Ring) factorDense(a []uint64) ([]Power, error) {
	if r.Uni.Degree(a) == 1 {
		return []Power{{Base: Poly{r.Uni.Monic(a)}, Mult: 1}}, nil
	}
	factors, err := finder.Factor(r.Uni.Ctx, r.public(a))
	powers := make([]Power, len(factors))
	for i, factor := range factors {
		powers[i] = Power{Base: Poly{raw.Poly(factor.Base).Coeffs()}, Mult: factor.Mult}
	}
	return powers, err
}
