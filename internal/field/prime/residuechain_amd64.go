//go:build !purego

package prime

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"example.com/ffroots/internal/base/scratch"
)

// A power is one chain of products, with nothing to put in the other lanes. But the residues of a
// single element fill lanes too, and Montgomery's reduction can be taken on them, with no carries
// (Kawamura, Koike, Sano and Shimbo, "Cox-Rower architecture for fast parallel Montgomery
// multiplication").
//
// Take two bases of h moduli each, with the products A and B. An element x is held as the residues
// of an integer of size at most 2 h p that is x A modulo p. For a product s of two such integers:
//
//  1. Modulo each q_j of the first basis, let t_j = -s (p A/q_j)^-1. With t the sum of the
//     t_j A/q_j, the sum s + t p is a multiple of A.
//  2. Find r = (s + t p)/A in the second basis. That is a product of the t_j with a matrix.
//  3. Find r in the first basis from the second, as basis.go does, with another matrix.
//
// Residues in the second basis are kept scaled by the (B/q_i)^-1, as step 3 wants them. The t_j are
// barely above q_j/2, so with A > 16 h p the size of r is below h p. That leaves room to add an
// earlier r as a constant, and with B > 16 h p step 3 has room too.
//
// The matrices have 2 h^2 entries, about as many as a scalar product and its reduction have
// products of words. But a vector takes four in the time of one.

// chainLanes holds the constants of four moduli. The scale takes a product of residues to t_j in
// the first basis, and to the scaled s/A in the second.
type chainLanes struct{ q, reciprocal, scale [vectorLanes]float64 }

// residueChain is that arithmetic. A number is 2h doubles, the first basis first.
type residueChain struct {
	h     int // a multiple of vectorLanes
	lanes []chainLanes
	// The matrices of steps 2 and 3, by panels. The second has one more row, for -B.
	toSecond, toFirst []uint64
	anchor            float64
	// The product with entrance takes the plain residues of an element to a number.
	entrance, zero []uint64
	cutter         *residueCutter
	joiner         *joiner // for the second basis
}

// chainBases returns the bits of the moduli, and h, for a prime beyond the unrolled kernels.
// Fewer than 2^(52 - size) terms of size q^2/2 keep within the bounds of panel_asm.go and rowSums.
func chainBases(p *big.Int) (size, h int) {
	const maxSize = 47
	length := p.BitLen() + bits.Len(uint(p.BitLen()/2)) // of 16 h p, since a modulus has over 32 bits
	for size = maxSize; ; size-- {
		if h = roundUp4(moduliFor(length, size)); h+1 < 1<<(52-size) {
			return size, h
		}
	}
}

func (k *wide) newResidueChain() *residueChain {
	size, h := chainBases(k.order)
	moduli := coprimeModuli(size, 2*h)
	first, second := moduli[:h], moduli[h:]
	c := &residueChain{h: h, lanes: make([]chainLanes, 2*h/vectorLanes), zero: make([]uint64, 2*h)}
	c.anchor = anchorOf(gridFor(math.Ldexp(float64(h+1), 2*size-1)))

	a := big.NewInt(1)
	for _, q := range first {
		a.Mul(a, new(big.Int).SetUint64(q))
	}
	// The joiner takes x A to the element x R.
	inverseA := new(big.Int).ModInverse(a, k.order)
	scales, weights := remainderingConstants(k.order, second)
	for _, weight := range weights {
		weight.Mul(weight, inverseA).Lsh(weight, uint(64*len(k.p))).Mod(weight, k.order)
	}
	c.cutter, c.joiner = k.newResidueCutter(moduli, asDouble), k.newJoiner(second, weights, asDouble)

	c.tabulate(k.order, k.shiftedWeights([]*big.Int{a.Mul(a, a)}, 0)[0], moduli, scales)
	return c
}

// tabulate fills the constants of the lanes, given A^2/R mod p and the scales of the second basis.
func (c *residueChain) tabulate(prime, entrance *big.Int, moduli, scales []uint64) {
	h := c.h
	first, second := moduli[:h], moduli[h:]
	var toFirst, toSecond [][]uint64 // a column for each lane
	for i, q := range moduli {
		p, entry, cofactors := modWord(prime, q), modWord(entrance, q), cofactorsModulo(first, q)
		var scale uint64
		if i < h {
			scale = q - invMod(mulMod(p, cofactors[i], q), q)
			column := cofactorsModulo(second, q)
			column[h] = q - column[h]
			toFirst = append(toFirst, column)
		} else {
			sigma := scales[i-h]
			scale, entry = invMod(mulMod(cofactors[h], sigma, q), q), mulMod(entry, mulMod(sigma, sigma, q), q)
			factor := mulMod(mulMod(p, sigma, q), mulMod(scale, sigma, q), q) // p sigma/A
			for j, cofactor := range cofactors {
				cofactors[j] = mulMod(cofactor, factor, q)
			}
			toSecond = append(toSecond, cofactors[:h])
		}
		lanes, lane := &c.lanes[i/vectorLanes], i%vectorLanes
		lanes.q[lane], lanes.reciprocal[lane], lanes.scale[lane] = float64(q), 1/float64(q), balanced(scale, q)
		c.entrance = append(c.entrance, math.Float64bits(balanced(entry, q)))
	}
	c.toFirst, c.toSecond = inPanels(toFirst, first), inPanels(toSecond, second)
}

