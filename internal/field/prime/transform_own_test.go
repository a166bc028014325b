package prime

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/field/fieldtest"
	"example.com/ffroots/internal/kernel/cpu"
	"example.com/ffroots/internal/kernel/ntt"
)

const koalaBear = 1<<31 - 1<<24 + 1

func wordField(p uint64, features cpu.Features) field.Field {
	return New(new(big.Int).SetUint64(p), features)
}

// The roots of 641, 1279 and 2^31 - 511 end within the lengths of the suite.
func TestConformanceWithOwnRoots(t *testing.T) {
	var primes []*big.Int
	for _, p := range []uint64{641, 1<<31 - 511, koalaBear, 1279, 1<<19 - 1, 1<<31 - 1, 3<<30 + 1, 29<<57 + 1, ntt.Goldilocks} {
		primes = append(primes, new(big.Int).SetUint64(p))
	}
	forEachPrime(t, primes, fieldtest.RunOnTiers)
}

func TestLongSpectraOfOwnRootsAreSmall(t *testing.T) {
	for _, tier := range cpu.Tiers() {
		for p, words := range map[uint64]int{ntt.Goldilocks: longOwn, koalaBear: longOwn / 2, 1<<31 - 1: longOwn / 2} {
			if tier.Has(ifmaNeeds) && p != ntt.Goldilocks {
				continue // whole words are faster there
			}
			if size := wordField(p, tier).Transform(t.Context(), longOwn, nil).Size(); size > words+ntt.MinBlock {
				t.Errorf("p = %d, on %v: a spectrum of %d points takes %d words", p, tier, longOwn, size)
			}
		}
	}
}

// Each kind of transform ends somewhere, and the next may round lengths in another way.
func TestTransformsKeepTheirLengthsWhereKindsMeet(t *testing.T) {
	for _, p := range []uint64{251, 1279, 8191, 12289, 65521, 65537, 1<<19 - 1, 1000003, 1<<24 - 3, koalaBear, 1<<31 - 1, 1<<41 - 21, ntt.Goldilocks} {
		for _, tier := range cpu.Tiers() {
			k := wordField(p, tier)
			for n := 1; n < 4*longOwn; n = int(ntt.ShapeFor(n)) + 1 {
				first := k.Transform(t.Context(), n, nil)
				again := k.Transform(t.Context(), first.Len(), nil)
				if first.Len() < n || again.Size() != first.Size() || !slices.Equal(again.Blocks(), first.Blocks()) {
					t.Fatalf("p = %d, on %v: %d coefficients get the blocks %v in %d words, and then %v in %d",
						p, tier, n, first.Blocks(), first.Size(), again.Blocks(), again.Size())
				}
			}
		}
	}
}

// BenchmarkOwnRoots times a product with a known spectrum, for primes with roots of unity
// and for some of their size without.
func BenchmarkOwnRoots(b *testing.B) {
	for _, p := range []uint64{12289, 12281, 65537, 65521, 1000003, koalaBear, 1<<31 - 1, 1<<31 - 19, 3<<30 + 1, 29<<57 + 1, ntt.Goldilocks, 1<<64 - 59} {
		for _, n := range []int{128, 1 << 10, 1 << 12, 1 << 16, 1 << 20} {
			b.Run(fmt.Sprint(p, "/", n), func(b *testing.B) {
				k := wordField(p, cpu.Best())
				t, x, z := k.Transform(b.Context(), n, nil), field.Make(k, n/2), field.Make(k, n)
				field.Random(k, x, rand.NewPCG(1, 2))
				s, spectrum := make([]uint64, t.Size()), make([]uint64, t.Size())
				t.Forward(spectrum, x)
				t.Product(z, s, x, spectrum, 0)
				for b.Loop() {
					t.Product(z, s, x, spectrum, 0)
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(n), "ns/point")
			})
		}
	}
}
