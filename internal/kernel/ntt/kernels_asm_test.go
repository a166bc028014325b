//go:build (amd64 || arm64) && !purego

package ntt

import (
	"math"
	"math/rand/v2"
	"testing"

	"example.com/ffroots/internal/kernel/cpu"
)

// Values seldom come near the limit of a double, so a missing reduction would change few
// products. It does show in the sizes that the generator promises, in units of 2^50.
func TestDoublesKeepTheirBounds(t *testing.T) {
	features := cpu.Best() &^ cpu.IFMA
	if !features.HasFusedVectors() {
		t.Skip("no transforms in floating point")
	}
	p, random, both := Primes(1, features)[0], rand.New(rand.NewPCG(9, 10)), Halves{0, 2}
	for n := MinBlock; n <= 1<<15; n *= 2 {
		plan, s := p.NewPlan(ShapeFor(n), 1), make([]uint64, n)
		check := func(stage string, bound float64) {
			for _, word := range s {
				if size := math.Abs(math.Float64frombits(word)) / (1 << MaxBits); size > bound {
					t.Fatalf("%d points: %s has a value of %.2f, above %.2f", n, stage, size, bound)
				}
			}
		}
		for i := range s {
			s[i] = random.Uint64N(2) * (2*p.q - 1)
		}
		plan.BeginForward(s, n)
		plan.EndForward(s, both)
		check("the spectrum", 2.75)
		plan.Mul(s, s, s, s, s, both)
		check("a sum of products", 1.5)
		plan.BeginInverse(s, both)
		check("the way back", 2)
	}
}
