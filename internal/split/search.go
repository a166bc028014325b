package split

import (
	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
)

// A search over a prime field keeps a list of open factors. Each method takes one or
// more of them, and hands back roots (found) and smaller factors (add, addSpent).

// factor is a divisor of the input, with what is known about it.
type factor struct {
	// f is monic. For each of its roots a, a - u is a root of the input, where u is the
	// shift with this number.
	f     []uint64
	shift uint64
	// owner says which input, if there are several.
	owner int
	// splits says that f is known to have distinct roots, all in the field and none zero.
	splits bool
	// hasManyRoots says that an attempt at few roots has been given up.
	hasManyRoots bool
	// unitsOnly bars the norm-one torus from the next chain; see torusFailed.
	unitsOnly bool
	// chain is the steps that are left at this shift, or nil if none has been taken.
	chain *chain
}

// search is one goroutine's state: the roots it has found and the factors it has left.
type search struct {
	*dense.Ring
	facts  *facts
	shifts *shifts
	goal   goal // for oneRoot, only the smallest class of a split is kept
	open   []factor
	roots  []uint64

	keepsSpentOpen bool // the short path adds its classes to open, and does not go on with them

	keepsOwners bool
	owners      []int // of the roots, if keepsOwners
}

func newSearch(r *dense.Ring, facts *facts) search {
	s := search{Ring: r, facts: facts}
	if facts != nil {
		s.shifts = facts.scattered
	}
	return s
}

// found records a vector of roots of g, as the roots of the input that they stand for.
func (s *search) found(g factor, roots []uint64) {
	from := len(s.roots)
	s.roots = append(s.roots, roots...)
	if s.keepsOwners {
		for range s.Len(roots) {
			s.owners = append(s.owners, g.owner)
		}
	}
	if g.shift == 0 || len(roots) == 0 {
		return
	}
	defer s.Release(s.Mark())
	shifts := s.Temp(len(roots))
	s.Fill(shifts, s.offset(g))
	s.K.Sub(s.roots[from:], s.roots[from:], shifts)
}

// add takes a factor that has more to gain from its shift. It keeps g.f, unless the
// degree is below 2.
func (s *search) add(g factor) {
	switch n := s.Degree(g.f); {
	case n == 1:
		s.solveLinear(g)
	case n > 1:
		s.open = append(s.open, g)
	}
}

// addSpent takes a factor that has no more to gain from its shift. It does not keep g.f.
func (s *search) addSpent(g factor) {
	if s.Degree(g.f) > 1 {
		g = s.atNextShift(g)
	}
	s.add(g)
}

// withoutZero records the root 0, if g has it, and divides it out. No character has a
// value there.
func (s *search) withoutZero(g factor) factor {
	constant := g.f[:s.W]
	if !field.IsZero(constant) {
		return g
	}
	s.found(g, constant)
	for field.IsZero(g.f[:s.W]) {
		g.f = g.f[s.W:]
	}
	return g
}

// copyElement copies one element of w words. It spares the call of copy for one word.
func copyElement(z, x []uint64, w int) {
	if w == 1 {
		z[0] = x[0]
	} else {
		copy(z[:w], x)
	}
}
