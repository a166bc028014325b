//go:build !purego

package prime

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/kernel/cpu"
)

// roughPower returns a number of so many bits that is prime to the moduli, as its prime factors
// are larger than they are. It takes less time to find than a prime.
func roughPower(bits int) *big.Int {
	n, factor := big.NewInt(1), middlingPrime(64)
	for n.BitLen() < bits-128 {
		n.Mul(n, factor)
	}
	factor.Quo(powerOfTwo(bits), n)
	for !factor.ProbablyPrime(0) {
		factor.Sub(factor, big.NewInt(1))
	}
	return n.Mul(n, factor)
}

// The sizes lie on both sides of each size of moduli, and of the most that 16 moduli have room for.
func TestChainAgainstScalarPowers(t *testing.T) {
	skipWithoutPanels(t)
	random := rand.New(rand.NewPCG(1, 2))
	for _, bits := range []int{577, 742, 743, 752, 1024, 1305, 1306, 2048, 2748, 2749, 4096, 5567, 5568, maxResidueBits} {
		k := &wideChained{wideFMA: wideFMA{wide: newWide(roughPower(bits), cpu.Best())}}
		for _, x := range [][]uint64{someElements(k.wide, random, 1), someElements(k.wide, nil, -1), k.one, field.Make(k, 1)} {
			e, got, want := wordsInt([]uint64{random.Uint64() | 1<<63}), field.Make(k, 2), field.Make(k, 2)
			k.Pow(got, x, e)
			if k.wide.Pow(want, x, e); !slices.Equal(got, want) {
				t.Errorf("%d bits: wrong power of %x", bits, x)
			}
			k.Lucas(got, x, e)
			if k.wide.Lucas(want, x, e); !slices.Equal(got, want) {
				t.Errorf("%d bits: wrong Lucas sequence of %x", bits, x)
			}
		}
	}
}
