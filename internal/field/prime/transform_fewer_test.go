package prime

import (
	"math/big"
	"slices"
	"testing"

	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/field/fieldtest"
	"example.com/ffroots/internal/kernel/cpu"
	"example.com/ffroots/internal/kernel/ntt"
)

// The residues beside p/2 are the largest once centred, and p - 1 is otherwise. A run of them
// that fills the transform wraps around with the most growth. The primes are the largest for their lengths,
// or nearly.
func TestSmallPrimesAtTheLimitsOfTheirBases(t *testing.T) {
	for _, c := range []struct {
		p         uint64
		n, length int
		twoPairs  bool
		words     int // for each coefficient
	}{
		{65521, 20000, 20480, false, 1},
		{65521, 14000, 16384, false, 1}, // three blocks would need two primes
		{65521, 40000, 40960, false, 1},
		{1048573, 512, 512, false, 1},
		{1048573, 5000, 5120, true, 1},
		{32150737, 1024, 1024, true, 1},
		{11502583, 1280, 1280, true, 1},
		{1<<25 - 39, 1024, 1024, false, 2}, // just too large for two pairs
	} {
		for _, tier := range cpu.Tiers() {
			k := wordField(c.p, tier)
			tr, words := k.Transform(t.Context(), c.n, nil), c.words*c.length+ntt.MinBlock
			_, isPacked := tr.(*packed)
			if tier.HasVectors() && !tier.Has(ifmaNeeds) && (tr.Len() != c.length || tr.Size() > words || isPacked != c.twoPairs) {
				t.Errorf("p = %d: %d coefficients take %d points and %d words of a %T", c.p, c.n, tr.Len(), tr.Size(), tr)
			}
			for _, runs := range [][2]uint64{{c.p / 2, c.p / 2}, {c.p / 2, c.p/2 + 1}, {c.p - 1, c.p - 1}} {
				n := tr.Len()
				a, b, got := make([]uint64, tr.Size()), make([]uint64, tr.Size()), make([]uint64, n)
				tr.Forward(a, slices.Repeat(runs[:1], n-1))
				tr.Forward(b, slices.Repeat(runs[1:], n))
				tr.MulAdd(a, a, b, a, b)
				tr.Inverse(got[1:], a, 1)
				want := make([]uint64, 2*n)
				for i := range 2*n - 2 {
					want[i] = 2 * runs[0] * runs[1] % c.p * uint64(min(i+1, n-1, 2*n-2-i)) % c.p
				}
				if !slices.Equal(got[1:], wrapped(k.Word(), want, tr.Blocks())[1:]) {
					t.Errorf("p = %d, on %v: runs of %d in %d points", c.p, tier, runs, n)
				}
			}
		}
	}
}

func TestConformanceWithTwoPairs(t *testing.T) {
	forEachPrime(t, []*big.Int{big.NewInt(4194301)}, fieldtest.RunOnTiers)
}

// wrapped reduces f modulo the product of the x^s + 1, by long division, and destroys it.
func wrapped(k field.Word, f []uint64, blocks []int) []uint64 {
	degrees := []int{0}
	for _, s := range blocks {
		for _, d := range degrees {
			degrees = append(degrees, d+s)
		}
	}
	n := degrees[len(degrees)-1]
	for i := len(f) - 1; i >= n; i-- {
		for _, d := range degrees {
			f[i-n+d] = k.SubWord(f[i-n+d], f[i])
		}
	}
	return f[:n]
}
