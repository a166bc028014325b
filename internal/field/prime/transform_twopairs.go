package prime

// A prime of about 17 to 22 bits needs two primes of 50 bits for all but short products, although
// 62 bits would hold their coefficients. Two primes of 31 bits, whose residues go in pairs, take
// two thirds of that time and half of the memory. Three such are no faster than two of 50 bits.

import (
	"math/bits"
	"sync"

	"example.com/ffroots/internal/kernel/cpu"
	"example.com/ffroots/internal/kernel/ntt"
)

// The primes are within 2% of 2^31. So Chinese remaindering (basis.go) may round the sum of the
// y/2^31 in the place of the y/q, which it misses by less than 1/40, if v is less than 0.47 M.
const (
	pairPrime0, pairPrime1 = 1<<31 - 1<<24 + 1, 1<<31 - 1<<25 + 1
	maxInTwoPairs          = 0.47 * pairPrime0 * pairPrime1
)

// pairPrimes returns them with the kernels of this processor. All fields share their tables.
var pairPrimes = sync.OnceValue(func() [2]*ntt.Prime {
	return [2]*ntt.Prime{ntt.NewPairPrime(pairPrime0, cpu.Best()), ntt.NewPairPrime(pairPrime1, cpu.Best())}
})

// takesTwoPairs reports whether the two primes can hold a sum of two products in this shape, and
// are the fastest way to.
func (k *common) takesTwoPairs(shape ntt.Shape) bool {
	if k.order.BitLen() > ntt.MaxPairBits || k.order.Bit(0) == 0 || !k.features.HasVectors() || k.features.Has(ifmaNeeds) {
		return false
	}
	p := float64(k.order.Uint64())
	size, _ := k.fewestPrimes(shape)
	return size > 1 && shape%minHalfWordLen == 0 && 2*shape.Growth()*p*p < maxInTwoPairs && pairPrimes()[0].Supports(shape/2)
}

// twoPairs is the packing for these primes. The kernels read it.
type twoPairs struct {
	stride    int
	weights   [3]uint64 // q1, q0 and -q0 q1, each times 2^32 and modulo p
	p, negInv uint64
}

func (k *common) newTwoPairs(shape ntt.Shape) *packed {
	p, words := k.order.Uint64(), newWordPlan(shape/2)
	words.stride += 8
	t := &twoPairs{stride: words.stride, p: p, negInv: -ntt.InverseWord(p)}
	for j, weight := range []uint64{pairPrime1, pairPrime0, p - pairPrime0*pairPrime1%p} {
		t.weights[j] = bits.Rem64(weight>>32, weight<<32, p)
	}
	for j, prime := range pairPrimes() {
		other := pairPrimes()[1-j].Q() % prime.Q()
		words.primes = append(words.primes, prime.NewPlan(shape/2, prime.InvMod(other)))
	}
	return &packed{words, words, t}
}

func (t *twoPairs) pack(s, x []uint64) []uint64 {
	row := pairPrimes()[0].Pack(s, x)
	copy(s[t.stride:], row)
	return row
}

func (t *twoPairs) unpack(z, s []uint64, from int) {
	s = s[:t.stride+(from+len(z)+1)/2]
	bulk := t.unpackInLanes(z, s, from)
	t.unpackGo(z[bulk:], s, from+bulk)
}

// unpackGo reduces in Montgomery's way. The sum is below 2^32 p, so the result is below 2p.
func (t *twoPairs) unpackGo(z, s []uint64, from int) {
	for i := range z {
		at, shift := (from+i)/2, (from+i)%2*32
		y0, y1 := uint64(uint32(s[at]>>shift)), uint64(uint32(s[at+t.stride]>>shift))
		sum := y0*t.weights[0] + y1*t.weights[1] + (y0+y1+1<<30)>>31*t.weights[2]
		sum = (sum + uint64(uint32(sum*t.negInv))*t.p) >> 32
		z[i] = min(sum, sum-t.p)
	}
}
