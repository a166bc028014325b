package curves

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/bivariate"
	"example.com/ffroots/internal/field"
)

// CountAtInfinity returns the number of points with z = 0, at any q. It counts the roots of a
// polynomial of the degree of F, on the caller's goroutine.
func (p *Projective) CountAtInfinity(ctx context.Context) (_ *big.Int, err error) {
	defer par.Catch(&err)
	r, err := p.chart().begin(ctx)
	if err != nil {
		return nil, err
	}
	top := p.coefficient(0)
	count := r.RootCount(top.at1)
	if top.isMultipleOfY(r) {
		count.Add(count, big.NewInt(1))
	}
	return count, nil
}

// PointsAtInfinity yields the points with z = 0, of which there are q + 1 if z divides F. It finds
// the roots of a polynomial of the degree of F, on the caller's goroutine. An error ends the sequence.
func (p *Projective) PointsAtInfinity(ctx context.Context) iter.Seq2[ProjectivePoint, error] {
	return func(yield func(ProjectivePoint, error) bool) {
		var points iter.Seq[ProjectivePoint]
		_, err := p.chart().begin(ctx)
		if err == nil {
			points, err = p.zerosAtInfinity(ctx, p.coefficient(0))
		}
		if err != nil {
			yield(ProjectivePoint{}, err)
			return
		}
		for point := range points {
			if err := ctx.Err(); err != nil {
				yield(ProjectivePoint{}, err)
				return
			}
			if !yield(point, nil) {
				return
			}
		}
	}
}

// binaryForm is a form in x and y, whose zeros are points of the line at infinity. It may be zero.
type binaryForm struct {
	at1    []uint64 // its value at y = 1
	degree int
}

// coefficient returns that of z^i in F.
func (p *Projective) coefficient(i int) binaryForm {
	return binaryForm{p.affine.ring().Part(p.affine.f, p.degree-i), p.degree - i}
}

// isMultipleOfY reports whether b vanishes at (1 : 0).
func (b binaryForm) isMultipleOfY(r bivariate.Ring) bool {
	return len(b.at1) == 0 || r.Uni.Degree(b.at1) < b.degree
}

// derivatives returns those by x and by y. By Euler's identity x b_x + y b_y is b times its degree.
func (b binaryForm) derivatives(r bivariate.Ring) (byX, byY binaryForm) {
	derivative, multiple := r.Uni.Derivative(b.at1), r.Uni.Scale(b.at1, field.Uint64(r.K, uint64(b.degree)))
	return binaryForm{derivative, b.degree - 1}, binaryForm{r.Uni.Sub(multiple, r.Uni.Mul(r.Uni.X(), derivative)), b.degree - 1}
}

// zerosAtInfinity returns the common zeros of the forms, in order.
func (p *Projective) zerosAtInfinity(ctx context.Context, forms ...binaryForm) (_ iter.Seq[ProjectivePoint], err error) {
	defer par.Catch(&err)
	k := p.affine.k
	r, common, hasLast := bivariate.NewRing(ctx, k), []uint64(nil), true
	for _, b := range forms {
		common, hasLast = r.Uni.GCD(b.at1, common), hasLast && b.isMultipleOfY(r)
	}
	xs := k.Elements()
	if len(common) > 0 {
		var roots []fp.Elem
		for _, x := range r.Roots(common) {
			roots = append(roots, newElem(k, x))
		}
		xs = slices.Values(roots)
	}
	return func(yield func(ProjectivePoint) bool) {
		for x := range xs {
			if !yield(ProjectivePoint{x, k.One(), k.Zero()}) {
				return
			}
		}
		if hasLast {
			yield(ProjectivePoint{k.One(), k.Zero(), k.Zero()})
		}
	}, nil
}

// withInfinity returns the affine points and then the common zeros of the forms, which are not all zero.
func (p *Projective) withInfinity(ctx context.Context, affine []Point, forms ...binaryForm) (points []ProjectivePoint, err error) {
	zeros, err := p.zerosAtInfinity(ctx, forms...)
	if err != nil {
		return nil, err
	}
	for _, point := range affine {
		points = append(points, point.projective())
	}
	return slices.AppendSeq(points, zeros), nil
}
