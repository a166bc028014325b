package split

import (
	"math/big"

	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
)

// The quadratic character costs an exponentiation, about log p modular products, and
// tells only two classes apart. The same exponentiation can tell many.
//
// Let z map the roots of f into a cyclic group of order N (cyclic.go). For d dividing N,
// h = z^(N/d) is a character of order d. Its classes are separated in steps, one for each
// factor of d = l_0 l_1 ...; we call these factors radices, and the steps a chain.
// The first step sorts the roots by h^(d/l_0), which has l_0 values (classes.go). On each
// of its classes h, times a constant, has the order d/l_0, and the chain goes on with that.
//
// For example, over F_13 take z = h = x and d = 12 = 4 * 3. The first step sorts by x^3.
// One class is the roots 7, 8, 11, where x^3 = 5. There 2x has the values 1, 3, 9, which
// are the cube roots of unity, and the second step sorts by them.

// chain is the steps that are left of one exponentiation.
type chain struct {
	group       *cyclicGroup
	startDegree int // of the factor that the exponentiation was done for
	radices     []int
	// powers[i] times scales[i] is a character of the order radices[0] ... radices[i].
	// The powers are not yet reduced modulo the factor that holds them, so that the
	// classes of a step can share them. If scales is nil, all are 1.
	powers []function
	scales [][]uint64
}

// splitByCharacter takes one step for g, and adds the classes to the search.
func (s *search) splitByCharacter(g factor) {
	defer s.Release(s.Mark())
	var m *dense.Modulus
	if g.chain != nil {
		m = s.TempModulus(g.f)
	} else if g, m = s.startChain(g); s.Degree(g.f) < 2 {
		s.add(g)
		return
	}
	c := g.chain
	characters := s.charactersModulo(m, c)
	scales := c.laterScales(s.Ring)
	for class, f := range s.classFactors(m, c.group, characters[0], c.radices[0]) {
		if f == nil {
			continue
		}
		part := g
		part.f = f
		if len(c.radices) > 1 && s.Degree(f) > s.shortDegree() {
			part.chain = c.next(characters, scales, class)
			s.add(part)
		} else {
			part.unitsOnly = s.torusFailed(part)
			s.addSpent(part)
		}
	}
}

// startChain plans a chain for g and does its exponentiation. It returns the
// part of g that splits, with the chain, and the modulus of that part, in scratch.
func (s *search) startChain(g factor) (factor, *dense.Modulus) {
	group, radices := s.chooseChain(g)
	startDegree := s.Degree(g.f)
	// AutoOne must take the chain of the whole polynomial, but may do so modulo the part that splits.
	if !g.splits && s.goal == oneRoot {
		if roots, verdict := s.fewRoots(g.f); verdict == areFew {
			g.f, g.splits = s.FromRoots(roots), true
		}
	}
	mark := s.Mark()
	m := s.TempModulus(g.f)
	powers := make([]function, len(radices))
	last := len(radices) - 1
	cofactor := new(big.Int).Quo(group.order, product(radices))
	powers[last] = group.raise(s.Ring, m, cofactor)
	for i := last; i > 0; i-- {
		powers[i-1] = group.power(s.Ring, m, powers[i], radices[i])
	}
	s.Settle(g.f)
	g.chain = &chain{group: group, startDegree: startDegree, radices: radices, powers: powers}
	if g.splits {
		return g, m
	}

	// The group is the units, so one more small power gives x^(p-1). That is 1 at the
	// roots in the field, and at no others.
	fermat := group.power(s.Ring, m, powers[0], radices[0])[0]
	if !field.IsOne(s.K, fermat) {
		if s.goal == allIfSplit {
			return factor{f: s.One()}, nil
		}
		s.Release(mark)
		s.Settle(g.f)
		g.f = s.GCD(g.f, s.Sub(fermat, s.One()))
		m = s.TempModulus(g.f)
	}
	g.splits = true
	return g, m
}

// charactersModulo returns the powers of c, reduced modulo m and scaled.
func (s *search) charactersModulo(m *dense.Modulus, c *chain) []function {
	characters := make([]function, len(c.powers))
	for i, power := range c.powers {
		reduced := make(function, len(power))
		for j, coordinate := range power {
			reduced[j] = m.Reduce(coordinate)
		}
		if c.scales != nil {
			reduced = c.group.scale(s.Ring, reduced, c.scales[i])
		}
		characters[i] = reduced
	}
	return characters
}

// laterScales returns, for each character of c after the first, a vector with its scale
// on each class of the first step.
//
// Write w_n for the root of unity of order n, and l for the first radix. If h has the
// order n, then h^(n/l) = w_l^j on class j. So h/w_n^j has the order n/l there.
func (c *chain) laterScales(r *dense.Ring) (scales [][]uint64) {
	l := c.radices[0]
	order := l
	for _, radix := range c.radices[1:] {
		order *= radix
		scales = append(scales, c.group.inversePowers(r.Ctx, order, l))
	}
	return scales
}

// next returns the chain for one class of the first step, given the results of
// charactersModulo and laterScales.
func (c *chain) next(characters []function, scales [][]uint64, class int) *chain {
	rest := &chain{group: c.group, startDegree: c.startDegree, radices: c.radices[1:], powers: characters[1:]}
	if class == 0 {
		return rest
	}
	for _, byClass := range scales {
		size := len(byClass) / c.radices[0]
		rest.scales = append(rest.scales, byClass[class*size:][:size])
	}
	return rest
}

// torusFailed reports whether g, at the end of its chain, must take its next chain in
// the units.
//
// Shoup's bound is about the quadratic character, which every chain in the units
// includes and none in the torus does. So a factor may spend a shift on the torus only
// O(log n) times. If a chain there leaves more than three quarters of the roots in one
// factor, that factor keeps to the units until a chain does better. Any fraction below 1
// would serve; random roots seldom reach this one. For example, if 100 roots end in
// classes of 80 and 20, the 80 go to the units, and the 20 may use the torus again.
func (s *search) torusFailed(g factor) bool {
	onTrial := g.unitsOnly || g.chain.group != s.facts.units
	return onTrial && 4*s.Degree(g.f) > 3*g.chain.startDegree
}
