package split

import (
	"math/big"
	"slices"

	"example.com/ffroots/internal/base/progress"
	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
)

// This is the reduction to the prime field of Berlekamp, "Factoring polynomials
// over large finite fields". For a multiplier b in F_q, q = p^k, the polynomial
//
//	T = Tr(b x) = the sum over i < k of b^(p^i) x^(p^i)
//
// takes values in F_p. We call T modulo f a trace. As b runs through a basis, the values
// determine the argument. So k traces tell the roots of f apart, and the values of one
// trace are told apart by gcd(f, (T + u)^((p-1)/2) - 1) for the shifts u = 0, 1, ...
//
// This serves every extension field. The x^(p^i) cost no more than the x^q that any method
// needs, and then the exponent of each split is that of p and not that of q. One run
// through the x^(p^i) gives several traces (tracebatch.go), and factors inherit them as
// remainders.
//
// For example, in F_9 = F_3(i) with i^2 = -1, Tr(x) = x + x^3. At the roots 1, i, 1 + i it
// has the values 2, 0, 2, which splits off i. Tr(i x) has the values 0, 1, 1, which parts
// the other two.

// piece is a monic factor over an extension field that splits, with its traces.
type piece struct {
	f              []uint64
	traces         [][]uint64 // modulo f; the first is in use
	shift          uint64     // the next u for the first trace
	nextMultiplier element    // the b that follows those of the traces
}

// byTraces returns the distinct roots of the monic f over an extension field or, for the
// goal oneRoot, at most one of them. Which one is a released answer, so that goal takes no
// shortcut that would reach another.
func byTraces(r *dense.Ring, f []uint64, goal goal) []uint64 {
	roots, solved := closedForm(r, f, goal)
	switch {
	case solved:
	case goal != oneRoot && fitsInMatrices(r, f):
		roots = byMatrices(r, f, goal)
	default:
		if whole, hasRoots := splitPart(r, f, goal); hasRoots {
			roots = whole.solve(r, goal)
		}
	}
	if goal.isMet(roots) {
		return roots[:r.W]
	}
	return roots
}

// hasClosedForm reports whether closedForm is sure to solve f.
func hasClosedForm(r *dense.Ring, f []uint64, goal goal) bool {
	if r.Degree(f) != 2 {
		return r.Degree(f) < 2
	}
	return goal != oneRoot && r.CharacteristicAbove(2) || hasArtinSchreier(r)
}

// closedForm returns the distinct roots of the monic f, if a formula solves it.
func closedForm(r *dense.Ring, f []uint64, goal goal) (roots []uint64, solved bool) {
	switch n := r.Degree(f); {
	case n == 0:
		return nil, true
	case n == 1:
		roots = r.Make(1)
		r.K.Neg(roots, f)
		return roots, true
	case n == 2 && hasArtinSchreier(r):
		return binaryQuadratic(r, r.Coeff(f, 1), r.Coeff(f, 0)), true
	case n > maxClosed || goal == oneRoot || !r.CharacteristicAbove(2):
		return nil, false
	}
	defer r.Release(r.Mark())
	c := newClosedSolver(r, field.Remember(r.K, func() *formulas { return newFormulas(r.K) }))
	if !c.solve(f) {
		return nil, false
	}
	return append(roots, c.roots...), true
}

// maxKeptWords bounds the conjugates that are kept until it is known whether f needs traces.
// Most polynomials have so few roots that they do not. It is a choice: half a megabyte.
const maxKeptWords = 1 << 16

// splitPart returns the piece for gcd(f, x^q - x), unless that is 1 or the goal is lost.
func splitPart(r *dense.Ring, f []uint64, goal goal) (p piece, hasRoots bool) {
	k := r.K.Degree()
	task := progress.Begin(r.Ctx, progress.Power, int64(k+1))
	defer task.End()
	conjugates := conjugatesModulo(r, f).countedIn(task)
	var kept conjugateSource
	if len(f) <= maxKeptWords/k {
		kept = conjugates.keep(k)
	} else {
		p = withTraces(r, f, firstMultiplier(r.K), conjugates)
	}
	difference := r.Sub(conjugates(), r.X())
	if goal == allIfSplit && len(difference) > 0 {
		return piece{}, false
	}
	g := r.GCD(f, difference)
	if hasClosedForm(r, g, goal) {
		return piece{f: g}, r.Degree(g) > 0
	}
	if kept != nil {
		p = withTraces(r, f, firstMultiplier(r.K), kept)
	}
	if len(g) < len(f) {
		p = p.divisor(r, g, goal)
	}
	return p, true
}

