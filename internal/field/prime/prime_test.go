package prime

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/field/fieldtest"
	"example.com/ffroots/internal/kernel/cpu"
	"example.com/ffroots/internal/kernel/ntt"
)

// nearestPrime returns the first prime after 2^bits, going up (step 1) or down (-1).
func nearestPrime(bits int, step int64) *big.Int {
	p := powerOfTwo(bits)
	for p.Add(p, big.NewInt(step)); !p.ProbablyPrime(0); {
		p.Add(p, big.NewInt(step))
	}
	return p
}

// primesAround returns the primes on both sides of each 2^bits.
func primesAround(sizes ...int) (primes []*big.Int) {
	for _, bits := range sizes {
		primes = append(primes, nearestPrime(bits, -1), nearestPrime(bits, 1))
	}
	return primes
}

func forEachPrime(t *testing.T, primes []*big.Int, run func(*testing.T, *big.Int, []uint64, func(cpu.Features) field.Field)) {
	for _, p := range primes {
		t.Run(fmt.Sprint(p.BitLen(), "bits"), func(t *testing.T) {
			run(t, p, nil, func(features cpu.Features) field.Field { return New(p, features) })
		})
	}
}

// The tiny primes, those with roots of unity, and some of each representation.
func TestConformance(t *testing.T) {
	special := []*big.Int{big.NewInt(2), big.NewInt(3), big.NewInt(257), big.NewInt(65521), big.NewInt(998244353), big.NewInt(1<<50 - 1<<14 + 1)}
	forEachPrime(t, append(special, primesAround(28, 32, 50, 52, 64, 104, 128, 255)...), fieldtest.Run)
}

// With those above, these lie on both sides of every boundary between kernels.
func TestConformanceAtEveryBoundary(t *testing.T) {
	if testing.Short() {
		t.Skip("many fields")
	}
	forEachPrime(t, primesAround(
		15, 20, 24, 30, 31, 43, 49, 51, 60, 62, 63, 92, 103, 156, 192, 208, 256, 260, 312, 320, 364,
		384, 416, 448, 468, 512, 520, 572, 576, 624, 640, 676, 728, 1024,
	), fieldtest.RunOnTiers)
}

// A limit that is one bit too generous shows only with the largest prime that it lets in.
// And near a power of two, the estimates of quotients are better than they are elsewhere.
func TestConformanceAwayFromBoundaries(t *testing.T) {
	if testing.Short() {
		t.Skip("many fields")
	}
	primes := []*big.Int{nearestPrime(29, -1), nearestPrime(33, -1), nearestPrime(44, -1)}
	for _, bits := range []int{31, 50, 63, 64, 128, 254} {
		primes = append(primes, middlingPrime(bits))
	}
	forEachPrime(t, primes, fieldtest.RunOnTiers)
}

// middlingPrime returns the first prime from sqrt(2^(2 bits - 1)) on, which has so many bits and no pattern in them.
func middlingPrime(bits int) *big.Int {
	p := new(big.Int).Sqrt(powerOfTwo(2*bits - 1))
	for !p.ProbablyPrime(0) {
		p.Add(p, big.NewInt(1))
	}
	return p
}

func TestReduceSumForEverySizeOfPrime(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for bits := 2; bits <= 64; bits++ {
		for _, p := range []*big.Int{nearestPrime(bits, -1), middlingPrime(bits)} {
			k := newWord(p.Uint64(), cpu.Portable)
			for i := range 200 {
				sum := []uint64{random.Uint64(), random.Uint64(), random.Uint64N(k.p) * uint64(i%4/3)}
				if got, want := k.reduceSum(sum[2], sum[1], sum[0]), new(big.Int).Mod(wordsInt(sum), p); got != want.Uint64() {
					t.Fatalf("%v mod %v is %v, want %v", wordsInt(sum), p, got, want)
				}
			}
		}
	}
}

// A sum of two products has coefficients of either sign, up to 2 Growth (p-1)^2 in size.
// The product of the primes must be more than twice that, with a hundredth to spare.
func TestBasisIsLargeEnough(t *testing.T) {
	for _, n := range []int{64, 192, 448, 11 << 10, 1 << 20, 7 << 25} {
		shape := ntt.ShapeFor(n)
		growth, _ := big.NewFloat(math.Ceil(shape.Growth())).Int(nil)
		for bits := 1; bits <= 300; bits++ {
			largest := new(big.Int).Sub(powerOfTwo(bits), big.NewInt(1))
			product := big.NewInt(1)
			for _, prime := range ntt.Primes(basisSize(largest, shape), cpu.Portable) {
				product.Mul(product, new(big.Int).SetUint64(prime.Q()))
			}
			product.Mul(product, big.NewInt(99)).Quo(product, big.NewInt(100))
			if product.Cmp(new(big.Int).Lsh(growth, uint(2*bits+2))) < 0 {
				t.Fatalf("the basis for %d bits and %d points is too small", bits, n)
			}
		}
	}
}

func TestPrimesAreAsLargeAsAssumed(t *testing.T) {
	primes := ntt.Primes(800, cpu.Portable)
	if d := 1<<ntt.MaxBits - primes[maxWordPrimes-1].Q(); d >= 1<<36 {
		t.Errorf("the primes of a one-word field are up to %d below 2^50", d)
	}
	if q := primes[len(primes)-1].Q(); q < 1<<ntt.MaxBits/100*99 {
		t.Errorf("the last prime is only %d", q)
	}
}
