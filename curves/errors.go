package curves

import (
	"errors"

	"example.com/ffroots/roots"
)

// The errors of this package, for errors.Is. Its functions also return
// fp.ErrSyntax, fp.ErrUnset, fp.ErrFieldMismatch, fp.ErrRange, fp.ErrLimit and the
// error of a context.
var (
	// ErrZeroPolynomial is returned for the polynomial 0, which defines no curve.
	// It is the same value as roots.ErrZeroPolynomial.
	ErrZeroPolynomial = roots.ErrZeroPolynomial
	// ErrNoPoint is returned when it is proved that a curve has no affine point.
	ErrNoPoint = errors.New("the curve has no point")
	// ErrCommonComponent is returned for the common points of curves that share a factor, and for
	// the singular points of a curve that has one twice. The message names the factor.
	ErrCommonComponent = errors.New("a component is shared")
	// ErrHypothesis is returned when the field or the curve is not covered by the
	// theorem behind an algorithm. The message names the hypothesis that fails.
	ErrHypothesis = errors.New("hypothesis not met")
)
