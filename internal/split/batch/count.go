package batch

import (
	"math"
	"slices"

	"example.com/ffroots/internal/dense"
)

// The Frobenius map a -> a^q is linear on F_q[x]/(f), and its trace is the number of
// distinct roots of f, modulo p. For on the field that an irreducible factor of degree e
// gives, the map permutes a normal basis in a cycle, so its trace there is 0 unless
// e = 1. And on the nilpotents that a repeated factor adds, it is nilpotent.
//
// In the basis 1, x, x^2, ... the trace is the sum over i of the coefficient of x^i in
// x^(q i) mod f. So for p > deg f, counting takes no gcd. With baby steps and giant steps
// it takes about 2 sqrt(deg f) of those powers in full. Each of the others is a product of two
// of them, and its one coefficient costs a quarter of the whole.
//
// For example, over F_5 let f = (x - 1)(x^2 + 2). Then x^0 = 1, x^5 = 4x^2 + 4x + 3 and
// x^10 = x^2. The trace is 1 + 4 + 1 = 1, and f has one root.

// Count sets counts[i] to the number of distinct roots of polynomial i, or to -1
// if it is zero. There are degree+1 columns of len(counts) elements.
func (s *Solver) Count(counts []int, columns []uint64) {
	n := len(counts)
	record := func(i int, part []uint64) { counts[i] = s.r.Degree(part) }
	if s.counter == nil {
		s.LinearParts(n, columns, record)
		return
	}
	defer s.r.Release(s.r.Mark())
	traces := s.r.Temp(s.quotient.Lanes() * s.r.W)
	deficient := s.inLanes(n, columns, func(first, size int) {
		s.counter.computeTraces(traces)
		s.counter.toIntegers(counts[first:][:size], traces)
	})
	for _, i := range deficient {
		s.visitAlone(n, columns, i, record)
	}
}

// counter computes the trace of the Frobenius map in each lane of a quotient.
type counter struct {
	q        *Quotient
	trace    address
	addUp    program  // sets the trace, given x^q as the residue
	integers []uint64 // the elements 0, 1, ..., d

	wordIsInteger bool // as in a prime field of one word
}

// newCounter adds its blocks to q, which is not yet loaded.
func newCounter(r *dense.Ring, q *Quotient) *counter {
	c := &counter{
		q:             q,
		trace:         q.reserve(1),
		integers:      append(r.Make(1), r.Integers(q.d)...),
		wordIsInteger: r.W == 1 && r.K.Degree() == 1,
	}
	c.writeTrace(&c.addUp)
	return c
}

// writeTrace writes the steps that add up the coefficient of x^i in h^i, for the residue h.
func (c *counter) writeTrace(p *program) {
	q := c.q
	stride := int(math.Ceil(math.Sqrt(float64(q.d))))
	// h^i is h^u h^(i-u), where u is the last baby step or giant step before i.
	before := func(i int) (u int) {
		if i <= stride {
			return i - 1
		}
		return (i - 1) / stride * stride
	}
	powers, diagonal := make([]address, q.d), q.reserve(1)
	powers[1] = q.a
	q.set(p, c.trace, times(q.one, q.one), times(q.a.at(1), q.one))
	for i := 2; i < q.d; i++ {
		product := q.product(powers[before(i)], powers[i-before(i)])
		coefficient := diagonal
		if isFactor := i+1 < q.d && before(i+1) == i; isFactor {
			powers[i] = q.reserve(q.d)
			q.writeReduction(p, powers[i], product)
			coefficient = powers[i].at(i)
		} else {
			q.writeHigh(p, product)
			q.set(p, diagonal, q.reduced(product, i)...)
		}
		q.set(p, c.trace, times(c.trace, q.one), times(coefficient, q.one))
	}
}

// computeTraces writes the trace in each lane to z. The residue must be x^q.
func (c *counter) computeTraces(z []uint64) {
	q := c.q
	q.run(c.addUp)
	q.lanes.Unpack(z, q.blocks(c.trace, 1))
}

// toIntegers sets each count to the integer from 0 to d that its trace is.
func (c *counter) toIntegers(counts []int, traces []uint64) {
	if c.wordIsInteger {
		for i := range counts {
			counts[i] = int(traces[i])
		}
		return
	}
	w := c.q.k.Width()
	for i := range counts {
		trace := traces[i*w:][:w]
		count := 0
		for !slices.Equal(trace, c.integers[count*w:][:w]) {
			count++
		}
		counts[i] = count
	}
}
