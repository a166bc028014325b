package curves

import (
	"context"
	"fmt"
	"iter"
	"math/big"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/field/raw"
	"example.com/ffroots/internal/text"
)

// Projective is the projective plane curve F(x, y, z) = 0, for a nonzero form F. Its points are
// those of its Affine part and those at infinity, where z = 0. It is immutable, and goroutines may
// share it. A nil or zero Projective is unset, as a Curve is.
type Projective struct {
	_      [0]func() // keeps == from compiling
	affine *Curve
	degree int // above that of the affine part if z divides F
}

// ProjectivePoint is a point of the projective plane, scaled so that its last nonzero coordinate
// is 1. Lists have the (x : y : 1) first, by x and then by y, then the (x : 1 : 0) by x, then (1 : 0 : 0).
type ProjectivePoint struct{ X, Y, Z fp.Elem }

// Closure returns the projective curve z^n f(x/z, y/z) = 0.
func (c *Curve) Closure() *Projective { return &Projective{affine: c, degree: c.Degree()} }

// ParseProjective reads a form in x, y and z, such as "x^3 + y^3 = 2*z^3", in the manner of Parse.
// A text without z may be any curve, and gives its Closure.
func ParseProjective(k *fp.Field, s string) (*Projective, error) {
	if !(*raw.Field)(k).IsSet() {
		return nil, fmt.Errorf("field: %w", fp.ErrUnset)
	}
	rows, degree, err := text.Form((*raw.Field)(k), s)
	if err != nil {
		return nil, err
	}
	c, err := newCurve(k, rows)
	if err != nil {
		return nil, err
	}
	return &Projective{affine: c, degree: max(degree, c.Degree())}, nil
}

// chart returns the affine part, which is unset if p is.
func (p *Projective) chart() *Curve {
	if p == nil {
		return nil
	}
	return p.affine
}

// Field returns the field of the coefficients and of the points, or nil if p was never set.
func (p *Projective) Field() *fp.Field { return p.chart().Field() }

// Affine returns the curve F(x, y, 1) = 0.
func (p *Projective) Affine() *Curve {
	p.chart().mustField()
	return p.affine
}

// Degree returns that of F. It exceeds that of the Affine part by the multiplicity of the line at infinity.
func (p *Projective) Degree() int {
	p.chart().mustField()
	return p.degree
}

// String returns F in the order of Curve.String, such as "y^2*z + 12*x^3 + 6*z^3",
// which ParseProjective reads back. The form is permanent.
func (p *Projective) String() string { return text.String(p.MarshalText()) }

// MarshalText returns the text of String, or fp.ErrUnset. It does not name the field.
func (p *Projective) MarshalText() ([]byte, error) {
	if !p.chart().isSet() {
		return nil, fmt.Errorf("curve: %w", fp.ErrUnset)
	}
	return text.AppendForm(nil, (*raw.Field)(p.affine.k), p.affine.f, p.degree), nil
}

// Count returns the number of points: the Count of the Affine part, at its cost, and CountAtInfinity.
func (p *Projective) Count(ctx context.Context) (*big.Int, error) {
	affine, err := p.chart().Count(ctx)
	if err != nil {
		return nil, err
	}
	count, err := p.CountAtInfinity(ctx)
	if err != nil {
		return nil, err
	}
	return count.Add(count, affine), nil
}

// Points yields the Points of the Affine part, and then the PointsAtInfinity. An error ends the sequence.
func (p *Projective) Points(ctx context.Context) iter.Seq2[ProjectivePoint, error] {
	return func(yield func(ProjectivePoint, error) bool) {
		for point, err := range p.chart().Points(ctx) {
			if err != nil {
				yield(ProjectivePoint{}, err)
				return
			}
			if !yield(point.projective(), nil) {
				return
			}
		}
		p.PointsAtInfinity(ctx)(yield)
	}
}

func (a Point) projective() ProjectivePoint { return ProjectivePoint{a.X, a.Y, a.X.Field().One()} }

// Intersect is the function Intersect for projective curves.
func (p *Projective) Intersect(ctx context.Context, other *Projective) ([]ProjectivePoint, error) {
	points, err := Intersect(ctx, p.chart(), other.chart())
	if err != nil {
		return nil, err
	}
	if p.powerOfZ() > 0 && other.powerOfZ() > 0 {
		return nil, errCommon(p.lineAtInfinity().String())
	}
	return p.withInfinity(ctx, points, p.coefficient(0), other.coefficient(0))
}

// Singular is Curve.Singular for a projective curve.
func (p *Projective) Singular(ctx context.Context) ([]ProjectivePoint, error) {
	points, err := p.chart().Singular(ctx)
	if err != nil {
		return nil, err
	}
	if p.powerOfZ() > 1 {
		return nil, errRepeated(p.lineAtInfinity().String())
	}
	// Where z = 0, F and its derivatives by x and y are those of the coefficient of z^0,
	// and the derivative by z is the next coefficient.
	top := p.coefficient(0)
	byX, byY := top.derivatives(p.affine.ring())
	return p.withInfinity(ctx, points, top, byX, byY, p.coefficient(1))
}

// powerOfZ returns the number of times that z divides F.
func (p *Projective) powerOfZ() int { return p.degree - p.affine.Degree() }

// lineAtInfinity returns the curve z = 0.
func (p *Projective) lineAtInfinity() *Projective {
	return &Projective{affine: curveOf(p.affine.k, [][]uint64{arith(p.affine.k).One()}), degree: 1}
}