func modWord(n *big.Int, q uint64) uint64 {
	return new(big.Int).Mod(n, new(big.Int).SetUint64(q)).Uint64()
}

func invMod(x, q uint64) uint64 {
	return new(big.Int).ModInverse(new(big.Int).SetUint64(x), new(big.Int).SetUint64(q)).Uint64()
}

// cofactorsModulo returns the product of all the moduli but one, for each, and then that of all, modulo q.
func cofactorsModulo(moduli []uint64, q uint64) []uint64 {
	z := make([]uint64, len(moduli)+1)
	z[0] = 1
	for j, modulus := range moduli {
		z[j+1] = mulMod(z[j], modulus, q)
	}
	later := uint64(1)
	for j, modulus := range slices.Backward(moduli) {
		z[j], later = mulMod(z[j], later, q), mulMod(later, modulus, q)
	}
	return z
}

// chainVectors returns the size of the next panel, when so many lanes are left. The last ones
// are about equal, since a narrow panel is slow.
func chainVectors(lanes int) int {
	const maxLanes = 24 // that extendFMA takes
	panels := (lanes + maxLanes - 1) / maxLanes
	return (lanes/vectorLanes + panels - 1) / panels
}

// inPanels lays out a matrix, given its columns and their moduli.
func inPanels(columns [][]uint64, moduli []uint64) (table []uint64) {
	for len(columns) > 0 {
		lanes := chainVectors(len(columns)) * vectorLanes
		for row := range columns[0] {
			for i, column := range columns[:lanes] {
				table = append(table, math.Float64bits(balanced(column[row], moduli[i])))
			}
		}
		columns, moduli = columns[lanes:], moduli[lanes:]
	}
	return table
}

// extend adds the terms times a matrix to first, in one basis, and returns the sum of the z_i/q_i.
func (c *residueChain) extend(z, first, terms, table []uint64, lanes []chainLanes) (fraction float64) {
	for i := 0; i < c.h; {
		vectors := chainVectors(c.h - i)
		extendFMA(&z[i], &first[i], &terms[0], &table[i*len(terms)], len(terms), &lanes[i/vectorLanes], c.anchor, &fraction, vectors)
		i += vectors * vectorLanes
	}
	return fraction
}

// mulAdd sets z, which has room for one more word, to a b + d. The constant d is zero in the
// first basis, since step 3 finds it there. z may be a or b.
func (c *residueChain) mulAdd(z, a, b, d []uint64) {
	h := c.h
	z = z[:2*h+1]
	scaledProductsFMA(&z[0], &a[0], &b[0], &d[0], c.lanes)
	fraction := c.extend(z[h:], z[h:], z[:h], c.toSecond, c.lanes[h/vectorLanes:])
	z[2*h] = math.Float64bits(math.RoundToEven(fraction))
	c.extend(z, c.zero, z[h:], c.toFirst, c.lanes)
}

// numberWords is the size of a number with its spare word, in whole vectors.
func (c *residueChain) numberWords() int { return 2*c.h + vectorLanes }

// enter returns the number for the element x, in scratch.
func (c *residueChain) enter(space *scratch.Stack, x []uint64) []uint64 {
	z := space.Zeros(c.numberWords())
	defer space.Release(space.Mark())
	elements, rows := space.Zeros(vectorLanes*c.cutter.width), space.Temp(vectorLanes*2*c.h)
	copy(elements, x[:c.cutter.width])
	c.cutter.cut(rows, vectorLanes, elements, 0, 2*c.h, space.Temp(c.cutter.panelWords()))
	for i := range 2 * c.h {
		z[i] = rows[i*vectorLanes]
	}
	c.mulAdd(z, z, c.entrance, c.zero)
	return z
}

// subtrahend returns the constant of mulAdd that takes off a number from enter, in scratch.
func (c *residueChain) subtrahend(space *scratch.Stack, number []uint64) []uint64 {
	d := space.Zeros(2 * c.h)
	for i := c.h; i < len(d); i++ {
		d[i] = math.Float64bits(-math.Float64frombits(number[i]))
	}
	return d
}

// leave sets z to the elements for up to vectorLanes numbers.
func (c *residueChain) leave(space *scratch.Stack, z []uint64, numbers ...[]uint64) {
	elements, rows := space.Temp(vectorLanes*c.joiner.width), space.Zeros(vectorLanes*c.h)
	for lane, number := range numbers {
		for i, y := range number[c.h : 2*c.h] {
			rows[i*vectorLanes+lane] = y
		}
	}
	c.joiner.join(elements, rows, vectorLanes, space.Temp(c.joiner.panelWords()))
	copy(z[:len(numbers)*c.joiner.width], elements)
}
