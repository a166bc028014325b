package curves

import (
	"context"
	"math"
	"math/big"

	"example.com/ffroots/internal/bivariate"
)

// Count returns the number of affine points, with a relative error above epsilon with
// probability at most Delta; 0 < epsilon < 1. The Delta of the evidence is 0 only if the
// count is exact, as it is for a form and for an exceptional curve.
//
// On a small curve it takes a RandomSample of about 4 n ln(2/delta)/epsilon^2 fibres, if that
// is short. Otherwise it factors the curve, and the answer is sigma q where Weil's bound allows:
// always from q = (3 n^2/epsilon)^2 on. Failing that it samples until the guarantee is met,
// typically (m/epsilon + 2/epsilon^2) ln(2/delta) fibres for the lesser m of the degrees in x
// and y. It sweeps the field only if that is shorter than the sample.
func (s Sampler) Count(ctx context.Context, c *Curve, epsilon float64) (*big.Int, Evidence, error) {
	return ask(ctx, s, c, func(v *survey) (*big.Int, error) {
		if err := v.checkEstimate(epsilon); err != nil {
			return nil, err
		}
		h := v.fixedSample(epsilon)
		if v.r.IsForm(v.f) || h >= v.q && (v.q <= tinyField || isShort(v.q, v.n)) {
			return v.countBySweep()
		}
		if withinExceptionalLimit(v.r, v.f) {
			if count, err := v.countIfExceptional(); count != nil || err != nil {
				return count, err
			}
		}
		if !isShort(h, v.n) {
			return v.countByComponents(epsilon)
		}
		p, err := v.sample(v.f, h, v.draw)
		if err != nil {
			return nil, err
		}
		return v.extrapolate(p), nil
	})
}

// tinyField is the largest q at which a sweep costs no more than to factor a dense curve, whatever
// its degree. To factor may even take an extension.
const tinyField = 128

// fixedSample returns the size (2.3) of von zur Gathen, Shparlinski and Sinclair, or infinity.
// A fibre with i points adds i/m, its chance of success in Algorithm 2.1, in place of the toss
// of a coin. By Weil's bound the expectation is at least density/m.
func (v *survey) fixedSample(epsilon float64) float64 {
	density := 1 - v.n*v.n/math.Sqrt(v.q)
	if density <= 0 {
		return math.Inf(1)
	}
	return 4 * float64(v.g.DegreeY()) / density * v.logOverDelta(2) / (epsilon * epsilon)
}

// extrapolate scales the points of a sample up to the field. The vertical lines are added exactly.
func (v *survey) extrapolate(sample Projection) *big.Int {
	k, fibres := v.r.Field, sample.total()
	sample.Vertical = nil
	count := sample.Count(k)
	count = nearest(count.Mul(count, k.Order()), fibres)
	return count.Add(count, times(int64(v.verticals), k.Order()))
}

func (v *survey) countBySweep() (*big.Int, error) {
	p, err := v.sweep()
	if err != nil {
		return nil, err
	}
	return p.Count(v.r.Field), nil
}

// countIfExceptional returns the exact count if the curve is found to be exceptional apart from
// its vertical lines, and otherwise nil.
func (v *survey) countIfExceptional() (*big.Int, error) {
	xs, exceptional, err := v.r.Abscissas(v.f)
	if !exceptional {
		return nil, err
	}
	strip := stripOf(v.r.Field, xs)
	v.evidence.Fibres = int64(len(xs))
	return newCountingSweeper(v.r, v.f, v.Workers).count(strip, nil, meter(v.Progress, strip.length)).Count(v.r.Field), nil
}

// countByComponents may exchange the curve for any other with as many points.
func (v *survey) countByComponents(epsilon float64) (*big.Int, error) {
	r := v.r
	f := r.Fold(r.Transpose(r.Fold(r.Transpose(v.f))))
	components, err := componentsOf(r, f)
	if err != nil {
		return nil, err
	}
	sigma, deviation := weilBound(r, components, v.q)
	if deviation <= epsilon*(float64(sigma)-deviation) && sigma > 0 {
		v.evidence.Delta = v.Delta
		return times(int64(sigma), r.K.Order()), nil
	}
	// No sample will do without a component. At any degree the resultants cost less than a sweep.
	if sigma == 0 && !withinExceptionalLimit(r, v.f) && checkFibres(r.K.Order()) == nil {
		if count, err := v.countIfExceptional(); count != nil || err != nil {
			return count, err
		}
	}
	bases := make([]bivariate.Poly, len(components))
	for i, component := range components {
		bases[i] = component.Curve.f
	}
	f = r.Product(bases)
	if r.DegreeX(f) < f.DegreeY() {
		f = r.Transpose(f)
	}
	*v = *newSurvey(v.Sampler, r, f)
	return v.countByBetting(epsilon, sigma)
}

// weilBound returns sigma, and a number that #C/q cannot be further from.
//
// By Aubry and Perret, "A Weil theorem for singular curves", an absolutely irreducible
// projective curve of arithmetic genus g has q + 1 points, give or take 2g sqrt(q). A component
// of total degree n, and degrees d in x and m in y, has 2g = (n-1)(n-2) in the plane and
// 2g = 2(d-1)(m-1) in the product of two lines, with at most d + m points at infinity in either.
// By Bezout's theorem two factors share at most n n' points, and one that is not absolutely
// irreducible has fewer than n^2/2.
func weilBound(r bivariate.Ring, components []Component, q float64) (sigma int, deviation float64) {
	q = min(q, math.MaxFloat64)
	var twiceGenus, stray, degree, squares float64
	for _, component := range components {
		f := component.Curve.f
		n, d, m := float64(r.Degree(f)), float64(r.DegreeX(f)), float64(f.DegreeY())
		degree += n
		if component.Absolute {
			sigma++
			twiceGenus += min((n-1)*(n-2), 2*(d-1)*(m-1))
			stray += d + m + 1
			squares += n * n
		}
	}
	stray += (degree*degree - squares) / 2
	return sigma, twiceGenus/math.Sqrt(q) + stray/q
}
