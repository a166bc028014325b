// Package bivariate does arithmetic and factorisation in F_q[x, y].
//
// Factor takes out what the Newton polygon and the exponents give away (factor.go), finds a
// squarefree fibre (goodfibre.go), and lifts and groups the factors of that (recombine.go).
// A factor that is not absolutely irreducible is split over an extension (absolute.go,
// conjugate.go), which also leads to its few points (resultant.go). Resultants also give the
// points where curves meet (meet.go) and the singular ones (singular.go, multiple.go).
//
// Like package dense it validates nothing, never changes an input, and stops by
// par.Poll when its context ends. Everything runs on the caller's goroutine.
package bivariate

import (
	"cmp"
	"context"
	"slices"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/field/raw"
)

// Poly is a polynomial by rows: row j is the coefficient of y^j, a dense
// polynomial in x. The last row is not zero, so zero has no rows.
type Poly [][]uint64

// DegreeY returns the degree in y, or -1 for zero.
func (f Poly) DegreeY() int { return len(f) - 1 }

// Equal reports whether f and g are the same polynomial.
func (f Poly) Equal(g Poly) bool { return slices.EqualFunc(f, g, slices.Equal) }

// lead returns the last row.
func (f Poly) lead() []uint64 { return f[len(f)-1] }

// Trim drops the zero rows at the end.
func (f Poly) Trim() Poly {
	for len(f) > 0 && len(f.lead()) == 0 {
		f = f[:len(f)-1]
	}
	return f
}

// reversed returns y^m f(x, 1/y), for an f of degree m in y that y does not divide.
func (f Poly) reversed() Poly {
	g := slices.Clone(f)
	slices.Reverse(g)
	return g
}

// mapRows applies op to every row.
func (f Poly) mapRows(op func(row []uint64) []uint64) Poly {
	g := make(Poly, len(f))
	for j, row := range f {
		if len(row) > 0 {
			g[j] = op(row)
		}
	}
	return g.Trim()
}

// Ring is F_q[x, y]. It serves one goroutine at a time.
type Ring struct {
	Field *fp.Field
	K     field.Field
	Uni   *dense.Ring // polynomials in one variable, x or y
}

// NewRing returns the ring over k. It is cheap.
func NewRing(ctx context.Context, k *fp.Field) Ring {
	arith := (*raw.Field)(k).Arith()
	return Ring{k, arith, dense.NewRing(ctx, arith, nil)}
}

// DegreeX returns the degree in x, or -1 for zero.
func (r Ring) DegreeX(f Poly) int {
	d := -1
	for _, row := range f {
		d = max(d, r.Uni.Degree(row))
	}
	return d
}

// Degree returns the total degree, or -1 for zero.
func (r Ring) Degree(f Poly) int {
	n := -1
	for j, row := range f {
		if len(row) > 0 {
			n = max(n, j+r.Uni.Degree(row))
		}
	}
	return n
}

// Terms returns the number of coefficients that are not zero.
func (r Ring) Terms(f Poly) (terms int) {
	for _, row := range f {
		for c := range slices.Chunk(row, r.Uni.W) {
			if !field.IsZero(c) {
				terms++
			}
		}
	}
	return terms
}

// IsForm reports whether all terms of a nonzero f have the same total degree.
func (r Ring) IsForm(f Poly) bool { return r.leastDegree(f) == r.Degree(f) }

// leastDegree returns the least total degree of a term of a nonzero f: its multiplicity at the origin.
func (r Ring) leastDegree(f Poly) int {
	least := f.DegreeY() + r.valuation(f.lead())
	for j, row := range f {
		if len(row) > 0 && j < least {
			least = min(least, j+r.valuation(row))
		}
	}
	return least
}

// Part returns the terms of f of total degree d, at y = 1.
func (r Ring) Part(f Poly, d int) []uint64 {
	if d < 0 || d > r.Degree(f) {
		return nil
	}
	part := r.Uni.Make(d + 1)
	for j, row := range f[:min(len(f), d+1)] {
		copy(field.At(r.K, part, d-j), r.Uni.High(row, d-j))
	}
	return r.Uni.Trim(part)
}

// compare orders by total degree, then by degree in y, then by rows from the top.
func (r Ring) compare(f, g Poly) int {
	order := cmp.Or(cmp.Compare(r.Degree(f), r.Degree(g)), cmp.Compare(len(f), len(g)))
	for j := len(f) - 1; order == 0 && j >= 0; j-- {
		order = cmp.Compare(len(f[j]), len(g[j]))
		for i := r.Uni.Degree(f[j]); order == 0 && i >= 0; i-- {
			order = r.K.Cmp(field.At(r.K, f[j], i), field.At(r.K, g[j], i))
		}
	}
	return order
}

// valuation returns the least power of x in a nonzero row.
func (r Ring) valuation(row []uint64) int {
	return slices.IndexFunc(row, func(word uint64) bool { return word != 0 }) / r.Uni.W
}

// copyStrided copies n elements, which lie so many elements apart in z and in x.
func (r Ring) copyStrided(z []uint64, zStride int, x []uint64, xStride, n int) {
	w := r.Uni.W
	if w == 1 {
		for i := range n {
			z[i*zStride] = x[i*xStride]
		}
		return
	}
	for i := range n {
		copy(z[i*zStride*w:][:w], x[i*xStride*w:])
	}
}

// Transpose returns f(y, x).
func (r Ring) Transpose(f Poly) Poly {
	g, w := make(Poly, r.DegreeX(f)+1), r.Uni.W
	for j, row := range slices.Backward(f) {
		r.Uni.Poll()
		for i := range r.Uni.Len(row) {
			for t, word := range row[i*w : (i+1)*w] {
				if word == 0 {
					continue
				}
				if g[i] == nil {
					g[i] = r.Uni.Make(j + 1)
				}
				g[i][j*w+t] = word
			}
		}
	}
	return g
}

// monic scales a nonzero f so that its last row is monic.
func (r Ring) monic(f Poly) Poly {
	if field.IsOne(r.K, r.Uni.Lead(f.lead())) {
		return f
	}
	c := r.Uni.Inv(r.Uni.Lead(f.lead()))
	return f.mapRows(func(row []uint64) []uint64 { return r.Uni.Scale(row, c) })
}

// content returns the monic gcd of the rows of a nonzero f. It starts from the top, where
// they tend to be short.
func (r Ring) content(f Poly) []uint64 {
	content := f.lead()
	for _, row := range slices.Backward(f[:len(f)-1]) {
		if r.Uni.Degree(content) == 0 {
			break
		}
		if len(row) > 0 {
			content = r.Uni.GCD(row, content)
		}
	}
	return r.Uni.Monic(content)
}

// Primitive writes a nonzero f as content(x) g(x, y), where the content is monic
// and the rows of g have no common factor.
func (r Ring) Primitive(f Poly) (content []uint64, g Poly) {
	if content = r.content(f); r.Uni.Degree(content) == 0 {
		return content, f
	}
	return content, f.mapRows(func(row []uint64) []uint64 { return r.Uni.Div(row, content) })
}
