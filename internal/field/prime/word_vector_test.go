package prime

import (
	"math/bits"
	"slices"
	"testing"

	"example.com/ffroots/internal/kernel/cpu"
	"example.com/ffroots/internal/kernel/ntt"
)

// Kernels that work on halves of words have carries that random operands meet once in 2^32 times.
func TestVectorsWithExtremeHalves(t *testing.T) {
	halves := []uint64{0, 1, 2, 1 << 16, 1<<31 - 1, 1 << 31, 1<<32 - 2, 1<<32 - 1}
	plus := func(a, b, c uint64) (hi, lo uint64) { // a + b c
		hi, lo = bits.Mul64(b, c)
		lo, carry := bits.Add64(lo, a, 0)
		return hi + carry, lo
	}
	for _, p := range []uint64{1<<31 - 1, 1<<50 - 27, 1<<63 + 29, ntt.Goldilocks, 1<<64 - 59} {
		var x []uint64
		for _, high := range halves {
			for _, low := range halves {
				x = append(x, (high<<32|low)%p, p-1-(high<<32|low)%p)
			}
		}
		for _, tier := range cpu.Tiers() {
			k := wordField(p, tier)
			for _, c := range x {
				y := slices.Repeat([]uint64{c}, len(x))
				check := func(name string, run func(z, x, y []uint64), want func(v uint64) (hi, lo uint64)) {
					z := slices.Clone(x)
					run(z, x, y)
					for i, v := range x {
						if hi, lo := want(v); z[i] != bits.Rem64(hi, lo, p) {
							t.Fatalf("p = %d, on %v: %s of %d and %d is %d", p, tier, name, v, c, z[i])
						}
					}
				}
				check("Add", k.Add, func(v uint64) (_, _ uint64) { return plus(v, c, 1) })
				check("Sub", k.Sub, func(v uint64) (_, _ uint64) { return plus(v, c, p-1) })
				check("Mul", k.Mul, func(v uint64) (_, _ uint64) { return bits.Mul64(v, c) })
				check("Scale", k.Scale, func(v uint64) (_, _ uint64) { return bits.Mul64(v, c) })
				check("AddMul", k.AddMul, func(v uint64) (_, _ uint64) { return plus(v, v, c) })
			}
		}
	}
}
