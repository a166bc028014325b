package bivariate

// Points of high multiplicity. The coefficient of x^i y^j in f(x + a, y + b) is a polynomial in a and b,
// Hasse's derivative of order i + j. A point has the multiplicity m or more if all those of lower order
// vanish there. Those of order m - 1 have a low degree if m is near that of f, and so are quick to solve.

import (
	"iter"
	"slices"

	"example.com/ffroots/internal/field"
)

// MultiplePoints returns the sorted points of multiplicity m or more of an irreducible f, for m >= 2.
func (r Ring) MultiplePoints(f Poly, m int) ([]Point, error) {
	// So many derivatives as a rule hold two without a common factor. If not, f has none with the first.
	const enough = 4
	var derivatives []Poly
	for h := range r.hasseDerivatives(f, m-1) {
		if derivatives = append(derivatives, h); len(derivatives) == enough {
			break
		}
	}
	first, second := derivatives[0], f
	if i := slices.IndexFunc(derivatives[1:], func(h Poly) bool { return r.areSeenCoprime(first, h) }); i >= 0 {
		second = derivatives[1+i]
	}
	points, err := r.Meet(first, second, append(derivatives[1:], f)...)
	return slices.DeleteFunc(points, func(point Point) bool {
		return r.leastDegree(r.Translate(f, point.X, point.Y)) < m
	}), err
}

// hasseDerivatives yields those that are not zero, from this order down to the order 1.
func (r Ring) hasseDerivatives(f Poly, order int) iter.Seq[Poly] {
	pascal := Poly{r.Uni.One()}
	for a := range r.Degree(f) {
		pascal = append(pascal, r.Uni.Add(pascal[a], append(r.Uni.Make(1), pascal[a]...)))
	}
	return func(yield func(Poly) bool) {
		choose := r.Transpose(pascal) // row i has the binomial coefficients C(a, i), by a
		for sum := order; sum >= 1; sum-- {
			for j := range min(sum+1, len(f)) {
				r.Uni.Poll()
				i := sum - j
				h := r.weighted(f[j:], i, r.Uni.High(choose[i], i), r.Uni.High(choose[j], j))
				if len(h) > 0 && !yield(h) {
					return
				}
			}
		}
	}
}

// weighted returns the sum of the inX[a] inY[b] c x^a y^b, for the terms c x^(i+a) y^b of f.
func (r Ring) weighted(f Poly, i int, inX, inY []uint64) Poly {
	h := make(Poly, len(f))
	for b, row := range f {
		if scalar := r.Uni.Coeff(inY, b); r.Uni.Len(row) > i && !field.IsZero(scalar) {
			row = r.Uni.Scale(r.Uni.High(row, i), scalar)
			row = row[:min(len(row), len(inX))]
			r.K.Mul(row, row, inX[:len(row)])
			h[b] = r.Uni.Trim(row)
		}
	}
	return h.Trim()
}
