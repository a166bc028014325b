package prime

import (
	"math/big"
	"math/bits"

	"example.com/ffroots/internal/base/scratch"
	"example.com/ffroots/internal/kernel/ntt"
)

// Both conversions of a wide element are a product with a matrix of words, whose
// sums fit in two words because one factor of each term has 51 bits.

// matrix holds rows in groups of four, and each group by columns.
type matrix []uint64

// newMatrix adds zero rows to fill the last group.
func newMatrix(rows [][]uint64) matrix {
	columns := len(rows[0])
	m := make(matrix, (len(rows)+3)&^3*columns)
	for i, row := range rows {
		for j, v := range row {
			m[i&^3*columns+4*j+i&3] = v
		}
	}
	return m
}

// mulMatrixGo sets z to m x, in two words for each row, the low one first.
func mulMatrixGo(z []uint64, m matrix, x []uint64) {
	for ; len(z) > 0; z, m = z[8:], m[4*len(x):] {
		sums := (*[8]uint64)(z)
		*sums = [8]uint64{}
		for j, v := range x {
			column := (*[4]uint64)(m[4*j : 4*j+4])
			sums[1], sums[0] = addProduct(sums[1], sums[0], column[0], v)
			sums[3], sums[2] = addProduct(sums[3], sums[2], column[1], v)
			sums[5], sums[4] = addProduct(sums[5], sums[4], column[2], v)
			sums[7], sums[6] = addProduct(sums[7], sums[6], column[3], v)
		}
	}
}

type wideConverter struct {
	k      *wide
	basis  *basis
	moduli [][2]uint64 // q_j and its inverse modulo 2^64
	powers matrix      // row j is 2^(64 i + 64) mod q_j, for each word i
	// Row i is word i of every weight, times 2^64/R: a product of two elements has
	// one R too many, and fromResidues divides by 2^64.
	weights matrix
}

func (k *wide) newScalarConverter(b *basis) converter {
	c := &wideConverter{k: k, basis: b}
	powers, weights := [][]uint64(nil), make([][]uint64, len(k.p))
	for _, prime := range b.primes {
		c.moduli = append(c.moduli, [2]uint64{prime.Q(), ntt.InverseWord(prime.Q())})
		powers = append(powers, appendPowers(nil, prime, 64, 64, len(k.p)))
	}
	for _, weight := range k.shiftedWeights(b.weights, 64) {
		for i, v := range k.residue(weight) {
			weights[i] = append(weights[i], v)
		}
	}
	c.powers, c.weights = newMatrix(powers), newMatrix(weights)
	return c
}

// appendPowers appends 2^(first + i step) mod q for each i < n.
func appendPowers(z []uint64, prime *ntt.Prime, first, step, n int) []uint64 {
	q := new(big.Int).SetUint64(prime.Q())
	power, factor := new(big.Int).Mod(powerOfTwo(first), q).Uint64(), new(big.Int).Mod(powerOfTwo(step), q).Uint64()
	for range n {
		z = append(z, power)
		power = prime.MulMod(power, factor)
	}
	return z
}

// shiftedWeights returns the weights of a basis times 2^shift/R, modulo p.
func (k *wide) shiftedWeights(plain []*big.Int, shift int) (weights []*big.Int) {
	invR := k.Index(k.unit)
	for _, weight := range plain {
		v := new(big.Int).Lsh(weight, uint(shift))
		weights = append(weights, v.Mod(v.Mul(v, invR), k.order))
	}
	return weights
}

func (c *wideConverter) toResidues(s []uint64, stride int, x []uint64, first, end int) {
	var buf [stackWords]uint64
	w, skipped := len(c.k.p), first&^3
	sums := scratch.Local(buf[:], 2*((end+3)&^3-skipped))
	for i := 0; len(x) > 0; x, i = x[w:], i+1 {
		c.k.mulMatrix(sums, c.powers[skipped*w:], x[:w])
		for j := first; j < end; j++ {
			q, sum := c.moduli[j][0], (*[2]uint64)(sums[2*(j-skipped):])
			cancel, _ := bits.Mul64(sum[0]*c.moduli[j][1], q)
			v := sum[1] - cancel + q // below (w+1) q, and q is nearly 2^50
			v -= v >> ntt.MaxBits * q
			s[j*stride+i] = min(v, v-2*q)
		}
	}
}

func (c *wideConverter) fromResidues(z, s []uint64, stride int) {
	var yBuf, sumsBuf, totalBuf [stackWords]uint64
	k, w := c.k, len(c.k.p)
	y, total := scratch.Local(yBuf[:], len(c.basis.weights)), scratch.Local(totalBuf[:], w+2)
	sums := scratch.Local(sumsBuf[:], 2*len(c.weights)/len(y))
	for i := 0; len(z) > 0; z, i = z[w:], i+1 {
		c.basis.gather(y, s[i:], stride)
		k.mulMatrix(sums, c.weights, y)
		var high, carry uint64
		for word := range w {
			total[word], carry = bits.Add64(sums[2*word], high, 0)
			high = sums[2*word+1] + carry
		}
		total[w], total[w+1] = bits.Add64(high, k.addMulRow(total[:w], k.p, total[0]*k.modulus.negInv), 0)
		k.reduceSmall(z, total[1:])
	}
}
