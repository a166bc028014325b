package curves

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"

	"example.com/ffroots/internal/base/bigint"
	"example.com/ffroots/internal/base/limits"
	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/bivariate"
)

// survey is one question to a Sampler. It keeps the letters of the paper.
type survey struct {
	Sampler
	r         bivariate.Ring
	f         bivariate.Poly
	g         bivariate.Poly // f without its factors free of y
	verticals int
	n         float64 // the total degree of g
	q         float64 // the order of the field, or infinity if that is too large
	evidence  Evidence
}

func newSurvey(s Sampler, r bivariate.Ring, f bivariate.Poly) *survey {
	content, g := r.Primitive(f)
	v := &survey{Sampler: s, r: r, f: f, g: g, n: float64(r.Degree(g))}
	v.q, _ = r.K.Order().Float64()
	if r.Uni.Degree(content) > 0 {
		v.verticals = r.Uni.Degree(r.Uni.LinearPart(content))
	}
	return v
}

// ask checks the arguments and puts a question.
func ask[Answer any](ctx context.Context, s Sampler, c *Curve, question func(*survey) (Answer, error)) (_ Answer, _ Evidence, err error) {
	defer par.Catch(&err)
	var none Answer
	r, err := c.begin(ctx)
	if err = cmp.Or(err, s.check()); err != nil {
		return none, Evidence{}, err
	}
	v := newSurvey(s, r, c.f)
	answer, err := question(v)
	if err != nil {
		return none, Evidence{}, err
	}
	return answer, v.evidence, nil
}

// count returns the projection of g over a strip.
func (v *survey) count(strip Strip, pairs weight) (Projection, error) {
	if err := checkFibres(strip.length); err != nil {
		return Projection{}, err
	}
	v.record(strip.length.Int64())
	progress := meter(v.Progress, strip.length)
	return newCountingSweeper(v.r, v.g, v.Workers).count(strip, pairs, progress), nil
}

// record adds to the evidence that this many fibres are solved.
func (v *survey) record(fibres int64) {
	v.evidence.Fibres += fibres
	if v.Sampling.isRandom() {
		v.evidence.Delta = v.Delta
	}
}

// size returns the ceiling of h, if that many fibres are within the limit.
func size(h float64) (*big.Int, error) {
	if !(h <= limits.Fibres) {
		return nil, limits.Exceeded("the number of fibres", limits.Fibres)
	}
	return big.NewInt(int64(math.Ceil(h))), nil
}

// stripSize is like size, for a strip of distinct values, which must be fewer than q.
func (v *survey) stripSize(algorithm string, h float64) (*big.Int, error) {
	length, err := size(h)
	if err == nil && length.Cmp(v.r.K.Order()) >= 0 {
		err = fmt.Errorf("%w: %s needs q above the length of its strip, which is %v", ErrHypothesis, algorithm, length)
	}
	return length, err
}

// needQuartic checks q >= c n^4. Some theorems ask for q > c n^4, but their proofs
// hold with equality too.
func (v *survey) needQuartic(algorithm string, c int64) error {
	if bound := times(c, bigint.Power(int(v.n), 4)); v.r.K.Order().Cmp(bound) < 0 {
		return fmt.Errorf("%w: %s needs q >= %d n^4 = %v", ErrHypothesis, algorithm, c, bound)
	}
	return nil
}

// needFactorial checks q >= c n!^2 n^(4n).
func (v *survey) needFactorial(algorithm string, c int64) error {
	// The first test spares us a bound that is far longer than q.
	if q, n := v.r.K.Order(), int(v.n); 4*v.n*math.Log2(v.n) < float64(q.BitLen()) {
		root := new(big.Int).Mul(v.factorial(), bigint.Power(n, 2*n))
		bound := times(c, new(big.Int).Mul(root, root))
		if q.Cmp(bound) >= 0 {
			return nil
		}
	}
	return fmt.Errorf("%w: %s needs q >= %d n!^2 n^(4n), with n = %v", ErrHypothesis, algorithm, c, v.n)
}

func (v *survey) needPrimeField(algorithm string) error {
	if v.r.K.Degree() > 1 {
		return fmt.Errorf("%w: %s needs a prime field", ErrHypothesis, algorithm)
	}
	return nil
}

func (v *survey) factorial() *big.Int { return new(big.Int).MulRange(1, int64(v.n)) }

// logOverDelta returns ln(c/delta), which does not overflow for a tiny delta.
func (v *survey) logOverDelta(c float64) float64 {
	// Below the least normal number math.Log is wrong on amd64, so such a delta is scaled up first.
	const leastNormal, scale = 0x1p-1022, 0x1p52
	if v.Delta < leastNormal {
		return math.Log(c*scale) - math.Log(v.Delta*scale)
	}
	return math.Log(c) - math.Log(v.Delta)
}

// nearest returns the integer nearest to a/b, for a >= 0 and b > 0.
func nearest(a, b *big.Int) *big.Int {
	z := new(big.Int).Rsh(b, 1)
	return z.Quo(z.Add(z, a), b)
}

// total returns the number of x-values, or of pairs, that p counts.
func (p Projection) total() *big.Int {
	total := new(big.Int).Set(p.Vertical)
	for _, r := range p.Fibres {
		total.Add(total, r)
	}
	return total
}
