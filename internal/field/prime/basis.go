package prime

import (
	"math"
	"math/big"
	"math/bits"

	"example.com/ffroots/internal/kernel/cpu"
	"example.com/ffroots/internal/kernel/ntt"
)

// A product over F_p is taken over the integers, modulo primes q_j whose product
// M is more than twice any coefficient v. With y_j = v (M/q_j)^-1 mod q_j,
//
//	v = sum of y_j M/q_j - c M,   where c is the integer nearest to the sum of y_j/q_j.
//
// So v mod p is a dot product of (y_1, ..., y_n, c) with constants modulo p, and
// v itself is never formed. The factor (M/q_j)^-1 rides on the pointwise products.

// fractionBits is the precision of the sum of the y_j/q_j, in fixed point.
const fractionBits = 38

// basis is a set of primes for Chinese remaindering.
type basis struct {
	primes  []*ntt.Prime
	moduli  []uint64   // the q_j
	scales  []uint64   // (M/q_j)^-1 mod q_j
	recips  []uint64   // floor(2^(64 + fractionBits) / q_j)
	weights []*big.Int // M/q_j mod p, and then -M mod p
}

// converter takes vectors to their residues and back. The residues modulo
// prime j start at s[j stride], and are below 2 q_j. Whole vectors of 8 residues
// may be read and written, so s is that much longer than needed.
type converter interface {
	toResidues(s []uint64, stride int, x []uint64, first, end int) // for the primes in that range
	fromResidues(z, s []uint64, stride int)
}

// basisSize returns how many primes a sum of two products in this shape needs.
func basisSize(p *big.Int, shape ntt.Shape) int {
	const bitsPerPrime = ntt.MaxBits - 0.02 // true of the first 800
	size := float64(p.BitLen())
	if p.IsUint64() {
		size = math.Log2(float64(p.Uint64()))
	}
	need := 2*size + math.Log2(2*shape.Growth()) + 1
	return int(math.Ceil(need / bitsPerPrime))
}

func newBasis(p *big.Int, size int, features cpu.Features) *basis {
	b := &basis{primes: ntt.Primes(size, features)}
	for _, prime := range b.primes {
		recip, _ := bits.Div64(1<<fractionBits, 0, prime.Q())
		b.moduli, b.recips = append(b.moduli, prime.Q()), append(b.recips, recip)
	}
	b.scales, b.weights = remainderingConstants(p, b.moduli)
	return b
}

// remainderingConstants returns the scales and the weights of a basis, for coprime moduli.
func remainderingConstants(p *big.Int, moduli []uint64) (scales []uint64, weights []*big.Int) {
	product, q, scale := big.NewInt(1), new(big.Int), new(big.Int)
	for _, modulus := range moduli {
		product.Mul(product, q.SetUint64(modulus))
	}
	for _, modulus := range moduli {
		cofactor := new(big.Int).Quo(product, q.SetUint64(modulus))
		scales = append(scales, scale.ModInverse(scale.Mod(cofactor, q), q).Uint64())
		weights = append(weights, cofactor.Mod(cofactor, p))
	}
	return scales, append(weights, product.Mod(product.Neg(product), p))
}

// gather sets y to (y_1, ..., y_n, c), for the residues at the start of s.
func (b *basis) gather(y, s []uint64, stride int) {
	sum := uint64(1) << (fractionBits - 1)
	for j, recip := range b.recips {
		y[j] = s[j*stride]
		fraction, _ := bits.Mul64(y[j], recip)
		sum += fraction
	}
	y[len(b.recips)] = sum >> fractionBits
}
