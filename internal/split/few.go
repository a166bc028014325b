package split

import (
	"math/big"
	"slices"

	"example.com/ffroots/internal/base/progress"
	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
)

// A random polynomial has one root on average, and so have those from the analysis of algebraic
// hashes. The usual way to them is gcd(f, x^p - x), at ten transforms for each bit of p and some
// hundreds for the gcd. If p - 1 is smooth, a descent (descent.go) takes four for each factor 2,
// and little more for other small primes. It ends in a subgroup that is small enough to try all
// its elements, or else at least with a shorter power of x. See Sanso and Vitto, "Attacking
// Poseidon via Graeffe-based root-finding over NTT-friendly fields".
//
// The way back takes a pass over f for each root, so it does not suit a polynomial with many.
// A probe finds that out early. Once the subgroup has fewer than n^2 elements, n roots are so
// dense in it that some are among any n elements. If the probe meets one, the search goes
// over to the tangent method (graeffe.go) or to characters.

// verdict is what an attempt at few roots has come to.
type verdict int

const (
	untried verdict = iota // it would not pay
	areFew
	areMany
)

// LinearPart is that of the ring, gcd(f, x^q - x), by way of the roots if that is faster.
func LinearPart(r *dense.Ring, f []uint64) []uint64 {
	if r.K.Degree() > 1 || r.Degree(f) < minPlannedDegree || !r.CharacteristicAbove(r.Degree(f)) {
		return r.LinearPart(f)
	}
	s := newSearch(r, factsOf(r.K))
	roots, verdict := s.fewRoots(s.withoutZero(factor{f: f}).f)
	if verdict != areFew {
		return r.LinearPart(f)
	}
	return r.FromRoots(append(roots, s.roots...))
}

// fewRoots returns the distinct roots of f, where f(0) != 0, if the verdict is that they are few.
func (s *search) fewRoots(f []uint64) ([]uint64, verdict) {
	plan, budget, pays := s.planForFew(s.Degree(f))
	if !pays {
		return nil, untried
	}
	return s.byDescent(f, plan, budget)
}

// byDescent is fewRoots with a given plan, and a budget for the way back.
func (s *search) byDescent(f []uint64, plan descentPlan, budget float64) ([]uint64, verdict) {
	defer s.Release(s.Mark())
	d := s.newDescent(f, false)
	if !s.descendPastProbe(d, plan) {
		return nil, areMany
	}
	s.Settle(f)
	zeros, ok := s.zerosInSubgroup(d, plan, budget)
	if !ok {
		return nil, areMany
	}
	roots, ok := s.ascend(d, zeros, budget)
	if !ok {
		return nil, areMany
	}
	return roots, areFew
}

// descendPastProbe takes the steps of a plan, or stops and returns false if its probe meets a root.
func (s *search) descendPastProbe(d *descent, plan descentPlan) bool {
	task := progress.Begin(s.Ctx, progress.Descent, int64(s.stepsCost(s.Degree(d.input), plan.orders)))
	defer task.End()
	before, after := plan.orders[:plan.probeAfter], plan.orders[plan.probeAfter:]
	s.descend(d, before, task)
	if plan.probePoints > 0 && s.probeMeetsRoot(d.jet[0], product(before), plan.probePoints) {
		return false
	}
	s.descend(d, after, task)
	return true
}

// probeBase has no pattern, so its powers are as good as random elements.
const probeBase = 0x9e37_79b9_7f4a_7c15

// probeMeetsRoot reports whether g, a Graeffe transform of the order m, vanishes at one of so
// many elements of its subgroup. A zero at 1 does not count, since that is a common root.
func (s *search) probeMeetsRoot(g []uint64, m *big.Int, points int) bool {
	w := field.Uint64(s.K, probeBase)
	s.K.Pow(w, w, m)
	if field.IsZero(w) {
		return false
	}
	places := s.ZerosAmongPowers(g, w, points).Places
	return slices.ContainsFunc(places, func(j int) bool { return j > 0 })
}

// zerosInSubgroup returns those at the end of a descent, or false if they are plainly too many.
func (s *search) zerosInSubgroup(d *descent, plan descentPlan, budget float64) ([]uint64, bool) {
	g := d.jet[0]
	if plan.points > 0 {
		generator := s.rootOfUnity(plan.points)
		return s.PowersAt(generator, s.ZerosAmongPowers(g, generator, plan.points).Places), true
	}
	order := new(big.Int).Quo(s.facts.units.order, product(plan.orders))
	part := s.GCD(g, s.Sub(s.PowerOfX(order, g), s.One()))
	if float64(s.Degree(part))*ascentCost(s.Len(g), d.stages) > budget {
		return nil, false
	}
	inner := newSearch(s.Ring, s.facts)
	inner.solve(factor{f: part, splits: true})
	return inner.roots, true
}
