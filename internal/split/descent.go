package split

import (
	"math/big"
	"slices"

	"example.com/ffroots/internal/base/progress"
	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field/group"
)

// Let p - 1 = m s. The Graeffe transform of order m takes each root a of f to b = a^m, and
// b^s = 1 just if a is a unit of F_p. So the roots in the field descend into the subgroup of order
// s, and no others do. The transform is taken in steps, one for each prime of m, and a step
// keeps the degree. See Grenet, van der Hoeven and Lecerf, "Deterministic root finding over finite
// fields using Graeffe transforms".
//
// The way back from b leads through the polynomials on the way down. The steps are grouped into
// stages, and the polynomial before each stage is kept. If a stage has the order d, the d-th roots
// of b are a coset of d elements, and the values of that polynomial there tell which of them are
// roots. That takes one pass over it and a product of degree d. So d can be a good part of the
// degree, and a few polynomials are all that is kept.
//
// For example, over F_13 take m = 4, s = 3 and f = (x - 2)(x^2 + 2). The transform is
// (x - 3)(x - 4)^2, and of 1, 3, 9 it vanishes at 3. The fourth roots of 3 are 2, 3, 10, 11,
// and f vanishes at the first.

// maxStageOrder returns the bound on the order of a stage of several steps, for n coefficients.
// There the pass and the product cost about the same.
func maxStageOrder(n int) int { return max(n/32, 64) }

// descent is a polynomial on its way down. It is in scratch.
type descent struct {
	input  []uint64
	jet    dense.Jet
	stages []stage
}

// stage is consecutive steps.
type stage struct {
	before []uint64
	order  int
}

// newDescent starts from f, with the tangent f' if that is asked for.
func (s *search) newDescent(f []uint64, tangent bool) *descent {
	d := &descent{input: f, jet: dense.Jet{s.Copy(f)}}
	if tangent {
		d.jet = append(d.jet, s.Zeros(len(f)))
		copy(d.jet[1], s.Derivative(f))
	}
	return d
}

// descend takes steps of these orders, and counts their cost on the task.
func (s *search) descend(d *descent, orders []int, task *progress.Task) {
	n := s.Len(d.input)
	for _, l := range orders {
		switch last := len(d.stages) - 1; {
		case last < 0:
			d.stages = []stage{{d.input, l}}
		case d.stages[last].order > maxStageOrder(n)/l:
			d.stages = append(d.stages, stage{s.Copy(d.jet[0]), l})
		default:
			d.stages[last].order *= l
		}
		var unity element
		if l > 2 {
			unity = s.rootOfUnity(l)
		}
		s.Graeffe(d.jet, l, unity)
		task.Add(int64(s.GraeffeCost(n, l)))
	}
}

// rootOfUnity returns one of the order n, a divisor of p - 1.
func (s *search) rootOfUnity(n int) element {
	primes := group.Bases(group.FactorSmall(uint64(n)))
	return group.RootOfUnity(s.Ctx, s.facts.k, big.NewInt(int64(n)), primes)
}

// ascend returns all roots of the input that have descended to these zeros, each once. It gives up,
// and returns false, as soon as that is seen to cost more than the budget.
func (s *search) ascend(d *descent, zeros []uint64, budget float64) (roots []uint64, ok bool) {
	n := s.Len(d.input)
	for i, stage := range slices.Backward(d.stages) {
		count := s.Len(zeros)
		if count == 0 {
			break
		}
		// Each zero has at least one root above it at every stage.
		if float64(count)*ascentCost(n, d.stages[:i+1]) > budget {
			return nil, false
		}
		budget -= float64(count) * ascentCost(n, d.stages[i:i+1])

		nth := group.NewNthRoots(s.Ctx, s.facts.k, big.NewInt(int64(stage.order)))
		cosets, above := make([]group.Coset, count), make([][]uint64, count)
		for j := range cosets {
			cosets[j] = nth.All(s.Coeff(zeros, j))
		}
		s.Each(count, count*len(d.input), func(r *dense.Ring, j int) {
			above[j] = r.ZerosInCoset(stage.before, cosets[j].First, cosets[j].Unity, stage.order)
		})
		zeros = slices.Concat(above...)
	}
	return zeros, true
}
