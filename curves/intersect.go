package curves

import (
	"cmp"
	"context"
	"fmt"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/bivariate"
)

// Intersect returns the affine points that lie on both curves, by x and then by y, each once.
// If their polynomials have a common factor, even one without points, the error wraps
// ErrCommonComponent. For total degrees m <= n it takes O(m n^3) field operations and finds the roots of
// a polynomial of degree m n, at any q and on the caller's goroutine.
func Intersect(ctx context.Context, a, b *Curve) (_ []Point, err error) {
	defer par.Catch(&err)
	r, err := a.begin(ctx)
	_, errOfB := b.begin(ctx)
	if err = cmp.Or(err, errOfB); err != nil {
		return nil, err
	}
	if !a.k.Equal(b.k) {
		return nil, fmt.Errorf("two curves: %w", fp.ErrFieldMismatch)
	}
	common, err := r.CommonFactor(a.f, b.f)
	if err != nil {
		return nil, err
	}
	if common != nil {
		return nil, errCommon(curveOf(a.k, common).String())
	}
	points, err := r.Meet(a.f, b.f)
	return newPoints(a.k, points), err
}

// Singular returns the affine points at which f and both its derivatives vanish, by x and then
// by y. If f has a repeated factor, all of whose points are singular, the error wraps
// ErrCommonComponent. It has the cost of Intersect.
func (c *Curve) Singular(ctx context.Context) (_ []Point, err error) {
	defer par.Catch(&err)
	r, err := c.begin(ctx)
	if err != nil {
		return nil, err
	}
	points, repeated, err := r.Singular(c.f)
	if err != nil {
		return nil, err
	}
	if repeated != nil {
		return nil, errRepeated(curveOf(c.k, repeated).String())
	}
	return newPoints(c.k, points), nil
}

func errCommon(factor string) error {
	return fmt.Errorf("%w: both curves have the factor %s; divide one of them by it", ErrCommonComponent, brief(factor))
}

func errRepeated(factor string) error {
	return fmt.Errorf("%w: the factor %s is repeated, so all its points are singular; give it once", ErrCommonComponent, brief(factor))
}

// brief shortens the text of a polynomial to fit in a message.
func brief(text string) string {
	if len(text) > 200 {
		return fmt.Sprintf("%.180s...", text)
	}
	return text
}

func newPoints(k *fp.Field, points []bivariate.Point) (public []Point) {
	for _, point := range points {
		public = append(public, Point{newElem(k, point.X), newElem(k, point.Y)})
	}
	return public
}
