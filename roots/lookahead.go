package roots

// A gcd is a chain of short steps that a team cannot share, and at moderate degrees the gcds are a
// fifth of a distinct-degree factorisation. So while one member takes gcds, another goes ahead: it
// makes a table of powers, or takes giant steps. Those are residues modulo a multiple of what the
// gcds leave of f, so they are right whatever is found, and the classes are the same without them.

import "example.com/ffroots/internal/dense"

const (
	// minLookaheadWords is the least size of f whose gcd is worth a task.
	minLookaheadWords = 256
	// Above maxLookaheadDegree a table takes so much longer than a gcd that it is better shared.
	maxLookaheadDegree = 1000
	// giantsAhead is about how many giant steps take as long as a gcd.
	giantsAhead = 2
	// A table for the baby steps is dropped if f has lost more than 1/staleShare of its length.
	staleShare = 8
)

// lookahead is what was computed beside gcds and is not yet used.
type lookahead struct {
	babyTable *dense.Composer // for x^q
	giants    [][]uint64      // the steps after the last
}

// withGCD gives the gcd of f and g to use, side by side with the task. That is left out if it is
// nil, or if g is zero and so ends the search. Neither function may change f.
func (v *sieve) withGCD(g []uint64, task func(s search), use func(s search, gcd []uint64)) {
	if task == nil || len(g) == 0 {
		use(v.search, v.GCD(v.f, g))
		return
	}
	v.each(2, 2*len(v.f), func(s search, i int) {
		if i == 0 {
			task(s)
		} else {
			use(s, s.GCD(v.f, g))
		}
	})
}

// looksAhead reports whether it pays to prepare for so many powers with the exponent q^k beside a gcd.
func (v *sieve) looksAhead(k, uses int) bool {
	fits := len(v.f) >= minLookaheadWords && v.Degree(v.f) <= maxLookaheadDegree
	return v.Team != nil && fits && !v.stopsEarly && v.roomFor(2) && v.composes(v.mod, k, uses)
}

// babyTableTask returns the task for the gcd that finds the roots, or nil.
func (v *sieve) babyTableTask() func(s search) {
	uses := v.babyCount() - 1
	if !v.looksAhead(1, uses) {
		return nil
	}
	return func(s search) { v.ahead.babyTable = v.mod.On(s.Ring).NewComposer(v.xq, uses) }
}

// preparedBabyStep returns the q-th power modulo mod if that task has prepared it and it still
// suits f, and otherwise nil.
func (v *sieve) preparedBabyStep() frobenius {
	table, length := v.ahead.babyTable, len(v.mod.Poly())
	v.ahead.babyTable = nil
	if table == nil || length-len(v.f) > length/staleShare {
		return nil
	}
	return table.On(v.Ring).Compose
}

// giantTask returns the task for the gcd of a batch of intervals, or nil.
func (v *sieve) giantTask() func(s search) {
	switch {
	case !v.looksAhead(len(v.baby), v.stepsLeft()):
		return nil
	case v.leapLen == 0:
		return v.prepareLeap
	case v.leapTable == nil || len(v.ahead.giants) > 0:
		return nil
	}
	return func(s search) {
		for g := v.giant; len(v.ahead.giants) < giantsAhead; {
			g = v.leapFrom(s, g)
			v.ahead.giants = append(v.ahead.giants, g)
		}
	}
}
