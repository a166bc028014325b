package batch

import (
	"context"
	"math/big"

	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
)

// Long division by f is a chain of d steps, each of which waits for the one before.
// With a table of x^d, ..., x^(2d-1) modulo f there is no chain: a coefficient of a
// product modulo f is the coefficient of the plain product, plus the dot product of
// the upper half of the plain product with a row of the table. That is one step of a
// program.
//
// For example, over F_7 with f = x^2 + x + 3, the table has x^2 = 6x + 4 and
// x^3 = 5x + 3. So x^6 = (5x + 3)^2 = 4x^2 + 2x + 2 = 4 (6x + 4) + 2x + 2 = 5x + 4.

// MaxDegree is the highest degree d that a program can hold: a coefficient of a
// product modulo f is a sum of up to d terms of the plain product and d of the table.
const MaxDegree = field.MaxTerms / 2

// doublingDegree is the least degree at which a squaring first computes 2a. The
// cross terms a_i a_j + a_j a_i then become one, which saves d (d-1)/2 products and
// costs d - 1 steps of one product each. So it pays from d > 2c, where c is the cost
// of such a step in products. The value is an empirical choice, and amounts to c = 3.
const doublingDegree = 7

// Quotient is the ring F_q[x]/(f) in each lane, for monic moduli f of one degree d,
// from 2 to MaxDegree. It holds one residue, a.
type Quotient struct {
	machine
	d int

	one, two, minusOne address // constants
	tail               address // d blocks: x^d mod f, which is x^d - f
	table              address // d^2 blocks; see entry
	a                  address // d blocks
	high               address // d blocks: the coefficients of a plain product, from x^d on
	doubled            address // d blocks: 2a

	tabulate program    // makes the tail and the table, from f in the place of the tail
	square   [2]program // square[bit] replaces a by a^2 x^bit
}

// newQuotient writes the programs for moduli of degree d.
func newQuotient(k field.Field, d int) *Quotient {
	q := &Quotient{machine: machine{k: k, lanes: field.LanesOf(k)}, d: d}
	minusOne := field.Make(k, 1)
	k.Neg(minusOne, k.One())
	q.one = q.constants(k.One())
	q.two = q.constants(field.Uint64(k, 2))
	q.minusOne = q.constants(minusOne)
	q.table = q.reserve(d * d)
	q.tail = q.reserve(d)
	q.a = q.reserve(d)
	q.high = q.reserve(d)
	q.doubled = q.reserve(d)

	q.writeTabulate(&q.tabulate)
	for bit := range q.square {
		q.writeSquare(&q.square[bit], bit)
	}
	return q
}

// entry returns the address of the coefficient of x^i in x^(d+j) mod f. The entries
// for one i lie together, by falling j, so that a dot product with them is a terms.
func (q *Quotient) entry(j, i int) address { return q.table.at(i*q.d + q.d - 1 - j) }

// writeTabulate writes the steps that fill the table. Each power is the one before
// it moved up a place, with the tail in the place of x^d.
func (q *Quotient) writeTabulate(p *program) {
	for i := range q.d {
		q.set(p, q.tail.at(i), times(q.tail.at(i), q.minusOne))
		q.set(p, q.entry(0, i), times(q.tail.at(i), q.one))
	}
	for j := 1; j < q.d; j++ {
		overflow := q.entry(j-1, q.d-1)
		for i := q.d - 1; i > 0; i-- {
			movedUp := times(q.entry(j-1, i-1), q.one)
			q.set(p, q.entry(j, i), movedUp, times(overflow, q.tail.at(i)))
		}
		q.set(p, q.entry(j, 0), times(overflow, q.tail))
	}
}

