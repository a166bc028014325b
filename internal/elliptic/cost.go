package elliptic

// A model of the time that a count takes. It decides how far to go with the primes, and gives Cost.
// The times are fitted to AMD Zen 3, and BenchmarkTrace shows how well. Only their ratios steer a count.

import (
	"math"
	"math/big"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/base/limits"
	"example.com/ffroots/internal/field/raw"
)

const (
	// sharedCost is the least cost of a plan that is worth a second goroutine.
	sharedCost = 250e3
	// searchSaved is the part of a search that one more prime is likely to save.
	searchSaved = 0.55
	// crowding is what a bit of choice among residues costs, in bits of t: it takes up room in the
	// search that other congruences could have had.
	crowding = 0.45
	// tableMargin is how much further than the likely last prime a table goes, since a second
	// table costs more than the first did.
	tableMargin = 1.15
)

// prices holds the times of operations in one field, in nanoseconds.
type prices struct {
	bits, characteristicBits, degree float64
	lastLevel                        int // the largest l that the characteristic allows

	product, primeProduct         float64 // of two elements in a vector, and of two in the prime field
	coefficient, primeCoefficient float64 // a product of long polynomials, for each coefficient of a factor
	term                          float64 // of a sum of products
	step                          float64 // of a search
}

func pricesIn(k *fp.Field) prices {
	arith, p := (*raw.Field)(k).Arith(), k.Characteristic()
	w, degree := float64(arith.Prime().Width()), float64(k.Degree())
	s := prices{bits: log2(k.Order()), characteristicBits: log2(p), degree: degree, lastLevel: limits.ModularLevel}
	if p.IsInt64() && p.Int64() < limits.ModularLevel+2 {
		s.lastLevel = int(p.Int64()) - 2
	}
	// A word times a word takes about 0.6 ns, and a reduction as long as the product before it.
	const wordProduct, perBit = 0.6, 0.8
	s.term = 1 + wordProduct*w*w
	s.primeProduct, s.primeCoefficient = 2*s.term, 15+perBit*s.characteristicBits
	s.product, s.coefficient = s.primeProduct, s.primeCoefficient*(2*degree-1)
	if isBinary(k) {
		words := float64(arith.Width())
		s.product = 2 + 2*words*words
	} else if degree > 1 {
		s.product, s.term = min(2*degree*s.product+degree*degree*s.term, s.coefficient/2), degree*degree*s.term
	}
	const lookup = 20
	s.step = lookup + 4*s.product
	return s
}

func log2(n *big.Int) float64 {
	mantissa := new(big.Float).SetInt(n)
	exponent := mantissa.MantExp(mantissa)
	fraction, _ := mantissa.Float64()
	return float64(exponent) + math.Log2(fraction)
}

// intervalBits is the logarithm of the length of Hasse's interval.
func (p prices) intervalBits() float64 { return p.bits/2 + 2 }

// sieve is the time of a few multiples of a point: some additions for each bit, each with an inversion.
func (p prices) sieve() float64 {
	const additions, overhead, inversion = 5, 200, 100
	return additions * p.bits * (overhead + inversion*p.product)
}

// volcano is the time of isSupersingular and a sieve. A square root in F_(p^2) is two powers in F_p.
func (p prices) volcano() float64 {
	return 3*p.characteristicBits*(1000+3*p.characteristicBits*p.primeProduct) + 3*p.sieve()
}

// agm is the time of Curve.agm: some products for each of n/2 steps, of integers of up to n^2 bits.
func (p prices) agm() float64 {
	if p.degree > limits.AGMDegree {
		return math.Inf(1)
	}
	const perCoefficient, perProduct, karatsuba = 1500, 10, 1.585
	return p.degree*(perCoefficient*p.degree+perProduct*math.Pow(p.degree*p.degree/64, karatsuba)) + p.sieve()
}

// search is the time of a search among 2^bits candidates.
func (p prices) search(bits float64) float64 {
	if bits > limits.TraceCandidateBits {
		return math.Inf(1)
	}
	baby, giant := searchSteps(math.Exp2(bits))
	return (baby + giant) * p.step
}

// modularProduct is the time of a square modulo a polynomial of degree n.
func (p prices) modularProduct(n int) float64 {
	return float64(n) * min(1.5*float64(n)*p.term+3*p.product, 2*p.coefficient)
}

// frobenius is the time of x^q modulo a polynomial of degree n.
func (p prices) frobenius(n int) float64 {
	return (p.characteristicBits + 2*math.Sqrt((p.degree-1)*float64(n))) * p.modularProduct(n)
}

// prime is the mean time for the congruence of l. Half the primes have a kernel.
func (p prices) prime(l int) float64 {
	const overhead, otherProducts = 20e3, 30
	return overhead + p.frobenius(l+1) + p.frobenius(l/2)/2 + otherProducts*p.modularProduct(l+1)
}

// firstCongruencesPay reports whether they are likely to save more than they cost.
func (p prices) firstCongruencesPay() bool {
	return 3*p.frobenius(4) < searchSaved*p.search(p.intervalBits())
}

// sign is the time of y^q modulo a kernel polynomial.
func (p prices) sign(l int) float64 { return 1.3 * p.bits * p.modularProduct(l/2) }

// cycleLength is the time of frobeniusOrder with this limit.
func (p prices) cycleLength(l, limit int) float64 {
	steps := math.Sqrt(float64(limit))
	return 4*math.Sqrt(steps*float64(l))*p.modularProduct(l+1) + 2*steps*float64(l*l)*p.term
}

// table is the time of the modular polynomials for a plan with this last prime.
func (p prices) table(last int) float64 {
	return math.Pow(tableMargin*float64(last), 3) / 24 * p.primeCoefficient
}

// tableFor returns how far the table for a plan should go.
func (p prices) tableFor(plan plan) int { return min(int(tableMargin*float64(plan.last)), p.lastLevel) }

// netBits is what it is worth to know that t is one of so many residues modulo l.
func netBits(l, residues int) float64 {
	choice := math.Log2(float64(residues))
	return max(math.Log2(float64(l))-choice-crowding*choice, 0)
}

// expectedBits is the mean worth of the congruence for l: all its bits half the time.
func expectedBits(l int) float64 { return math.Log2(float64(l))/2 + 0.3 }

// A plan is the likely rest of a count.
type plan struct {
	last int     // the last prime to be taken, or 0
	cost float64 // of the primes and the search
}

// plan returns that for 2^bits candidates, with the primes from l on to be had.
func (p prices) plan(bits float64, l int) (plan plan) {
	for ; l <= p.lastLevel && p.prime(l) < searchSaved*p.search(bits); l = nextPrime(l) {
		plan.last, plan.cost, bits = l, plan.cost+p.prime(l), bits-expectedBits(l)
	}
	plan.cost += p.search(bits)
	return plan
}

// count is the time of Curve.sea.
func (p prices) count() float64 {
	const firstBits = 2 // what firstCongruences gives
	plan := p.plan(p.intervalBits()-firstBits, firstLevel)
	return p.table(plan.last) + plan.cost + p.sieve()
}
