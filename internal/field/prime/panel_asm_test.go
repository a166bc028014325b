//go:build (amd64 || arm64) && !purego

package prime

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/ffroots/internal/kernel/cpu"
	"example.com/ffroots/internal/kernel/ntt"
)

func skipWithoutPanels(t testing.TB) {
	if !cpu.Best().HasFusedVectors() {
		t.Skip("no vectors")
	}
}

// oddModulus returns a field for the kernels, which do not need a prime.
func oddModulus(t testing.TB, random *rand.Rand, bits int) *wide {
	skipWithoutPanels(t)
	p := wordsInt(carryingWords(random, bits/64+1))
	p.Mod(p, powerOfTwo(bits))
	return newWide(p.SetBit(p.SetBit(p, 0, 1), bits-1, 1), cpu.Best())
}

// panelSizes lie on both sides of the ends of words and of limbs.
var panelSizes = []int{65, 100, 104, 105, 128, 129, 156, 192, 207, 208, 255, 256, 257, 260, 384, 521, 576, 729, 1024, 2048, 4423}

// Element j has the largest limbs whose terms modulo prime j all have one sign.
func TestCutterAtItsBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, bits := range panelSizes {
		k := oddModulus(t, random, bits)
		b := newBasis(k.order, basisSize(k.order, ntt.MinBlock), cpu.Best())
		c, w := k.newConverter(b).(panelConverter), len(k.p)
		cuts, primes := c.cutter.cuts, len(b.primes)
		var x []uint64
		for j := range primes {
			up, down := new(big.Int), new(big.Int)
			for i, cut := range cuts {
				sum := up
				if i > 0 && int64(c.cutter.powers[j*(len(cuts)-1)+i-1]) < 0 {
					sum = down
				}
				sum.Or(sum, new(big.Int).Lsh(new(big.Int).SetUint64(cut.mask), uint(8*cut.offset)+uint(cut.shift)))
			}
			x = append(x, make([]uint64, 2*w)...)
			setWords(x[2*j*w:][:w], up)
			setWords(x[(2*j+1)*w:], down)
		}
		stride := 2*primes + 8
		s := make([]uint64, primes*stride)
		c.toResidues(s, stride, x, 0, primes)
		for i := range 2 * primes {
			q := b.primes[i/2].Q()
			want := new(big.Int).Mod(wordsInt(x[i*w:][:w]), new(big.Int).SetUint64(q)).Uint64()
			if got := s[i/2*stride+i]; got >= 2*q || got%q != want {
				t.Fatalf("%d bits: element %d has the residue %d, want %d", bits, i, got, want)
			}
		}
	}
}

// Element i has the largest residues whose terms in column i all have one sign. The last ones
// are around zero, where the last quotient is too large.
func TestJoinerAtItsBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, bits := range panelSizes {
		k := oddModulus(t, random, bits)
		b := newBasis(k.order, basisSize(k.order, maxTransform), cpu.Best())
		c := k.newConverter(b).(panelConverter)
		primes, extremes := len(b.primes), 2*len(c.joiner.limbs)
		var near []*big.Int
		for _, d := range []int64{-2, -1, 0, 1} {
			near = append(near, new(big.Int).Lsh(big.NewInt(d), uint(64*len(k.p))))
		}
		n := extremes + len(near)
		s := make([]uint64, primes*n)
		for j, prime := range b.primes {
			for i := range extremes {
				if c.joiner.weights[i/2*(primes+2)+j+1] > 0 == (i%2 == 0) {
					s[j*n+i] = 2*prime.Q() - 1
				}
			}
			for i, v := range near {
				s[j*n+extremes+i] = prime.MulMod(new(big.Int).Mod(v, new(big.Int).SetUint64(prime.Q())).Uint64(), b.scales[j])
			}
		}
		got, want := make([]uint64, n*len(k.p)), make([]uint64, n*len(k.p))
		c.fromResidues(got, s, n)
		if k.newScalarConverter(b).fromResidues(want, s, n); !slices.Equal(got, want) {
			t.Errorf("%d bits: wrong elements", bits)
		}
	}
}
