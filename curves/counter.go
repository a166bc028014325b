package curves

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/bivariate"
	"example.com/ffroots/internal/elliptic"
	"example.com/ffroots/internal/lowgenus"
)

// Counter holds the options of an exact count; the zero value is the default.
// It may gain fields, so name those that you set.
type Counter struct {
	// Workers is the most goroutines that a call may use; 0 or less means GOMAXPROCS.
	// No answer depends on it.
	Workers int
	// Progress, if not nil, is told from time to time what part of a long count is done, from
	// 0 to 1. Its calls do not overlap, but they may come from any goroutine of the count.
	Progress func(part float64)
}

// Count returns the number of affine points, as Counter{}.Count does.
func (c *Curve) Count(ctx context.Context) (*big.Int, error) { return Counter{}.Count(ctx, c) }

// Count returns the exact number of affine points. It needs no sweep for lines, graphs, conics,
// cubics, curves of genus 0 or 1 that are quadratic in x or in y, exceptional curves, and products
// of these, in any projective coordinates. That costs one trace of an elliptic curve for each
// component of genus 1: O(q^(1/4)) field operations, or (log q)^O(1) if the characteristic is
// large or 2.
//
// Any other curve, and any whose sweep is cheaper, has the cost and the limit of Sweep.Count.
// A trace that is out of reach is refused with fp.ErrLimit too.
func (o Counter) Count(ctx context.Context, c *Curve) (_ *big.Int, err error) {
	defer par.Catch(&err)
	r, err := c.begin(ctx)
	if err != nil {
		return nil, err
	}
	if isWorthAFormula(r, c.f) {
		if count, err := o.byFormula(r, c.f); !errors.Is(err, lowgenus.ErrNoFormula) {
			return count, err
		}
	}
	return o.sweep().Count(ctx, c)
}

func (o Counter) sweep() Sweep {
	s := Sweep{Workers: o.Workers}
	if o.Progress != nil {
		s.Progress = func(done, total *big.Int) { o.Progress(float64(done.Int64()) / float64(total.Int64())) }
	}
	return s
}

func (o Counter) byFormula(r bivariate.Ring, f bivariate.Poly) (*big.Int, error) {
	formula, err := lowgenus.Count(r, f)
	if errors.Is(err, fp.ErrLimit) { // of a resultant or an extension, which a sweep does not need
		err = lowgenus.ErrNoFormula
	}
	if err != nil {
		return nil, err
	}
	count, err := formula.Value(r.Uni.Ctx, o.Workers, o.Progress)
	if errors.Is(err, elliptic.ErrOutOfReach) {
		return nil, fmt.Errorf("%w: %v; a Sampler can estimate the answer", fp.ErrLimit, err)
	}
	return count, err
}

// The crossovers between a formula and a sweep, as BenchmarkFormulaAgainstSweep shows them.
// They are in fibres over a prime field.
const (
	// From leastFibres on a trace is the cheaper, and from leastFibresToFactor on a product,
	// whatever its degree. A search for factors that is in vain then adds about a tenth.
	leastFibres, leastFibresToFactor = 512, 2048
	// extensionFibre is what a fibre over an extension field counts for.
	extensionFibre = 8
	// formulaWork is the work of a formula for each coefficient of a row and pair of rows,
	// if that of a sweep is 1 for each term and each pair of rows in a fibre.
	formulaWork = 8
)

// isWorthAFormula reports whether a formula, if there is one, would be cheaper than a sweep.
// It takes every row as dense, while a sweep passes over the powers of x that do not occur.
func isWorthAFormula(r bivariate.Ring, f bivariate.Poly) bool {
	fibres, _ := r.K.Order().Float64()
	if r.K.Degree() > 1 {
		fibres *= extensionFibre
	}
	rows, columns := float64(len(f)), float64(r.DegreeX(f)+1)
	short, long := min(rows, columns), max(rows, columns)
	needsFactors := short > 3 && r.Degree(f) > 3
	// A form takes only two fibres.
	if fibres < leastFibres || needsFactors && fibres < leastFibresToFactor || r.IsForm(f) {
		return false
	}
	return fibres*(float64(r.Terms(f))+rows*rows) >= formulaWork*long*short*short
}