// solve returns the roots of p, or enough for the goal. It splits level by level, and
// the pieces of a level are tasks.
func (p piece) solve(r *dense.Ring, goal goal) (roots []uint64) {
	task := progress.Begin(r.Ctx, progress.Splitting, splitWork(r, p))
	defer task.End()
	open := []piece{p}
	for len(open) > 0 && !goal.isMet(roots) {
		wordsLeft := len(p.f) - len(roots)
		level, waiting := nextLevel(open, wordsLeft)
		found := make([][]uint64, len(level))
		parts := make([][]piece, len(level))
		r.Each(len(level), wordsLeft, func(r *dense.Ring, i int) {
			found[i], parts[i] = level[i].split(r, goal)
			task.Add(splitWork(r, level[i]) - splitWork(r, parts[i]...))
		})
		roots = append(roots, slices.Concat(found...)...)
		open = append(slices.Concat(parts...), waiting...)
	}
	return roots
}

// nextLevel returns the pieces that are split next, and the others. They have so many words of roots.
// A piece with over three fifths of those goes alone: as one task among others it would keep a team
// waiting, and alone it has the team for its own steps.
func nextLevel(open []piece, words int) (level, waiting []piece) {
	for i, p := range open {
		if len(p.f) > words/5*3 {
			return open[i : i+1], slices.Concat(open[:i], open[i+1:])
		}
	}
	return open, nil
}

// splitWork returns the steps of progress that these pieces have before them.
func splitWork(r *dense.Ring, pieces ...piece) (steps int64) {
	for _, p := range pieces {
		steps += progress.SplitWork(r.Degree(p.f))
	}
	return steps
}

// split tries traces and shifts until one makes progress. It returns some roots of p and
// the pieces that hold the others or, for the goal oneRoot, roots or one piece.
func (p piece) split(r *dense.Ring, goal goal) (roots []uint64, parts []piece) {
	if roots, solved := closedForm(r, p.f, goal); solved {
		return roots, nil
	}
	for {
		p = p.withUsefulTrace(r)
		if p.shift == 0 && projectionPays(r, p.f) {
			roots, parts = p.splitByProjection(r, goal)
			if roots != nil {
				return roots, parts
			}
		}
		g := r.GCD(p.f, r.Sub(p.character(r), r.One()))
		p.shift++
		if isProperFactor(r, g, p.f) {
			return nil, p.divide(r, g, goal)
		}
	}
}

// withUsefulTrace returns p with a first trace that is not constant on its roots.
func (p piece) withUsefulTrace(r *dense.Ring) piece {
	for {
		r.Poll()
		if len(p.traces) == 0 {
			p = withTraces(r, p.f, p.nextMultiplier, conjugatesModulo(r, p.f))
		}
		if r.Degree(p.traces[0]) > 0 {
			return p
		}
		p = p.atNextTrace()
	}
}

// atNextTrace returns p without its first trace.
func (p piece) atNextTrace() piece {
	p.traces = p.traces[1:]
	p.shift = 0
	return p
}

// character returns (T + u)^((p-1)/2) modulo the piece. For p = 3 that is T + u. It serves
// for p = 2 as well, where it has only two values as it is.
func (p piece) character(r *dense.Ring) []uint64 {
	u := r.Trim(field.Uint64(r.K, p.shift))
	shifted := r.Add(p.traces[0], u)
	if !r.CharacteristicAbove(3) {
		return shifted
	}
	exponent := new(big.Int).Rsh(r.K.Characteristic(), 1)
	return r.NewModulus(p.f).Pow(shifted, exponent)
}

// divide returns the pieces for the proper factor g and its cofactor, the smaller first.
// For the goal oneRoot it returns that one alone.
func (p piece) divide(r *dense.Ring, g []uint64, goal goal) []piece {
	smaller, larger := g, r.Div(p.f, g)
	if len(larger) < len(smaller) {
		smaller, larger = larger, smaller
	}
	if goal == oneRoot {
		return []piece{p.divisor(r, smaller, goal)}
	}
	return []piece{p.divisor(r, smaller, goal), p.divisor(r, larger, goal)}
}

// divisor returns the piece for a monic divisor g of degree at least 1.
func (p piece) divisor(r *dense.Ring, g []uint64, goal goal) piece {
	if hasClosedForm(r, g, goal) {
		return piece{f: g}
	}
	// The splits so far have crowded the values of the first trace into a part of F_p.
	// A projection wants them distinct, so it starts from a fresh trace.
	projectionBegins := p.shift > 0 && projectionPays(r, g) && !projectionPays(r, p.f)
	if projectionBegins {
		p = p.atNextTrace()
	}
	p.f = g
	p.traces = r.RemAll(p.traces, g)
	return p
}
