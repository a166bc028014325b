package workload

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"example.com/ffroots/curves"
	"example.com/ffroots/fp"
	"example.com/ffroots/poly"
	"example.com/ffroots/roots"
)

// Kind names a question together with the inputs that it is asked of.
type Kind string

// The kinds.
const (
	Roots      Kind = "roots"      // all roots of a product of distinct linear factors
	One        Kind = "one"        // one root of the same; the answer is the value there
	Dense      Kind = "dense"      // all roots of a random monic polynomial
	Factor     Kind = "factor"     // its distinct monic irreducible factors
	Mul        Kind = "mul"        // the product of two such
	GCD        Kind = "gcd"        // the monic gcd of two with a common factor
	Curve      Kind = "curve"      // the number of affine points of a random dense curve
	Elliptic   Kind = "elliptic"   // the same, for y^2 = x^3 + ax + b
	Components Kind = "components" // the total degrees of the distinct factors of a product of curves
)

// Answer lists what a job gave, in no order. An item is a number, the coordinates of an
// element, or those of a polynomial's coefficients from the constant term up. It is a
// function so that the listing is not timed with the job.
type Answer func() [][]*big.Int

var kinds = map[Kind]struct {
	draw  func(s Source, degree int) Job
	solve func(context.Context, Job) (Answer, error)
}{
	Roots:      {Source.splitJob, allRoots},
	One:        {Source.splitJob, oneRoot},
	Dense:      {Source.denseJob, allRoots},
	Factor:     {Source.denseJob, factor},
	Mul:        {Source.pair, product},
	GCD:        {Source.relatedPair, gcd},
	Curve:      {Source.plane, count},
	Elliptic:   {Source.weierstrass, count},
	Components: {Source.fourCurves, components},
}

// Solve answers a job of this kind, with the default options.
func (kind Kind) Solve(ctx context.Context, job Job) (Answer, error) {
	return kinds[kind].solve(ctx, job)
}

func (kind Kind) check() error {
	if _, known := kinds[kind]; !known {
		return fmt.Errorf("the kind %q is none of %v", kind, slices.Sorted(maps.Keys(kinds)))
	}
	return nil
}

// allows returns an error if there are no inputs of this kind and degree over k.
func (kind Kind) allows(k *fp.Field, degree int) error {
	switch {
	case (kind == Roots || kind == One) && k.Order().Cmp(big.NewInt(int64(degree))) < 0:
		return fmt.Errorf("the field has fewer than %d elements to be roots", degree)
	case kind == Elliptic && (degree != 3 || k.Characteristic().BitLen() <= 2):
		return errors.New("y^2 = x^3 + ax + b needs the degree 3 and a characteristic above 3")
	case kind == Components && degree < 10:
		return errors.New("a product of four curves needs a degree of at least 10")
	}
	return kind.check()
}

// Coordinates returns those of the coefficients of f, from the constant term up.
func Coordinates(f poly.Poly) (all []*big.Int) {
	for _, c := range f.Coeffs() {
		all = append(all, c.Coords()...)
	}
	return all
}

func listing[T any](found []T, item func(T) []*big.Int) Answer {
	return func() (items [][]*big.Int) {
		for _, x := range found {
			items = append(items, item(x))
		}
		return items
	}
}

func allRoots(ctx context.Context, job Job) (Answer, error) {
	found, err := roots.All(ctx, job[0])
	return listing(found, func(r roots.Root) []*big.Int { return r.Value.Coords() }), err
}

func oneRoot(ctx context.Context, job Job) (Answer, error) {
	root, err := roots.One(ctx, job[0])
	return listing(job, func(f poly.Poly) []*big.Int { return f.Eval(root).Coords() }), err
}

func factor(ctx context.Context, job Job) (Answer, error) {
	found, err := roots.Factor(ctx, job[0])
	return listing(found, func(f poly.Power) []*big.Int { return Coordinates(f.Base) }), err
}

func product(_ context.Context, job Job) (Answer, error) {
	return listing(Job{job[0].Mul(job[1])}, Coordinates), nil
}

func gcd(_ context.Context, job Job) (Answer, error) {
	return listing(Job{poly.GCD(job[0], job[1])}, Coordinates), nil
}

func count(ctx context.Context, job Job) (Answer, error) {
	c, err := curves.New(job)
	if err != nil {
		return nil, err
	}
	points, err := c.Count(ctx)
	return func() [][]*big.Int { return [][]*big.Int{{points}} }, err
}

func components(ctx context.Context, job Job) (Answer, error) {
	c, err := curves.New(job)
	if err != nil {
		return nil, err
	}
	found, err := c.Components(ctx)
	return listing(found, func(part curves.Component) []*big.Int {
		return []*big.Int{big.NewInt(int64(part.Curve.Degree()))}
	}), err
}
