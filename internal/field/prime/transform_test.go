package prime

import (
	"context"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/kernel/cpu"
)

// largestWords returns n elements that have the words of p - 1.
func largestWords(k field.Field, n int) []uint64 {
	x := field.Make(k, 1)
	setWords(x, new(big.Int).Sub(k.Order(), big.NewInt(1)))
	return slices.Repeat(x, n)
}

// The square of a long run of the largest words has the largest coefficients, and
// they are known: a multiple of 1, 2, 3, ..., 2, 1.
func TestLongTransformsOfLargestWords(t *testing.T) {
	type size struct {
		p *big.Int
		n int
	}
	sizes := []size{{nearestPrime(16, -1), 1 << 14}, {nearestPrime(64, -1), 7 << 11}, {nearestPrime(192, -1), 5 << 10}}
	if !testing.Short() {
		widest := new(big.Int).Sub(powerOfTwo(16384), big.NewInt(13797))
		sizes = append(sizes, size{widest, 64}, size{nearestPrime(41, -1), 1 << 15}, size{big.NewInt(998244353), 1 << 17})
	}
	for _, size := range sizes {
		for _, tier := range cpu.Tiers() {
			k, n := New(size.p, tier), size.n
			tr, x := k.Transform(t.Context(), 2*n, nil), largestWords(k, n)
			s, got, want := make([]uint64, tr.Size()), field.Make(k, 2*n), field.Make(k, 2*n)
			tr.Forward(s, x)
			tr.MulAdd(s, s, s, s, s)
			tr.Inverse(got, s, 0)
			for i := range 2 * n {
				k.SetUint64(field.At(k, want, i), uint64(2*min(i+1, 2*n-1-i)))
			}
			k.Mul(x[:k.Width()], x, x)
			if k.Scale(want, want, x[:k.Width()]); !slices.Equal(got, want) {
				t.Errorf("%d coefficients of %d bits, on %v", n, size.p.BitLen(), tier)
			}
		}
	}
}

func TestLongTransformsPoll(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	k := New(big.NewInt(998244353), cpu.Best())
	tr := k.Transform(ctx, 2*polledSpectrum, nil) // two residues may share a word
	forward := func() (err error) {
		defer par.Catch(&err)
		tr.Forward(make([]uint64, tr.Size()), k.One())
		return nil
	}
	if err := forward(); err != context.Canceled {
		t.Errorf("got %v", err)
	}
}

// The teams divide the primes evenly and unevenly, and outnumber their halves.
func TestSharedTransformAgainstPlain(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(7))
	for _, members := range []int{2, 3, 7} {
		team := par.NewTeam(members)
		defer team.Close()
		for _, bits := range []int{30, 60, 255} {
			for _, tier := range cpu.Tiers() {
				k := New(nearestPrime(bits, -1), tier)
				n := members*memberSpectrum/k.Width()/2 + 64
				x, y, src := field.Make(k, n/2), field.Make(k, n-5), rand.NewPCG(1, 2)
				field.Random(k, x, src)
				field.Random(k, y, src)
				var products [2][]uint64
				for i, team := range []*par.Team{nil, team} {
					tr := k.Transform(t.Context(), n, team)
					sx, sy := make([]uint64, tr.Size()), make([]uint64, tr.Size())
					// Each result is followed by elements that must stay as they are.
					first, second := largestWords(k, n+5), largestWords(k, n+8)
					tr.Forward(sy, y)
					tr.Product(first[:(n-3)*k.Width()], sx, x, sy, 3)
					tr.MulAdd(sx, sy, sy, sy, sy)
					tr.Inverse(second[:n*k.Width()], sx, 0)
					if !slices.Equal(slices.Concat(first[(n-3)*k.Width():], second[n*k.Width():]), largestWords(k, 16)) {
						t.Errorf("%d members, %d bits, on %v: wrote past the result", members, bits, tier)
					}
					products[i] = slices.Concat(first, second)
				}
				if !slices.Equal(products[0], products[1]) {
					t.Errorf("%d members, %d bits, on %v", members, bits, tier)
				}
			}
		}
	}
}

// The lengths lie on both sides of each choice between one block, two blocks and modular
// transforms. The operands are as long as the transform, so that products wrap around.
func TestFloatTransformsAgainstConvolve(t *testing.T) {
	for _, p := range []int64{3, 251, 65521} {
		for _, n := range []int{192, 320, 384, 448, 1152, 1280, 1536, 4096, 5120, 6144, 7168} {
			if n > 2048 && (p != 65521 || testing.Short()) {
				continue
			}
			x, y, src := make([]uint64, n), make([]uint64, n-3), rand.NewPCG(1, 2)
			reference := New(big.NewInt(p), cpu.Best())
			field.Random(reference, x, src)
			field.Random(reference, y, src)
			whole := make([]uint64, 2*n)
			reference.Convolve(whole, x, y, 0)
			for _, tier := range cpu.Tiers() {
				k := New(big.NewInt(p), tier)
				tr := k.Transform(t.Context(), n, nil)
				s, spectrum, got := make([]uint64, tr.Size()), make([]uint64, tr.Size()), make([]uint64, tr.Len()-1)
				tr.Forward(spectrum, y)
				tr.Product(got, s, x, spectrum, 1)
				if !slices.Equal(got, wrappedBy(k.Word(), whole, tr.Blocks())[1:]) {
					t.Errorf("p = %d, %v: wrong product in the blocks %v", p, tier, tr.Blocks())
				}
			}
		}
	}
}

// wrappedBy returns x modulo the product of the x^s + 1 for the blocks s, by long division.
func wrappedBy(k field.Word, x []uint64, blocks []int) []uint64 {
	exponents := []int{0}
	for _, size := range blocks {
		for _, e := range exponents {
			exponents = append(exponents, e+size)
		}
	}
	n, z := exponents[len(exponents)-1], slices.Clone(x)
	for top := len(z) - 1; top >= n; top-- {
		for _, e := range exponents {
			z[top-n+e] = k.SubWord(z[top-n+e], z[top])
		}
	}
	return z[:n]
}