// writeSquare writes the steps that replace a by a^2 x^bit.
func (q *Quotient) writeSquare(p *program, bit int) {
	if q.d >= doublingDegree {
		// The top coefficient is never the lower one of a cross term.
		for i := range q.d - 1 {
			q.set(p, q.doubled.at(i), times(q.a.at(i), q.two))
		}
	}
	coefficient := func(degree int) []terms { return q.squareCoefficient(degree - bit) }
	q.writeReduction(p, q.a, plainProduct{2*q.d - 2 + bit, coefficient})
}

// squareCoefficient returns the coefficient of the given degree in the plain a^2.
func (q *Quotient) squareCoefficient(degree int) []terms {
	all := convolution(q.a, q.a, q.d, degree)
	if q.d < doublingDegree {
		return []terms{all}
	}
	cross := convolution(q.a, q.doubled, q.d, degree)
	cross.n /= 2
	if all.n%2 == 0 {
		return []terms{cross}
	}
	middle := q.a.at(degree / 2)
	return []terms{cross, times(middle, middle)}
}

// plainProduct is a product before its reduction modulo f.
type plainProduct struct {
	degree      int
	coefficient func(degree int) []terms
}

// product returns the plain product of two residues.
func (q *Quotient) product(x, y address) plainProduct {
	return plainProduct{2*q.d - 2, func(degree int) []terms { return []terms{convolution(x, y, q.d, degree)} }}
}

// writeReduction writes the steps that set the residue z to c modulo f. Coefficient i reads
// the factors only up to x^i, so going down from the top, z can be one of them.
func (q *Quotient) writeReduction(p *program, z address, c plainProduct) {
	q.writeHigh(p, c)
	for i := q.d - 1; i >= 0; i-- {
		q.set(p, z.at(i), q.reduced(c, i)...)
	}
}

// writeHigh writes the steps that compute the coefficients of c from x^d on.
func (q *Quotient) writeHigh(p *program, c plainProduct) {
	for j := 0; j <= c.degree-q.d; j++ {
		q.set(p, q.high.at(j), c.coefficient(q.d+j)...)
	}
}

// reduced returns the coefficient of x^i in c modulo f, after the steps of writeHigh.
func (q *Quotient) reduced(c plainProduct, i int) []terms {
	last := c.degree - q.d
	return append(c.coefficient(i), terms{down: q.high.at(last), up: q.entry(last, i), n: last + 1})
}

// Lanes returns the number of polynomials that go through at once.
func (q *Quotient) Lanes() int { return q.lanes.Count() }

// SetModuli takes the moduli, as their d columns below the leading ones.
func (q *Quotient) SetModuli(columns []uint64) {
	q.lanes.Pack(q.blocks(q.tail, q.d), columns)
	q.run(q.tabulate)
}

// SetPowerOfX sets a to x^e, with a squaring for each bit of e.
func (q *Quotient) SetPowerOfX(ctx context.Context, e *big.Int) {
	start, bitsLeft := dense.LeadingBits(e, 2*q.d)
	if start < q.d {
		clear(q.blocks(q.a, q.d))
		copy(q.blocks(q.a.at(start), 1), q.blocks(q.one, 1))
	} else {
		for i := range q.d {
			copy(q.blocks(q.a.at(i), 1), q.blocks(q.entry(start-q.d, i), 1))
		}
	}

	squaring, hasKernel := q.lanes.(field.SquaringLanes)
	hasKernel = hasKernel && q.d <= squaring.MaxSquareDegree()
	a, table := q.blocks(q.a, q.d), q.blocks(q.table, q.d*q.d)
	isLong := q.k.Width() > 1 // in a field of one word, e has at most 64 bits
	for i := bitsLeft - 1; i >= 0; i-- {
		if isLong {
			par.Poll(ctx)
		}
		if hasKernel {
			squaring.Square(a, table, q.d, int(e.Bit(i)))
		} else {
			q.run(q.square[e.Bit(i)])
		}
	}
}

// Residues writes the d columns of a to z.
func (q *Quotient) Residues(z []uint64) { q.lanes.Unpack(z, q.blocks(q.a, q.d)) }
