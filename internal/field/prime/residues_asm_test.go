//go:build (amd64 || arm64) && !purego

package prime

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/ffroots/internal/field"
)

// someElements returns n elements: random ones, or for a negative n the largest.
func someElements(k *wide, random *rand.Rand, n int) (x []uint64) {
	for range n {
		x = append(x, k.residue(wordsInt(carryingWords(random, len(k.p))))...)
	}
	return append(x, slices.Repeat(k.residue(big.NewInt(-1)), max(-n, 0))...)
}

// The conformance suite reaches residues only where they pay. These shapes leave every kind of
// last panel, and lie around termsAtOnce.
func TestResiduesAgainstScalarSums(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, bits := range []int{65, 128, 130, 256, 521, 1100, maxResidueBits} {
		k := oddModulus(t, random, bits)
		r, w := k.newResidueSystem(), len(k.p)
		for i, n := range []int{1, 3, 4, 5, 8, 11, 13, 16, 17, 22, 32, 35, 63, 64} {
			if bits == maxResidueBits && i > 1 {
				break
			}
			rows, terms, sign := 1+i%3, []int{1, 2, 7, termsAtOnce, termsAtOnce + 1}[i%5], 1-i%4/3*2
			x, y := someElements(k, random, sign*(n+2*terms)), someElements(k, random, sign*rows*terms)
			got, want := make([]uint64, rows*n*w), make([]uint64, rows*n*w)
			r.combine(got, x, 2, y, rows)
			if k.Combine(want, x, 2, y, rows); !slices.Equal(got, want) {
				t.Errorf("%d bits: wrong product of %d by %d by %d", bits, rows, terms, n)
			}
			from := random.IntN((len(x)+len(y))/w - n)
			r.multiply(got[:n*w], x, y, from)
			if k.Convolve(want[:n*w], x, y, from); !slices.Equal(got, want) {
				t.Errorf("%d bits: wrong %d coefficients from %d on", bits, n, from)
			}
		}
	}
}

// At 521 bits the product of the moduli is barely enough.
func TestLongestResidueSum(t *testing.T) {
	k := oddModulus(t, rand.New(rand.NewPCG(1, 2)), 521)
	k = newWide(new(big.Int).Sub(powerOfTwo(521), big.NewInt(1)), k.features)
	x, got, want := someElements(k, nil, -maxResidueTerms), field.Make(k, 1), field.Make(k, 1)
	k.newResidueSystem().combine(got, x, 1, x, 1)
	if k.Dot(want, x, x); !slices.Equal(got, want) {
		t.Errorf("got %x, want %x", got, want)
	}
}

// All terms are as large as they may be, and odd, so that the low sum is far from zero too.
func TestPanelSumAtItsBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	r := oddModulus(t, random, 128).newResidueSystem()
	const terms = 3 * termsAtOnce
	q := int64(r.moduli[0].q)
	for vectors := 1; vectors <= panelLanes/vectorLanes; vectors++ {
		c, x, z := make([]uint64, terms), make([]uint64, terms*panelLanes), make([]uint64, panelLanes)
		factor := func(lane int) int64 { return (q - 1 - int64(lane)) * int64(1-lane%2*2) }
		for i := range x {
			c[i/panelLanes], x[i] = math.Float64bits(float64(q/2+1)), math.Float64bits(float64(factor(i%panelLanes)))
		}
		sum := panelSum{z: operand{words: z}, first: zeros, c: operand{words: c}, x: operand{words: x}, step: panelLanes, terms: terms, vectors: vectors}
		sum.run(1, r.moduli)
		for lane, word := range z[:vectors*vectorLanes] {
			got, rest := math.Float64frombits(word), big.NewInt(terms*factor(lane))
			rest.Sub(rest.Mul(rest, big.NewInt(q/2+1)), big.NewInt(int64(got)))
			if math.Abs(got) >= float64(q) || got != math.Trunc(got) || rest.Mod(rest, big.NewInt(q)).Sign() != 0 {
				t.Errorf("lane %d of %d vectors has %v", lane, vectors, got)
			}
		}
	}
}

func TestShortInResidues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, bits := range []int{128, 255, 600} {
		k := oddModulus(t, random, bits)
		for _, n := range []int{6, 7, 12, 16, 17, 18, 24, 31, 33, 65} {
			margin := make([]uint64, field.ShortMargin)
			residue := func() []uint64 { return slices.Concat(margin, someElements(k, random, n), margin) }
			f, x, y := append(someElements(k, random, n), k.one...), residue(), residue()
			long := someElements(k, random, n+3*quotientBlock)
			var results [2][]uint64
			for i, s := range []field.Short{k.Short(), (&wideFMA{wide: k}).Short()} {
				table := slices.Repeat([]uint64{math.MaxUint64}, s.TableWords(n))
				s.Tabulate(table, f)
				for kind := range 4 {
					z := make([]uint64, len(x))
					s.MulMod(z, x, [][]uint64{x, y}[kind/2], table, kind%2)
					results[i] = append(results[i], z...)
				}
				for _, length := range []int{quotientBlock - 1, quotientBlock, 2*quotientBlock + 1} {
					a := slices.Clone(long[:(n+length)*len(k.p)])
					s.Divide(a, f)
					results[i] = append(results[i], a...)
				}
			}
			if !slices.Equal(results[0], results[1]) {
				t.Errorf("%d bits: wrong steps at degree %d", bits, n)
			}
		}
	}
}

// BenchmarkResidues times sums both ways, for the constants of residuesPay.
func BenchmarkResidues(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, bits := range []int{128, 256, 521, 2048} {
		k := oddModulus(b, random, bits)
		r := k.newResidueSystem()
		for _, n := range []int{4, 8, 12, 20, 40} {
			x, y, z := someElements(k, random, n*n), someElements(k, random, 4*n), field.Make(k, 4*n)
			size := n * len(k.p)
			run := func(name string, op func()) {
				b.Run(fmt.Sprintf("%d/%d/%s", bits, n, name), func(b *testing.B) {
					for b.Loop() {
						op()
					}
				})
			}
			run("Combine/scalar", func() { k.Combine(z, x, n, y, 4) })
			run("Combine/residues", func() { r.combine(z, x, n, y, 4) })
			run("Convolve/scalar", func() { k.Convolve(z[:2*size-len(k.p)], x[:size], y[:size], 0) })
			run("Convolve/residues", func() { r.multiply(z[:2*size-len(k.p)], x[:size], y[:size], 0) })
		}
	}
}
