package split

import (
	"math"
	"math/big"
	"slices"
)

// This file chooses the steps of a descent, and whether to take one. Cost is counted as in
// descentcost.go. No choice here changes which roots are found.
//
// A step of order l costs O(sqrt l), and divides the work that is left by l. For example, over the
// Goldilocks field p - 1 = 2^32 * 3 * 5 * 17 * 257 * 65537:
//
//	n         steps             points        cost   x^p and a gcd
//	33614     2^32 3 5 17 257   65537         420    680
//	823543    2^32 3 5 17       257 * 65537   290    720

const (
	// minPlannedDegree is the least n for which the model holds.
	minPlannedDegree = 256
	// maxOrder bounds the primes of steps. One of that order costs about 800, as much as a gcd
	// with x^p - x for p of a word.
	maxOrder = 2048
	// maxPoints keeps the number of points within an int of 32 bits.
	maxPoints = 1 << 30
	// maxTrials ends the search for a plan where p - 1 has very many small primes.
	maxTrials = 1 << 13
	// probeHits is how many zeros a probe meets on average, if the polynomial splits. It then meets
	// none once in e^4, or 55, times.
	probeHits = 4
	// probeWeight is how much more the probe counts than the steps before it, which are no loss
	// if roots are few.
	probeWeight = 4
	// minGain is the least factor by which a descent must be faster if roots are few.
	minGain = 1.2
	// That factor must also exceed the one by which the descent delays a polynomial with many roots.
	// Below commonSplitDegree people often bring those, and the delay counts twice.
	commonSplitDegree = 2048
)

// descentPlan is the steps of a descent and its end.
type descentPlan struct {
	orders []int // primes, in rising order
	// points is the order s of the subgroup that is left, if all its elements are tried. If it is 0,
	// the descent ends in a gcd with x^s - 1.
	points int
	cost   float64

	// After so many steps a probe tries so many points, which may be none.
	probeAfter, probePoints int
}

// smoothPart is the factors of p - 1 below maxOrder.
type smoothPart struct {
	primes, exponents []int
	rest              *big.Int
}

func newSmoothPart(n *big.Int) *smoothPart {
	part := &smoothPart{rest: new(big.Int).Set(n)}
	var divisor, quotient, remainder big.Int
	for l := 2; l < maxOrder; l += 1 + l%2 {
		exponent := 0
		for divisor.SetInt64(int64(l)); ; exponent++ {
			if quotient.QuoRem(part.rest, &divisor, &remainder); remainder.Sign() != 0 {
				break
			}
			part.rest.Set(&quotient)
		}
		if exponent > 0 {
			part.primes, part.exponents = append(part.primes, l), append(part.exponents, exponent)
		}
	}
	return part
}

func (s *search) smoothPart() *smoothPart {
	return s.facts.smooth.Get(func() *smoothPart { return newSmoothPart(s.facts.units.order) })
}

// planToPoints returns the cheapest descent that ends by trying at least so many points, given the
// cost of that end for each number of points. If none is below the limit, its cost is infinite.
func (s *search) planToPoints(n, leastPoints int, limit float64, endCost func(points int) float64) descentPlan {
	best, smooth := descentPlan{cost: math.Inf(1)}, s.smoothPart()
	if smooth.rest.Cmp(big.NewInt(maxPoints)) > 0 {
		return best
	}
	costs := make([]float64, len(smooth.primes))
	for i, l := range smooth.primes {
		costs[i] = s.stepCost(n, l)
	}
	// The search goes through the primes from the largest down, and first leaves each to the points.
	// That only makes the points more, so what they cost by then is a lower bound.
	steps, bestSteps, trials := slices.Clone(smooth.exponents), []int(nil), 0
	var try func(i, points int, cost float64)
	try = func(i, points int, cost float64) {
		switch trials++; {
		case trials > maxTrials || cost+costOfValues(n, points) >= limit:
		case i >= 0:
			if l := smooth.primes[i]; steps[i] > 0 && points <= maxPoints/l {
				steps[i]--
				try(i, points*l, cost)
				steps[i]++
			}
			if steps[i] > 0 {
				cost += float64(steps[i]) * costs[i]
			}
			try(i-1, points, cost)
		case points >= leastPoints && cost+endCost(points) < limit:
			limit = cost + endCost(points)
			best.points, best.cost, bestSteps = points, limit, slices.Clone(steps)
		}
	}
	try(len(costs)-1, int(smooth.rest.Int64()), 0)
	for i, count := range bestSteps {
		best.orders = append(best.orders, slices.Repeat(smooth.primes[i:i+1], count)...)
	}
	return best
}

