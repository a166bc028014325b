package split

import "math"

// What a descent and its rivals cost, for a polynomial of degree n. The unit is a transform of the
// length n, with its conversions, which makes the figures much the same for all primes.

// These are empirical; BenchmarkDescent shows the model beside the time.
const (
	squaringCost = 8.7  // modulo the polynomial
	gcdCost      = 17.0 // for each log2 n
	// Where a transform is modulo p itself, the other work of characters counts for this much more.
	ownTransformFactor = 1.9
	// Values among the powers of an element cost valuesSetup, and valuesCost for each n of them.
	valuesSetup, valuesCost = 5.0, 4.2
	// tangentCost is the factor by which a tangent raises the cost of steps and of values.
	tangentCost = 1.9
	// divisionCost is that of dividing by the roots that a round has found, for each log2 n.
	divisionCost = 3.0
	// The way back through a stage of the order d costs a root passCost, cosetCost for each n in d,
	// and as much as a transform of cosetSetup coefficients.
	passCost, cosetCost, cosetSetup = 0.2, 12.0, 5000.0
)

// stepCost returns that of a step of the order l at the degree n, which is infinite if there is none.
func (s *search) stepCost(n, l int) float64 {
	if l > 2 && !s.HasOddGraeffe(n+1) {
		return math.Inf(1)
	}
	return s.GraeffeCost(n+1, l)
}

func (s *search) stepsCost(n int, orders []int) (cost float64) {
	for _, l := range orders {
		cost += s.stepCost(n, l)
	}
	return cost
}

func costOfValues(n, points int) float64 { return valuesSetup + valuesCost*float64(points)/float64(n) }

// powerCost returns that of x^e modulo f, for an exponent of so many bits.
func powerCost(n int, bits float64) float64 { return squaringCost * max(bits-math.Log2(float64(n)), 0) }

// powerAndGCDCost returns that of gcd(f, x^e - 1), for an exponent of so many bits.
func powerAndGCDCost(n int, bits float64) float64 {
	return powerCost(n, bits) + gcdCost*math.Log2(float64(n))
}

func (s *search) linearPartCost(n int) float64 {
	return powerAndGCDCost(n, float64(s.facts.units.order.BitLen()))
}

// splittingCost returns that of finding n roots by characters.
func (s *search) splittingCost(n int) float64 {
	_, costOfLevel := s.plan(s.facts.units, n)
	cost := squaringCost * costOfLevel * levelsBelow(float64(n))
	if t := s.Transform(n); t != nil && t.Size() < 2*t.Len()*s.W {
		cost *= ownTransformFactor
	}
	return cost
}

// ascentCost returns that of taking one root back through the stages, for n coefficients.
func ascentCost(n int, stages []stage) (cost float64) {
	for _, stage := range stages {
		cost += passCost + (cosetCost*float64(stage.order)+cosetSetup)/float64(n)
	}
	return cost
}

// usualAscentCost returns about that of taking one root back through these steps.
func usualAscentCost(n int, orders []int) float64 {
	order := maxStageOrder(n)
	stages := float64(product(orders).BitLen()) / math.Log2(float64(order))
	return stages * ascentCost(n, []stage{{order: order}})
}

func (s *search) tangentDescentCost(n int, plan descentPlan) float64 {
	return tangentCost * (s.stepsCost(n, plan.orders) + costOfValues(n, plan.points))
}
