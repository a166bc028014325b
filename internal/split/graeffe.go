package split

import (
	"math"
	"math/big"
	"slices"

	"example.com/ffroots/internal/base/progress"
	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
)

// This is the method of Grenet, van der Hoeven and Lecerf, "Randomized root finding
// over finite FFT-fields using tangent Graeffe transforms", with the shifts of the search
// in the place of random ones.
//
// Let p - 1 = m s, with s a few times the degree n. A descent (descent.go) takes the roots a
// in the field to the b = a^m, which lie among the s-th roots of unity, and evaluation at all
// of those finds them.
//
// To get back from all b at once, run the steps on f(x + e) = f + e f', where e^2 = 0.
// Its roots a - e become b - m (b/a) e. Call the result A + e m B. Then
//
//	a = b A'(b)/B(b), wherever b is a simple root of A.
//
// Roots that collide in one b, a fraction of about n/s, are left for the next shift.
//
// For example, over F_13 take m = 2, s = 6 and f = (x - 2)(x - 3). Then A = x^2 + 10 and
// B = 5x + 9. Among the sixth roots of unity A vanishes at 4 and 9, and these give
// a = 4 * 8/3 = 2 and a = 9 * 5/2 = 3.

// These decide when the method is used with m a power of two. All are fixed.
const (
	// minGraeffeDegree is the least n. Empirical; in BenchmarkGraeffe with AVX-512, the
	// method gains a quarter there.
	minGraeffeDegree = 24
	// minPointsPerRoot is the least s/n. A root collides with none of the others with a
	// chance of about exp(-n/s), so a round finds at least 70% of the roots.
	minPointsPerRoot = 3
	// maxPointsPerRoot is the greatest s/n. Empirical; in the same benchmark, the method
	// wins at 64 and loses at 128.
	maxPointsPerRoot = 64
	// From s/n = pointsPerSquaring log2(p) on, gcd(f, x^p - x) costs a small part of a round,
	// and is taken first: most polynomials have few roots. Empirical.
	pointsPerSquaring = 2
	// maxPointWords bounds s, in words, unless n alone needs more.
	maxPointWords = 1 << 22
	// maxOddPartBits keeps s within an int of 32 bits.
	maxOddPartBits = 30
	// The rounds go on while each finds 1/minGraeffeYield of the roots. That is far below
	// 70%, so a round that fails shows repeated roots, or factors of higher degree.
	minGraeffeYield = 4
)

// releasedRound returns the descent for degree n that takes steps of order 2 alone, and whether it
// pays. It decides which root AutoOne reaches.
func (s *search) releasedRound(n int) (plan descentPlan, pays bool) {
	order := s.facts.units.order
	steps := int(order.TrailingZeroBits())
	if n < minGraeffeDegree || order.BitLen()-steps > maxOddPartBits {
		return plan, false
	}
	oddPart := new(big.Int).Rsh(order, uint(steps))
	points := int(oddPart.Int64())
	for steps > 0 && points < minPointsPerRoot*n {
		steps--
		points *= 2
	}
	fastEnough := points/maxPointsPerRoot <= n
	fewEnough := points <= max(2*minPointsPerRoot*n, maxPointWords/s.W)
	return descentPlan{orders: slices.Repeat([]int{2}, steps), points: points}, fastEnough && fewEnough
}

// graeffeRounds records the roots of g that the method finds, for as long as it finds
// many, and returns the rest of g. If nothing is left to do, that has no polynomial.
func (s *search) graeffeRounds(g factor) factor {
	for !s.goal.isMet(s.roots) {
		n := s.Degree(g.f)
		likelySplits := g.splits || g.hasManyRoots || s.goal == allIfSplit
		plan, pays := s.planRound(n, likelySplits)
		if !pays {
			break
		}
		if !g.splits && s.needsLinearPart(n, likelySplits) {
			part := s.LinearPart(g.f)
			if s.Degree(part) == 0 || s.goal.isLost(g.f, part) {
				return factor{}
			}
			g.f, g.splits = part, true
			continue
		}
		roots, areAll := s.tangentGraeffe(g.f, plan)
		s.found(g, roots)
		if areAll || s.goal.isMet(roots) {
			return factor{}
		}
		g.f = s.Div(g.f, s.FromRoots(roots))
		if s.Len(roots) < n/minGraeffeYield {
			if g.splits || s.goal == oneRoot {
				break
			}
			part := s.linearPartOfRepeated(g.f)
			if s.goal.isLost(g.f, part) {
				return factor{}
			}
			g.f, g.splits = part, true
		}
		g = s.atNextShift(g)
	}
	return g
}

