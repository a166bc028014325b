//go:build !purego

package prime

import (
	"math/big"

	"example.com/ffroots/internal/kernel/ntt"
)

func accelerateWord(k *word) representation {
	if k.features.Has(ifmaNeeds) && k.p > 2 {
		k.self = newWordIFMA(k)
	}
	return k.self
}

func accelerateWide(k *wide) representation {
	switch {
	case k.hasIFMA():
		k.self = newWideIFMA(k)
	case k.hasResidues() && len(k.p) > maxUnrolled:
		k.self = &wideChained{wideFMA: wideFMA{wide: k}}
	case k.hasResidues():
		k.self = &wideFMA{wide: k}
	}
	return k.self
}

// IFMA multiplies limbs of 52 bits. The kernels hold a product of up to maxLimbs in registers.
const maxLimbs = maxIFMABits / limbBits

// limbModulus is a prime as the IFMA kernels read it.
type limbModulus struct {
	count  int
	limbs  [maxLimbs]uint64
	negInv uint64 // -1/p mod 2^52
	// For a prime of one word: itself, and the square of Montgomery's radix modulo it.
	word, radixSquared uint64
}

func newLimbModulus(p *big.Int, count int) limbModulus {
	m := limbModulus{count: count}
	copy(m.limbs[:], limbsOf(p, count))
	m.negInv = -ntt.InverseWord(m.limbs[0])
	return m
}

func limbsOf(n *big.Int, count int) (limbs []uint64) {
	mask := new(big.Int).SetUint64(1<<limbBits - 1)
	for i := range count {
		limb := new(big.Int).Rsh(n, uint(i*limbBits))
		limbs = append(limbs, limb.And(limb, mask).Uint64())
	}
	return limbs
}

// weightTable lays a basis out for the kernels: for each weight, the reciprocal
// of its prime and then its limbs. The kernels divide the weights by 2^104.
func weightTable(b *basis, weights []*big.Int, limbs int) (table []uint64) {
	for j, weight := range weights {
		var recip uint64
		if j < len(b.recips) {
			recip = b.recips[j] >> (64 - limbBits)
		}
		table = append(append(table, recip), limbsOf(weight, limbs)...)
	}
	return table
}
