package split

import (
	"math/big"

	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/field/group"
)

// The short path solves one factor of low degree by plain recursion, in scratch. It is
// character.go with nothing to plan: a field has one chain, in the units, and the classes
// of a step come from gcds, which at this size cost less than power sums.
//
// Let the radices be l_0, l_1, ... with the product d, let w be a root of unity of order d,
// and h = x^((p-1)/d). Step i looks at the power of h that has the order D = l_0 ... l_i. Where
// the step before found the value w^e, this one has l_i values to tell apart: the l_i-th
// roots of w^e, which are w^((e + t d)/l_i) for t < l_i.
//
// For example, over F_13 the radices are 2, 2, 3 and w = 2. The roots 7, 8, 11 all have
// x^6 = -1 = w^6. So x^3 is w^3 = 8 or w^9 = 5 at each, and the gcd with x^3 - 8 shows that
// it is 5 at all. Then x is w^3, w^7 or w^11, which are 8, 11 and 7.

const (
	// maxShortRadix bounds the radices. A step takes a gcd for each class but the last, and
	// saves about log2 of its radix in exponentiations. The value is an empirical choice.
	maxShortRadix = 7
	// maxShortClasses bounds d. It leaves few of the roots of a short factor in one class.
	maxShortClasses = 1 << maxShortSteps
	maxShortSteps   = 8
)

// shortChain is the chain of a field for the short path.
type shortChain struct {
	radices  []int
	powers   []*big.Int // the same, as exponents
	classes  int        // d
	cofactor *big.Int   // (p - 1)/d
	unity    []uint64   // the w^e, for e < d
}

func (s *search) newShortChain() *shortChain {
	c := &shortChain{classes: 1}
	var primes []*big.Int
	for _, l := range s.facts.units.primes {
		if l > maxShortRadix || c.classes*l > maxShortClasses {
			break
		}
		if c.classes%l != 0 {
			primes = append(primes, big.NewInt(int64(l)))
		}
		c.radices = append(c.radices, l)
		c.powers = append(c.powers, big.NewInt(int64(l)))
		c.classes *= l
	}
	d := big.NewInt(int64(c.classes))
	c.cofactor = new(big.Int).Quo(s.facts.units.order, d)
	c.unity = s.Make(c.classes)
	field.Powers(s.K, c.unity, group.RootOfUnity(s.Ctx, s.facts.k, d, primes))
	return c
}

// characters is those of the steps of a short chain, modulo some multiple of a factor.
type characters [maxShortSteps][]uint64

// solveShort records all roots of a short factor, which has none at zero.
//
// Shifts that split nothing are a loop, so the depth of the recursion is bounded by the degree.
func (s *search) solveShort(g factor) {
	defer s.Release(s.Mark())
	var moved []uint64
	for !s.solveAtShift(g) {
		if moved == nil {
			moved = s.Temp(len(g.f))
		}
		mark := s.Mark()
		g = s.atNextShiftIn(s.Temp(len(g.f)), g)
		g.f = moved[:copy(moved, g.f)]
		s.Release(mark)
	}
}

// solveAtShift is solveShort, but returns false and records nothing if all roots of g are in one
// class and no formula applies.
func (s *search) solveAtShift(g factor) bool {
	if s.Degree(g.f) < 2 {
		s.add(g)
		return true
	}
	defer s.Release(s.Mark())
	c := s.facts.shortChain.Get(s.newShortChain)
	m := s.ShortModulus(g.f)
	var chars characters
	h := m.PowerOfX(c.cofactor)
	if isConstant := field.IsZero(h.Coeffs()[s.W:]); isConstant && g.splits {
		return s.Degree(g.f) <= maxClosed && s.solveClosed(g)
	}
	for i := len(c.radices) - 1; i >= 0; i-- {
		chars[i] = h.Coeffs()
		if i > 0 || !g.splits {
			h = m.Pow(h, c.powers[i])
		}
	}
	if !g.splits { // h is x^(p-1), which is 1 at the roots in the field and at no others
		if s.goal == allIfSplit && !field.IsOne(s.K, s.Trim(h.Coeffs())) {
			return true
		}
		g.f = s.factorWhere(g.f, h.Coeffs(), s.K.One())
		g.splits = true
	}
	s.takeShortStep(g, c, &chars, 0, 0)
	return true
}

// takeShortStep records all roots of g, at which the character of the step before is w^e.
func (s *search) takeShortStep(g factor, c *shortChain, chars *characters, step, e int) {
	if s.Degree(g.f) < 2 {
		s.add(g)
		return
	}
	defer s.Release(s.Mark())
	// A quadratic that has one word an element is solved sooner by its formula than by a step.
	if step == len(c.radices) || s.W == 1 && s.Degree(g.f) == 2 {
		s.solveShortSpent(g)
		return
	}
	_, character := s.DivModInPlace(s.Copy(chars[step]), g.f)
	l, rest := c.radices[step], s.Copy(g.f)
	for t := 0; len(rest) > s.W; t++ {
		value := (e + t*c.classes) / l
		if t == l-1 || len(rest) == 2*s.W {
			g.f, rest = rest, nil
		} else if g.f = s.factorWhere(rest, character, s.Coeff(c.unity, value)); len(g.f) > s.W {
			rest, _ = s.DivModInPlace(rest, g.f)
		}
		s.takeShortStep(g, c, chars, step+1, value)
	}
}

// solveShortSpent is solveShort for a factor that has no more to gain from its shift.
func (s *search) solveShortSpent(g factor) {
	if s.keepsSpentOpen {
		s.addSpent(g)
		return
	}
	if s.Degree(g.f) <= maxClosed && s.solveClosed(g) {
		return
	}
	s.solveShort(s.atNextShiftIn(s.Temp(len(g.f)), g))
}

// factorWhere returns gcd(f, a - value), in scratch. The vector a may end in zeros.
func (s *search) factorWhere(f, a, value []uint64) []uint64 {
	difference := s.Zeros(max(len(a), s.W))
	copy(difference, a)
	s.K.Sub(difference[:s.W], difference, value)
	return s.GCDInPlace(s.Copy(f), s.Trim(difference))
}