// planToGCD returns the descent that takes each step which costs less than the squarings it saves.
func (s *search) planToGCD(n int) (plan descentPlan) {
	smooth, bits := s.smoothPart(), float64(s.facts.units.order.BitLen())
	for i, l := range smooth.primes {
		if saved := math.Log2(float64(l)); s.stepCost(n, l) < squaringCost*saved {
			plan.orders = append(plan.orders, slices.Repeat([]int{l}, smooth.exponents[i])...)
			bits -= saved * float64(smooth.exponents[i])
		}
	}
	plan.cost = s.stepsCost(n, plan.orders) + powerAndGCDCost(n, bits)
	return plan
}

// planForFew returns the descent for a polynomial of degree n whose roots are presumed to be few,
// what its way back may cost before other methods are faster, and whether it is worth trying.
func (s *search) planForFew(n int) (plan descentPlan, budget float64, pays bool) {
	if n < minPlannedDegree {
		return plan, 0, false
	}
	plan = s.planToGCD(n)
	if other := s.planToPoints(n, n+1, plan.cost, func(points int) float64 { return costOfValues(n, points) }); other.points > 0 {
		plan = other
	}
	ifFew := s.linearPartCost(n) // without the descent
	if ifFew < minGain*plan.cost {
		return plan, 0, false
	}
	if round, pays := s.releasedRound(n); pays {
		ifFew = min(ifFew, s.tangentDescentCost(n, round))
	}
	ifMany, ifKnownMany := s.costOfMany(n, false), s.costOfMany(n, true)
	delay := s.placeProbe(n, &plan)
	gain, loss := ifFew/(plan.cost+usualAscentCost(n, plan.orders)), (delay+ifKnownMany)/ifMany
	if n < commonSplitDegree {
		loss *= loss
	}
	return plan, min(s.linearPartCost(n), ifKnownMany), gain > max(minGain, loss)
}

// costOfMany returns that of solving a polynomial of degree n that splits, by the best method.
func (s *search) costOfMany(n int, likelySplits bool) float64 {
	if round, pays := s.planRound(n, likelySplits); pays {
		return round.cost
	}
	return s.splittingCost(n)
}

// placeProbe adds a probe to a plan, if one pays. A later probe needs fewer points, but more has
// been spent by then. It returns the cost of finding out that a polynomial splits.
func (s *search) placeProbe(n int, plan *descentPlan) (delay float64) {
	subgroup, _ := new(big.Float).SetInt(s.facts.units.order).Float64()
	spent, least, probeCost := 0.0, plan.cost, 0.0
	delay = plan.cost
	for i, l := range plan.orders {
		if points := probeHits * subgroup / float64(n); points < maxPoints {
			cost := costOfValues(n, int(points))
			if weighted := spent + probeWeight*cost; weighted < least {
				plan.probeAfter, plan.probePoints = i, int(points)+1
				least, probeCost, delay = weighted, cost, spent+cost
			}
		}
		spent += s.stepCost(n, l)
		subgroup /= float64(l)
	}
	plan.cost += probeCost
	return delay
}

// planRound returns the descent for a round of the tangent method, and whether that pays. Its cost
// is that of all the work on a polynomial of degree n that splits. Unless that is likely, it
// includes the power of x that shows it.
func (s *search) planRound(n int, likelySplits bool) (plan descentPlan, pays bool) {
	division := divisionCost * math.Log2(float64(n))
	if plan, pays = s.releasedRound(n); pays {
		// Each round leaves the next a share of about 1 - exp(-n/s).
		plan.cost = (s.tangentDescentCost(n, plan) + division) * math.Exp(float64(n)/float64(plan.points))
		return plan, true
	}
	if n < minPlannedDegree || s.goal == oneRoot {
		return plan, false
	}
	byCharacters := s.splittingCost(n)
	plan = s.planToPoints(n, minPointsPerRoot*n, byCharacters/tangentCost, func(points int) float64 {
		missed := -math.Expm1(-float64(n) / float64(points))
		return costOfValues(n, points) + missed*byCharacters/tangentCost
	})
	plan.cost = tangentCost*plan.cost + division
	if !likelySplits {
		plan.cost += powerCost(n, float64(s.facts.units.order.BitLen()))
	}
	return plan, plan.cost < byCharacters
}
