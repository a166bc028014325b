package bivariate

// The points of an exceptional curve. A rational point of a product of conjugates lies on each
// of them, so on any trace of a multiple of one, and its x is a root of the resultant of two such
// traces. For s conjugates of total degree n that has the degree (n/s)^2.

import (
	"math/rand/v2"
	"slices"

	"example.com/ffroots/internal/base/progress"
	"example.com/ffroots/internal/field"
)

// Abscissas returns a few sorted x-values, among which are those of all points, if f is
// exceptional apart from its vertical lines. It may miss that in a field of about n^2 elements or fewer.
func (r Ring) Abscissas(f Poly) (xs [][]uint64, found bool, err error) {
	content, g := r.Primitive(f)
	eliminants, found, err := r.Eliminants(g)
	if !found {
		return nil, false, err
	}
	xs = r.Roots(content)
	for _, eliminant := range eliminants {
		xs = append(xs, r.Roots(eliminant)...)
	}
	slices.SortFunc(xs, r.K.Cmp)
	return slices.CompactFunc(xs, slices.Equal), true, nil
}

// Eliminants reports whether no factor of a primitive f is absolutely irreducible, and if so
// returns nonzero polynomials in x, of which one vanishes under each point. It may report false
// if the field is too small to interpolate them: one of (deg f + 1)^2 elements is not.
func (r Ring) Eliminants(f Poly) (eliminants [][]uint64, found bool, err error) {
	if r.IsForm(f) {
		// Its lines through the origin are the roots of f(1, y).
		return [][]uint64{r.Uni.X()}, r.Uni.Degree(r.Uni.LinearPart(r.Fibre(f, r.K.One()))) == 0, nil
	}
	if r.findsSimpleRoot(r.simplest(f), simpleRootTries) {
		return nil, false, nil
	}
	powers, err := r.Factor(f)
	if err != nil {
		return nil, false, err
	}
	for _, power := range powers {
		if power.known == absolute {
			return nil, false, nil
		}
	}
	// The resultants wait until all factors have passed.
	var factors []*conjugateFactor
	for _, power := range powers {
		if x := r.centreOfConjugates(power.Base); x != nil {
			eliminants = append(eliminants, x)
			continue
		}
		factor, err := r.splitInPlace(power)
		if factor == nil {
			return nil, false, err
		}
		factors = append(factors, factor)
	}
	for _, factor := range factors {
		eliminant := factor.eliminant()
		if eliminant == nil {
			return nil, false, nil
		}
		eliminants = append(eliminants, eliminant)
	}
	return eliminants, true, nil
}

// centreOfConjugates returns a linear eliminant if an irreducible g is h(x^i y^j) for an h of degree
// above 1, whose points have x = 0, or else several lines through one point. Otherwise it returns nil.
func (r Ring) centreOfConjugates(g Poly) []uint64 {
	if shape := r.polygonOf(g); len(shape) == 2 && shape.scale() > 1 {
		return r.Uni.X()
	}
	if a, _, form := r.centre(g); form != nil {
		return r.Uni.Add(r.Uni.X(), r.Uni.Trim(a))
	}
	return nil
}

// splitInPlace returns a factor over as large an extension as it can, of a curve with the same
// x-values as this factor, or nil if that is absolutely irreducible.
func (r Ring) splitInPlace(power Power) (*conjugateFactor, error) {
	g, _ := r.Deflate(power.Base)
	if fibre := power.known.fibre; fibre != nil && r.monic(fibre.f).Equal(g) {
		return r.split(g, power.known, true)
	}
	known := conjugates{divide: power.known.divide}
	if r.DegreeX(g) >= g.DegreeY() || r.inPthPowersOfX(g) {
		return r.split(g, known, true)
	}
	factor, err := r.split(r.Transpose(g), known, true)
	if factor != nil {
		factor.g = factor.Transpose(factor.g)
	}
	return factor, err
}

// eliminant returns a nonzero polynomial over the base that vanishes under the rational points,
// or nil if the base is too small.
//
// The conjugates have no common factor. So each of the at most n factors of one trace divides
// another with probability at most 1/q, and for q > 2n most pairs have a nonzero resultant.
func (c *conjugateFactor) eliminant() []uint64 {
	r, source := c.base, rand.NewPCG(0, 0)
	if r.elementCount() <= 2*int64(c.Degree(c.g)) {
		return nil
	}
	for {
		a, b := c.someTrace(source), c.someTrace(source)
		if a.DegreeY() == 0 {
			return a[0]
		}
		if resultant, ok := r.resultant(a, b); len(resultant) > 0 || !ok {
			return resultant
		}
	}
}

// someTrace returns the trace of a random multiple of the factor, which is not zero.
func (c *conjugateFactor) someTrace(source rand.Source) Poly {
	for scalar := c.Uni.Make(1); ; {
		field.Random(c.K, scalar, source)
		sum := make(Poly, len(c.g))
		for _, term := range c.orbit(c.g.mapRows(func(row []uint64) []uint64 { return c.Uni.Scale(row, scalar) })) {
			for j, row := range term {
				sum[j] = c.Uni.Add(sum[j], row)
			}
		}
		if sum = sum.Trim(); len(sum) > 0 {
			return c.restrict(sum)
		}
	}
}

// resultantDegree bounds the degree of the resultant by y of nonzero f and g.
func (r Ring) resultantDegree(f, g Poly) int64 {
	byBox := int64(f.DegreeY())*int64(r.DegreeX(g)) + int64(g.DegreeY())*int64(r.DegreeX(f))
	return min(int64(r.Degree(f))*int64(r.Degree(g)), byBox)
}

// resultant returns the resultant by y of nonzero f and g, of which f is not free of y. It is
// interpolated from its fibres, and not ok if the field has too few.
func (r Ring) resultant(f, g Poly) (resultant []uint64, ok bool) {
	degree := r.resultantDegree(f, g)
	if r.elementCount() <= degree {
		return nil, false
	}
	// A fibre is of no use if it has lost its leading coefficient.
	enough := degree + 1 + int64(r.Uni.Degree(f.lead())+r.Uni.Degree(g.lead()))
	var nodes, values []uint64
	var waiting [][][]uint64
	task := progress.Begin(r.Uni.Ctx, progress.Resultant, degree+1)
	defer task.End()
	for u, fibres := range r.fibresAbove(r.firstElements(enough), f, g) {
		if r.Uni.Len(fibres[0]) == len(f) && r.Uni.Len(fibres[1]) == len(g) {
			nodes, waiting = append(nodes, u...), append(waiting, fibres)
		}
		isLast := int64(r.Uni.Len(nodes)) > degree
		if len(waiting) == pairsAtOnce || isLast {
			task.Add(int64(len(waiting)))
			values, waiting = append(values, r.resultants(waiting)...), nil
		}
		if isLast {
			return r.Uni.Interpolate(r.Uni.NewPoints(nodes), values)
		}
	}
	return nil, false
}
