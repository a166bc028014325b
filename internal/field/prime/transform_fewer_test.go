package prime

import (
	"slices"
	"testing"

	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/kernel/cpu"
	"example.com/ffroots/internal/kernel/ntt"
)

// The residues beside p/2 are the largest once centred, and a run of them that fills the
// transform wraps around with the most growth.
func TestCentredResiduesAtTheirLimit(t *testing.T) {
	for _, c := range []struct {
		p         uint64
		n, length int
	}{
		{65521, 20000, 20480},
		{65521, 14000, 16384}, // three blocks would need two primes
		{65521, 40000, 40960},
		{1048573, 500, 512},
	} {
		for _, tier := range cpu.Tiers() {
			k := newWord(c.p, tier)
			accelerateWord(k)
			k.Transform(t.Context(), 1, nil)
			lean := k.newPlan(ntt.ShapeFor(c.n))
			if lean.Len() != c.length || len(lean.primes) != 1 {
				t.Fatalf("p = %d: %d coefficients take %d primes and %d points", c.p, c.n, len(lean.primes), lean.Len())
			}
			for _, halves := range [][2]uint64{{c.p / 2, c.p / 2}, {c.p / 2, c.p/2 + 1}, {c.p - 1, c.p - 1}} {
				n := c.length
				a, b, got := make([]uint64, lean.Size()), make([]uint64, lean.Size()), make([]uint64, n)
				lean.Forward(a, slices.Repeat(halves[:1], n-1))
				lean.Forward(b, slices.Repeat(halves[1:], n))
				lean.MulAdd(a, a, b, a, b)
				lean.Inverse(got, a, 0)
				want := make([]uint64, 2*n)
				for i := range 2*n - 2 {
					want[i] = 2 * halves[0] * halves[1] % c.p * uint64(min(i+1, n-1, 2*n-2-i)) % c.p
				}
				if !slices.Equal(got, wrapped(k, want, lean.Blocks())) {
					t.Errorf("p = %d, on %v: runs of %d in %d points", c.p, tier, halves, n)
				}
			}
		}
	}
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