// needsLinearPart reports whether a round at the degree n is so dear that gcd(f, x^p - x) comes first.
func (s *search) needsLinearPart(n int, likelySplits bool) bool {
	if plan, pays := s.releasedRound(n); pays {
		return plan.points/n >= pointsPerSquaring*s.K.Order().BitLen()
	}
	return !likelySplits
}

// linearPartOfRepeated returns gcd(f, x^p - x), for an f of a degree below p that is likely to have
// high powers as factors.
func (s *search) linearPartOfRepeated(f []uint64) []uint64 {
	// A radical counts as short below 1/radicalShare of the degree. The search for it then costs
	// about as much of a gcd.
	const radicalShare = 8
	// If Euclid's algorithm on f and f' ends early, its cofactor has each factor of f once.
	n := s.Degree(f)
	if rem, radical := s.PartialXGCD(f, s.Derivative(f), n-n/radicalShare); len(rem) == 0 {
		return s.LinearPart(radical)
	}
	return s.LinearPart(f)
}

// tangentGraeffe is one round. It returns distinct roots of f, among them all simple ones that do
// not collide, and whether they are all that f has.
func (s *search) tangentGraeffe(f []uint64, plan descentPlan) (roots []uint64, areAll bool) {
	defer s.Release(s.Mark())
	generator := s.rootOfUnity(plan.points)
	if len(plan.orders) == 0 {
		zeros := s.ZerosAmongPowers(s.Cyclic(f, plan.points), generator, plan.points)
		return s.PowersAt(generator, zeros.Places), true
	}
	n := s.Degree(f)
	task := progress.Begin(s.Ctx, progress.Descent, int64(s.stepsCost(n, plan.orders)+costOfValues(n, plan.points)))
	defer task.End()
	d := s.newDescent(f, true)
	s.descend(d, plan.orders, task)
	a, b := d.jet[0], d.jet[1]
	slope := slices.Concat(s.Make(1), s.Derivative(a)) // x A'
	roots, collisions := s.ratiosAtSimpleZeros(s.ZerosAmongPowers(a, generator, plan.points, slope, b))
	if len(collisions) == 0 || s.goal == oneRoot {
		return roots, len(collisions) == 0
	}

	// A few collisions are undone by the way back, if that costs less than going on.
	budget := divisionCost * math.Log2(float64(n))
	if s.Len(roots) < n/minGraeffeYield {
		budget += s.linearPartCost(n)
	}
	if float64(len(collisions))*ascentCost(n+1, d.stages) > budget {
		return roots, false
	}
	collided, ok := s.ascend(d, s.PowersAt(generator, collisions), budget)
	if !ok {
		return roots, false
	}
	return append(roots, collided...), true
}

// ratiosAtSimpleZeros takes the zeros of A with the values of x A' and B, which it destroys. It
// returns x A'/B at each simple zero, and the places of the other zeros.
func (s *search) ratiosAtSimpleZeros(zeros dense.Zeros) (ratios []uint64, multiple []int) {
	w, slope, b := s.W, zeros.Others[0], zeros.Others[1]
	kept := 0 // in words; the values that count are moved to the front
	for i, place := range zeros.Places {
		if field.IsZero(slope[i*w:][:w]) {
			multiple = append(multiple, place)
			continue
		}
		copyElement(slope[kept:], slope[i*w:], w)
		copyElement(b[kept:], b[i*w:], w)
		kept += w
	}
	s.InRanges(kept/w, func(r *dense.Ring, from, to int) {
		k, part, inverses := r.Polled(), slope[from*w:to*w], b[from*w:to*w]
		field.InvAll(k, inverses, inverses)
		k.Mul(part, part, inverses)
	})
	return slope[:kept], multiple
}
