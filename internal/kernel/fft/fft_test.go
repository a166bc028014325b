package fft

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/ffroots/internal/kernel/cpu"
)

// coefficient returns that of the given degree in x y modulo x^length + 1 and p.
func coefficient(x, y []uint64, degree, length int, p uint64) uint64 {
	var sum uint64
	for i, v := range x {
		j := degree - i
		if j < 0 {
			j, v = j+length, p-v
		}
		if j < len(y) {
			sum += v * y[j]
		}
	}
	return sum % p
}

// largestPrime returns the last odd prime that the kernels take at this length, or 0.
func largestPrime(k *kernels, length int) uint64 {
	p := uint64(1)
	for step := uint64(1 << 24); step > 1; step /= 2 {
		if k.exact(p+step, length) {
			p += step
		}
	}
	for ; p > 1; p -= 2 {
		if new(big.Int).SetUint64(p).ProbablyPrime(0) {
			return p
		}
	}
	return 0
}

// farthestFromInteger returns the most by which a coefficient with the spectrum s misses an
// integer before it is rounded.
func farthestFromInteger(plan *Plan, s []uint64) (farthest float64) {
	s = slices.Clone(s[:plan.size])
	plan.inverse(s, twiddlesFor(plan.Len()/2), 1)
	note := func(v float64) { farthest = max(farthest, math.Abs(v*plan.scale-math.Round(v*plan.scale))) }
	for _, word := range s {
		if plan.rounding == singleRounding {
			note(float64(math.Float32frombits(uint32(word))))
			note(float64(math.Float32frombits(uint32(word >> 32))))
		} else {
			note(math.Float64frombits(word))
		}
	}
	return farthest
}

// The operands are random, or all of the largest magnitude: with one sign, with random signs, or
// with those of a wave, which puts most of the spectrum in one point and has the largest errors.
func TestProductsAtTheLimitOfPrecision(t *testing.T) {
	// No distance to an integer exceeds 1/2, so only a margin tests the bound. Roundings never
	// all fall the same way, and leave more than this.
	const margin = 4
	rng := rand.New(rand.NewPCG(1, 2))
	for _, tier := range cpu.Tiers() {
		for _, k := range kernelsFor(tier) {
			for length := MinLen; length <= MaxLen && (length <= 1<<13 || !testing.Short()); length *= 2 {
				p := largestPrime(k, length)
				if p == 0 {
					break
				}
				plan := NewPlan(p, length, tier)
				if plan.kernels != k {
					t.Fatalf("%v: p = %d at length %d has other kernels", tier, p, length)
				}
				frequency := uint64(2*rng.IntN(length) + 1)
				for kind, residue := range []func(i int) uint64{
					func(int) uint64 { return rng.Uint64N(p) },
					func(int) uint64 { return p / 2 },
					func(int) uint64 { return p/2 + rng.Uint64N(2) },
					func(i int) uint64 { return p/2 + uint64(i)*frequency/uint64(length)%2 },
				} {
					x, y := make([]uint64, length), make([]uint64, length)
					for i := range x {
						x[i], y[i] = residue(i), residue(i)
					}
					from := 0
					if kind == 0 {
						x, from = x[:rng.IntN(length)], rng.IntN(length)
					}
					sx, sy, z := make([]uint64, plan.Size()), make([]uint64, plan.Size()), make([]uint64, length-from)
					plan.Forward(sx, x)
					plan.Forward(sy, y)
					plan.MulAdd(sx, sx, sy, sy, sy)
					if off, bound := farthestFromInteger(plan, sx), k.errorBound(p, length); off > bound/margin {
						t.Fatalf("%v: p = %d, length %d, kind %d: an error of %g, where the bound is %g", tier, p, length, kind, off, bound)
					}
					plan.Inverse(z, sx, from)
					for _, i := range []int{0, len(z) - 1, len(z) / 2, rng.IntN(len(z)), rng.IntN(len(z)), rng.IntN(len(z))} {
						want := (coefficient(x, y, from+i, length, p) + coefficient(y, y, from+i, length, p)) % p
						if z[i] != want {
							t.Fatalf("%v: p = %d, length %d, kind %d: coefficient %d is %d, want %d", tier, p, length, kind, from+i, z[i], want)
						}
					}
				}
			}
		}
	}
}

func TestEveryLengthOfOperandAndWindow(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for _, tier := range cpu.Tiers() {
		for _, p := range []uint64{3, 65521} {
			plan := NewPlan(p, MinLen, tier)
			y, s, spectrum := make([]uint64, MinLen), make([]uint64, plan.Size()), make([]uint64, plan.Size())
			for i := range y {
				y[i] = rng.Uint64N(p)
			}
			plan.Forward(spectrum, y)
			for from := range MinLen + 1 {
				x, count := y[from:], rng.IntN(MinLen-from+1)
				got, want := slices.Repeat([]uint64{p}, MinLen), slices.Repeat([]uint64{p}, MinLen)
				for i := range count {
					want[i] = coefficient(x, y, from+i, MinLen, p)
				}
				if plan.Product(got[:count], s, x, spectrum, from); !slices.Equal(got, want) {
					t.Fatalf("%v: p = %d: %d coefficients from degree %d are wrong", tier, p, count, from)
				}
			}
		}
	}
}

func TestNoPlanBeyondTheLimits(t *testing.T) {
	for _, tier := range cpu.Tiers() {
		if NewPlan(65521, 1<<13, tier) == nil || NewPlan(65521, 1<<14, tier) != nil || NewPlan(3, 2*MaxLen, tier) != nil {
			t.Errorf("the limits have moved on %v", tier)
		}
	}
}

// The exact twiddles come from halving angles, with 128 bits.
func TestTwiddlesAreAsCloseAsAssumed(t *testing.T) {
	nodes := MaxLen / 2
	if testing.Short() {
		nodes = 1 << 10
	}
	number := func(v float64) *big.Float { return big.NewFloat(v).SetPrec(128) }
	w, cos := newTwiddles(nodes), []*big.Float{number(0)} // node 1 takes the root of i
	var c, s *big.Float
	distance := func(cos, sin float64) float64 {
		dc, _ := number(0).Sub(c, number(cos)).Float64()
		ds, _ := number(0).Sub(s, number(sin)).Float64()
		return math.Hypot(dc, ds)
	}
	for node := 1; node < nodes; node++ {
		if node > 1 && node%2 == 1 {
			c, s = number(0).Neg(s), c
		} else {
			half := number(0).Quo(cos[node/2], number(2))
			c, s = number(0).Add(number(0.5), half), number(0).Sub(number(0.5), half)
			c, s = c.Sqrt(c), s.Sqrt(s)
		}
		cos = append(cos, c)
		if off := distance(w.cos[node], w.sin[node]) / doubleRounding; off > doubleTwiddleError {
			t.Fatalf("double twiddle %d is off by %.1f roundings", node, off)
		}
		if off := distance(float64(w.cosSingle[node]), float64(w.sinSingle[node])) / singleRounding; off > singleTwiddleError {
			t.Fatalf("single twiddle %d is off by %.1f roundings", node, off)
		}
	}
}
