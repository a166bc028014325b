package prime

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/ffroots/internal/kernel/cpu"
	"example.com/ffroots/internal/kernel/ntt"
)

// carryingWords returns words that are mostly near 0 or 2^64, so that carries travel far.
func carryingWords(random *rand.Rand, n int) []uint64 {
	x := make([]uint64, n)
	for i := range x {
		x[i] = []uint64{0, 1, 1<<64 - 1, 1<<64 - 1, 1<<64 - 2, 1 << 63, random.Uint64()}[random.IntN(7)]
	}
	return x
}

// The kernels need only an odd modulus, so every width and kind of top word is cheap to try.
// The widths lie around the limits of the unrolled kernels, of the strips and of their frame.
func TestWideKernelsCarry(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, w := range []int{2, 3, 4, 5, 6, 7, 8, 9, 10, 13, 16, 17, 25, 33, 34, 57} {
		for _, top := range []uint64{1, minEstimatedTop - 1, minEstimatedTop, 1 << 63, 1<<64 - 1} {
			p := carryingWords(random, w)
			p[0], p[w-1] = p[0]|1, top
			for _, tier := range cpu.Tiers() {
				t.Run(fmt.Sprintf("%d/%x/%v", w, top, tier), func(t *testing.T) {
					checkWideKernels(t, newWide(wordsInt(p), tier), random)
				})
			}
		}
	}
}

func checkWideKernels(t *testing.T, k *wide, random *rand.Rand) {
	w, largest := len(k.p), k.residue(big.NewInt(-1))
	inverseR := new(big.Int).ModInverse(powerOfTwo(64*w), k.order)
	check := func(name string, got []uint64, timesR *big.Int) {
		t.Helper()
		if want := k.residue(new(big.Int).Mul(timesR, inverseR)); !slices.Equal(got, want) {
			t.Fatalf("%s modulo %x: got %x, want %x", name, k.p, got, want)
		}
	}
	z, xs, ys, sum := make([]uint64, w), []uint64(nil), []uint64(nil), new(big.Int)
	for range 12 {
		x, y := k.residue(wordsInt(carryingWords(random, w))), k.residue(wordsInt(carryingWords(random, w)))
		a, b := wordsInt(x), wordsInt(y)
		product := new(big.Int).Mul(a, b)
		k.Mul(z, x, y)
		check("Mul", z, product)
		k.AddMul(z, x, y)
		check("AddMul", z, new(big.Int).Lsh(product, 1))
		copy(z, x)
		k.square(z, 1)
		check("square", z, new(big.Int).Mul(a, a))
		xs, ys = append(xs, x...), append(ys, y...)
		k.Dot(z, xs, ys)
		check("Dot", z, sum.Add(sum, product))
		if inverse := new(big.Int).ModInverse(a, k.order); inverse != nil {
			k.Inv(z, x)
			check("Inv", z, inverse.Lsh(inverse, uint(3*64*w)))
		}
	}
	// A sum this long is several times p even if p is too small for the estimate.
	terms := 4000 / w
	long := slices.Repeat(largest, terms)
	k.Dot(z, long, long)
	check("long Dot", z, big.NewInt(int64(terms)))
}

// Residues near R are the ones that make the last fold carry.
func TestFoldingCarries(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, w := range []int{2, 3, 4, 5, 6, 7, 8, 9, 10, 17, 34} {
		for _, c := range []uint64{1, 39, 1<<63 - 1} {
			modulus := new(big.Int).Sub(powerOfTwo(64*w), new(big.Int).SetUint64(c))
			for _, tier := range cpu.Tiers() {
				k := newWide(modulus, tier)
				if !k.folds() {
					t.Fatalf("%x does not fold", modulus)
				}
				for i := range 60 {
					z, factor, squarings := carryingWords(random, w), carryingWords(random, w), i%3
					if i%2 == 0 {
						copy(z[1:], k.p[1:])
						copy(factor[1:], k.p[1:])
					}
					want := new(big.Int).Exp(wordsInt(z), powerOfTwo(squarings), modulus)
					k.foldedStep(z, factor, squarings)
					if !slices.Equal(k.residue(wordsInt(z)), k.residue(want.Mul(want, wordsInt(factor)))) {
						t.Fatalf("wrong step %d modulo %x on %v", i, modulus, tier)
					}
				}
			}
		}
	}
}

// The lengths leave every kind of last vector. The first element comes back from nearly the
// largest residues that a transform may leave.
func TestWideConvertersAgree(t *testing.T) {
	const stride = 48
	random := rand.New(rand.NewPCG(1, 2))
	for n := 1; n <= 36; n++ {
		primes := 3 + n*n/16
		bits := primes*ntt.MaxBits/2 - 10
		p := new(big.Int).Sub(powerOfTwo(bits), big.NewInt(1))
		k := newWide(p, cpu.Best())
		b := newBasis(p, primes, cpu.Best())
		got, want := k.newConverter(b), k.newScalarConverter(b)

		x := k.residue(big.NewInt(-1))
		for range n - 1 {
			x = append(x, k.residue(wordsInt(carryingWords(random, len(k.p))))...)
		}
		s, plain := make([]uint64, primes*stride), make([]uint64, primes*stride)
		got.toResidues(s, stride, x, 0, 1)
		got.toResidues(s, stride, x, 1, primes)
		want.toResidues(plain, stride, x, 0, primes)
		for j, prime := range b.primes {
			q, row := prime.Q(), s[j*stride:][:n]
			for i, v := range row {
				if v >= 2*q || v%q != plain[j*stride+i]%q {
					t.Fatalf("%d primes: element %d has the wrong residue modulo prime %d", primes, i, j)
				}
				row[i] = prime.MulMod(v%q, b.scales[j]) + q*random.Uint64N(2)
			}
			row[0] = 2*q - 2
		}
		z, expected := make([]uint64, len(x)), make([]uint64, len(x))
		got.fromResidues(z, s, stride)
		if want.fromResidues(expected, s, stride); !slices.Equal(z, expected) {
			t.Errorf("%d primes: wrong elements", primes)
		}
	}
}
