package elliptic

// The algorithm of Schoof, Elkies and Atkin. Each prime l gives a congruence for t, at the cost of
// x^q modulo a polynomial of degree l + 1. Primes are taken in turn, for as long as one costs less than it
// is likely to save of the search that ends the work. In a small field or characteristic that may be none.
//
// The goroutines take a prime each, and so how many are used can vary from run to run. But all
// congruences are true, and the search finds the one trace whichever it is given.

import (
	"math/big"
	"sync"

	"example.com/ffroots/internal/base/limits"
	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/split"
)

// sea is the state of one count.
type sea struct {
	curve  Curve
	prices prices
	report func(part float64)

	mu    sync.Mutex
	known []congruence
	taken int     // how many primes have been begun
	next  int     // the prime after those
	hoped float64 // the bits that are expected of those that have not ended
	spent float64 // the cost of all that has ended
	err   error
}

// sea returns the trace of a simplified curve whose j is neither 0 nor 1728, for q > mestreBound.
func (c Curve) sea(job job, prices prices) (*big.Int, error) {
	r := job.ring(c)
	s := &sea{curve: c, prices: prices, report: job.report, next: firstLevel}
	if prices.firstCongruencesPay() {
		s.known = c.firstCongruences(r)
	}
	for table := []modularPolynomial(nil); s.err == nil && s.wantsMore(); {
		plan := s.plan()
		last, cost := prices.tableFor(plan), prices.table(plan.last)
		r.OverPrimeField(func(base *dense.Ring) {
			table = extendTable(base, table, last, func(part float64) { s.show(part*cost, (1-part)*cost+plan.cost) })
		})
		s.spent += cost
		path := newPath(r, c, table[len(table)-1].l)
		if r.Team == nil || plan.cost < sharedCost {
			s.work(r, path, table)
		} else {
			r.Team.For(r.Team.Size(), func(_, _ int) { s.work(r.Fork(), path, table) })
		}
	}
	if s.err != nil {
		return nil, s.err
	}
	chosen, left := worthwhile(s.known, prices.intervalBits())
	if left > limits.TraceCandidateBits {
		return nil, ErrOutOfReach
	}
	cost := prices.search(left)
	all := newCandidates(chosen, hasseBound(c.field().Order()))
	return c.search(r, all, func(part float64) { s.show(part*cost, (1-part)*cost) })
}

// show reports the progress, given the cost of work that is done but not in s.spent, and of what is to come.
func (s *sea) show(done, toCome float64) { s.report((s.spent + done) / (s.spent + done + toCome)) }

// plan returns the work that is likely to follow the primes that have been begun.
func (s *sea) plan() plan {
	_, left := worthwhile(s.known, s.prices.intervalBits())
	return s.prices.plan(left-s.hoped, s.next)
}

func (s *sea) wantsMore() bool { return s.plan().last >= s.next }

// work takes primes until there are enough, or the table is at its end.
func (s *sea) work(r *dense.Ring, path *path, table []modularPolynomial) {
	for {
		phi, bitCost, ok := s.begin(table)
		if !ok {
			return
		}
		c, err := s.congruence(r, path.follow(r, phi), bitCost)
		s.end(phi.l, c, err)
	}
}

// begin takes the next prime, if there is to be one. It also returns what a bit of t is worth.
func (s *sea) begin(table []modularPolynomial) (phi modularPolynomial, bitCost float64, ok bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	plan := s.plan()
	if s.err != nil || s.taken == len(table) || plan.last < s.next {
		return phi, 0, false
	}
	s.show(0, plan.cost)
	phi = table[s.taken]
	s.taken, s.next, s.hoped = s.taken+1, nextPrime(phi.l), s.hoped+expectedBits(phi.l)
	return phi, s.prices.prime(plan.last) / expectedBits(plan.last), true
}

func (s *sea) end(l int, c congruence, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.hoped, s.spent = s.hoped-expectedBits(l), s.spent+s.prices.prime(l)
	if err != nil {
		s.err = err
	} else if len(c.residues) > 0 {
		s.known = append(s.known, c)
	}
}

// congruence returns what one prime says of t. It has no residues if the prime is of no use,
// which takes a repeated root.
func (s *sea) congruence(r *dense.Ring, phi *movingPolynomial, bitCost float64) (congruence, error) {
	l, mod := phi.l, r.NewModulus(phi.start)
	frobenius := mod.QthPowerOfX()
	roots := r.GCD(phi.start, r.Sub(frobenius, r.X()))
	if r.Degree(roots) == 0 {
		lengths := newCycleLengths(residue(s.curve.field().Order(), l), l)
		limit := lengths.limit(l, func(limit int) float64 { return s.prices.cycleLength(l, limit) / bitCost })
		return atkin(r, mod, frobenius, lengths, limit), nil
	}
	kernel := phi.kernel(r, split.AutoOne(r, roots))
	if kernel == nil {
		return congruence{}, nil
	}
	return s.curve.elkies(r, l, kernel, s.prices.sign(l) < bitCost)
}
