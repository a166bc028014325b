package split

import (
	"slices"

	"example.com/ffroots/internal/dense"
)

// Auto returns the distinct roots of f != 0.
func Auto(r *dense.Ring, f []uint64) []uint64 { return auto(r, f, allRoots) }

// AutoSplit is Auto if f has deg f distinct roots. Otherwise it returns fewer than that, and
// may stop as soon as it knows.
func AutoSplit(r *dense.Ring, f []uint64) []uint64 { return auto(r, f, allIfSplit) }

// auto serves the goals that want more than one root.
func auto(r *dense.Ring, f []uint64, goal goal) []uint64 {
	var space SmallestRoots
	if found, solved := Smallest(r.Ctx, r.K, f, &space); solved {
		roots := make([]uint64, len(found))
		for i, root := range found {
			roots[i] = root.Value
		}
		return roots
	}
	if isAffineInput(r, f) {
		return appendAffineRoots(r.Make(r.Degree(f))[:0], r, r.Monic(f))
	}
	roots, rest := bySweep(r, f, goal)
	if rest == nil {
		return roots
	}
	return bySplitting(r, rest, goal)
}

// bySplitting is Auto without a sweep.
func bySplitting(r *dense.Ring, f []uint64, goal goal) []uint64 {
	f = r.Monic(f)
	switch {
	case r.K.Degree() > 1:
		return byTraces(r, f, goal)
	case !r.CharacteristicAbove(2):
		return rootsInF2(f)
	}
	s := newSearch(r, factsOf(r.K))
	s.goal = goal
	if r.IsShort(f) { // one allocation for all roots
		s.roots = make([]uint64, 0, len(f)-r.W)
	}
	s.solve(s.withoutZero(factor{f: f}))
	return s.roots
}

// AutoOne returns a root of f != 0, or nil if there is none. It is the same root on
// every processor.
func AutoOne(r *dense.Ring, f []uint64) []uint64 {
	f = r.Monic(f)
	switch {
	case r.K.Degree() > 1:
		return least(r, byTraces(r, f, oneRoot))
	case !r.CharacteristicAbove(2):
		return least(r, rootsInF2(f))
	}
	s := newSearch(r, factsOf(r.K))
	s.solveForOne(s.withoutZero(factor{f: f}))
	return least(r, s.roots)
}

// goal says how many roots are wanted.
type goal int

const (
	allRoots goal = iota
	oneRoot
	allIfSplit // all roots if they are as many as the degree, and otherwise any number
)

// isLost reports whether a search may give up, having cut f down to a divisor with the same roots.
func (g goal) isLost(f, divisor []uint64) bool { return g == allIfSplit && len(divisor) < len(f) }

// isMet reports whether a search may stop early, having found these roots.
func (g goal) isMet(roots []uint64) bool { return g == oneRoot && len(roots) > 0 }

// solve records all roots of g, which has none at zero and is at the shift 0.
func (s *search) solve(g factor) {
	n := s.Degree(g.f)
	if n <= maxClosed && s.solveClosed(g) {
		return
	}
	if !g.splits && s.goal == allRoots {
		roots, verdict := s.fewRoots(g.f)
		if verdict == areFew {
			s.found(g, roots)
			return
		}
		g.hasManyRoots = verdict == areMany
	}
	defer s.Release(s.Mark())
	if s.skipsShiftZero(g.f) {
		g = s.atNextShiftIn(s.Temp(len(g.f)), g)
	}
	if s.IsShort(g.f) && !s.isWorthSteps(g.f) {
		s.solveShort(g)
	} else {
		s.roots = s.solvedInSteps(g)
	}
}

// solvedInSteps returns the roots of s with those of g, found by way of open factors. Tasks
// share the search, which must therefore be on the heap; as a copy, it spares the others that.
func (s search) solvedInSteps(g factor) []uint64 {
	if !s.IsShort(g.f) {
		g = s.graeffeRounds(g)
	}
	s.add(g)
	s.finish()
	return s.roots
}

// solveForOne records at least one root of g, which has none at zero, if there is any.
//
// It follows the smallest class down to a short factor, and then records all the roots
// of that. Only this last part uses the lanes, which differ among processors, so the
// set of roots that it records does not depend on them.
func (s *search) solveForOne(g factor) {
	s.goal, s.shifts = oneRoot, s.facts.counting
	g = s.graeffeRounds(g)
	for idle := 0; len(s.roots) == 0 && s.Degree(g.f) > s.shortDegree(); {
		before := g
		s.splitByCharacter(g)
		if len(s.open) == 0 {
			return
		}
		g, s.open = s.open[0], nil
		if len(g.f) < len(before.f) {
			idle = 0
		} else if g.chain == nil {
			idle++
			g = s.pastIdleShifts(g, idle)
		}
	}
	if len(s.roots) > 0 {
		return
	}
	roots, rest := bySweep(s.Ring, g.f, allRoots)
	if rest != nil {
		last := newSearch(s.Ring, s.facts)
		last.solve(factor{f: rest, splits: g.splits})
		roots = last.roots
	}
	s.found(g, roots)
}

// least returns the element of least index in a vector, or nil if it is empty.
func least(r *dense.Ring, x []uint64) []uint64 {
	var z []uint64
	for a := range slices.Chunk(x, r.W) {
		if z == nil || r.K.Cmp(a, z) < 0 {
			z = a
		}
	}
	return z
}

// rootsInF2 tries both elements of F_2.
func rootsInF2(f []uint64) (roots []uint64) {
	if f[0] == 0 {
		roots = append(roots, 0)
	}
	var atOne uint64
	for _, c := range f {
		atOne ^= c
	}
	if atOne == 0 {
		roots = append(roots, 1)
	}
	return roots
}
