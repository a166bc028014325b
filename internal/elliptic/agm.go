package elliptic

// Mestre's arithmetic-geometric mean, for ordinary curves over F_q with q = 2^n.
//
// The curve y^2 = x (x - a^2)(x - b^2) over the 2-adic ring Z_q has a 2-isogeny to that of the means
// a' = (a + b)/2 and b' = sqrt(a b), which lifts the map x -> x^2. Start from a lift of y^2 + x y = x^3 + 1/j.
// Each step then comes a bit closer to a conjugate of its canonical lift, on which Frobenius itself lifts.
// There a/a' is the factor by which a step scales dx/y, and its norm is the root of x^2 - t x + q that is a unit.
// That root is t modulo q, and a little over n/2 bits of it single out t in Hasse's interval.

import "math/big"

// agm returns the trace of an ordinary curve over F_(2^n), for n >= 6. The steps depend
// on each other, so it takes one goroutine.
func (c Curve) agm(job job) (*big.Int, error) {
	k := c.field()
	wanted := (k.Degree()+1)/2 + 2 // bits of t
	_, working := logPrecision(wanted)
	z := newUnramified(job.ctx, k, working)
	mean := func(a, b *big.Int) *big.Int {
		sum := new(big.Int).Add(a, b)
		return sum.Rsh(sum, 1)
	}

	a, b := big.NewInt(1), z.element(c.j().Inv().Coords())
	b.Lsh(b, 3).Add(b, a)
	for known := 4; known <= wanted; known++ { // the bits of b/a that are right
		product := z.mul(a, b, known+2)
		a, b = mean(a, b), z.mul(product, z.inverseRoot(product, known+1), known+1)
		part := float64(known) / float64(wanted+1)
		job.report(part * part)
	}

	logarithm := z.logNorm(a, wanted)
	logarithm.Sub(logarithm, z.logNorm(mean(a, b), wanted))
	t := exponential(logarithm, wanted)
	job.report(1)
	other := new(big.Int).Lsh(big.NewInt(-1), uint(wanted))
	return c.sieve(job.ctx, withOpposites(t, other.Add(other, t)))
}
