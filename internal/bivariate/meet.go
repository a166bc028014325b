package bivariate

// Where two curves meet. Above the x of a common point their fibres have a common root, so x is
// a root of their resultant by y, which is not zero if they share no factor. The points above x are
// the roots of the gcd of the fibres. A root of the resultant need not have any: the common root may
// lie in an extension, or both leading coefficients may vanish. A field that is too small to
// interpolate the resultant is short enough to try every x.

import (
	"cmp"
	"slices"

	"example.com/ffroots/internal/base/bigint"
	"example.com/ffroots/internal/base/limits"
)

// Point is a pair of elements.
type Point struct{ X, Y []uint64 }

// SortPoints sorts by x and then by y, and drops repeats.
func (r Ring) SortPoints(points []Point) []Point {
	compare := func(a, b Point) int { return cmp.Or(r.K.Cmp(a.X, b.X), r.K.Cmp(a.Y, b.Y)) }
	slices.SortFunc(points, compare)
	return slices.CompactFunc(points, func(a, b Point) bool { return compare(a, b) == 0 })
}

// Meet returns the sorted common points of f, g and the others, for nonzero f and g with no common
// factor. For total degrees m and n it takes the resultants of m n fibres, and finds the roots of a
// polynomial of that degree.
func (r Ring) Meet(f, g Poly, others ...Poly) ([]Point, error) {
	fs := append([]Poly{f, g}, others...)
	// The cost of a fibre grows with its length, and that of a long row is shared by many.
	exchanged := r.DegreeX(f)+r.DegreeX(g) < f.DegreeY()+g.DegreeY()
	if exchanged {
		for i, h := range fs {
			fs[i] = r.Transpose(h)
		}
	}
	us, err := r.meetingPlaces(fs[0], fs[1])
	var points []Point
	for u, fibres := range r.fibresAbove(us, fs...) {
		for _, v := range r.Roots(r.GCDAll(fibres...)) {
			if exchanged {
				points = append(points, Point{v, u})
			} else {
				points = append(points, Point{u, v})
			}
		}
	}
	return r.SortPoints(points), err
}

// meetingPlaces returns a vector with the x of every common point of f and g, and perhaps more.
func (r Ring) meetingPlaces(f, g Poly) ([]uint64, error) {
	verticalOfF, f := r.Primitive(f)
	verticalOfG, g := r.Primitive(g)
	eliminants := [][]uint64{verticalOfF, verticalOfG}
	if f, g = r.withPlainHorizontals(f), r.withPlainHorizontals(g); f.DegreeY() > 0 && g.DegreeY() > 0 {
		// For curves in x^k and y^l, the resultant is a power of one of lower degree, taken at x^k.
		f, g, _ = deflatedTogether(f, g)
		most := int64(min(limits.Degree, limits.Words/r.Uni.W))
		if r.resultantDegree(f, g) > most {
			if r.elementCount() > most {
				return nil, limits.Exceeded("the degree of the resultant", most)
			}
			return r.firstElements(allTries), nil
		}
		f, g, k := deflatedTogether(r.Transpose(f), r.Transpose(g))
		resultant, ok := r.resultant(r.Transpose(f), r.Transpose(g))
		if !ok {
			return r.firstElements(allTries), nil
		}
		inflated := r.Uni.Make(k*r.Uni.Degree(resultant) + 1)
		r.copyStrided(inflated, k, resultant, 1, r.Uni.Len(resultant))
		eliminants = append(eliminants, inflated)
	}
	var us []uint64
	for _, eliminant := range eliminants {
		us = append(us, slices.Concat(r.Roots(eliminant)...)...)
	}
	return us, nil
}

// deflatedTogether takes f and g as polynomials in y^l, for the greatest l, and puts y for that.
func deflatedTogether(f, g Poly) (_, _ Poly, l int) {
	l = max(bigint.GCD(f.StrideY(), g.StrideY()), 1)
	return f.Deflated(l), g.Deflated(l), l
}

// withPlainHorizontals returns a divisor of f with the same points, whose factors free of x are distinct
// and linear. So the derivative y^999 of Fermat's curve of degree 1000 adds little to a resultant.
func (r Ring) withPlainHorizontals(f Poly) Poly {
	if f.DegreeY() < 2 {
		return f
	}
	horizontal, g := r.Primitive(r.Transpose(f))
	if r.Uni.Degree(horizontal) < 2 {
		return f
	}
	return r.Transpose(r.Mul(g, Poly{r.Uni.LinearPart(horizontal)}))
}

// CommonFactor returns a factor of positive degree of the nonzero f and g, or nil if they have none.
func (r Ring) CommonFactor(f, g Poly) (Poly, error) {
	verticalOfF, f := r.Primitive(f)
	verticalOfG, g := r.Primitive(g)
	if common := r.Uni.GCD(verticalOfF, verticalOfG); r.Uni.Degree(common) > 0 {
		return Poly{common}, nil
	}
	if r.haveCoprimeFibres(f, g) {
		return nil, nil
	}
	if r.Degree(g) < r.Degree(f) {
		f, g = g, f
	}
	powers, err := r.Factor(f)
	for _, power := range powers {
		if _, divides := r.divide(g, power.Base); divides {
			return power.Base, nil
		}
	}
	return nil, err
}

// areSeenCoprime reports whether a few fibres show that the nonzero f and g have no common factor.
func (r Ring) areSeenCoprime(f, g Poly) bool {
	return r.Uni.Degree(r.Uni.GCD(r.content(f), r.content(g))) == 0 && r.haveCoprimeFibres(f, g)
}

// coprimeTries is the number of fibres that may spare us a factorisation. In a large field the
// first does.
const coprimeTries = 8

// haveCoprimeFibres reports whether some fibre shows that every common factor of the nonzero f and g
// is free of y. Any other would keep its degree in y wherever f or g does, and divide both fibres.
func (r Ring) haveCoprimeFibres(f, g Poly) bool {
	for u := range r.scatteredElements(false, coprimeTries) {
		a, b := r.Fibre(f, u), r.Fibre(g, u)
		if (r.Uni.Len(a) == len(f) || r.Uni.Len(b) == len(g)) && r.Uni.Degree(r.Uni.GCD(a, b)) == 0 {
			return true
		}
	}
	return false
}
