package ntt

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/ffroots/internal/kernel/cpu"
)

const koalaBear = 1<<31 - 1<<24 + 1

// residues returns n residues, of which most are extreme in one half or as a whole.
func residues(random *rand.Rand, n int, q uint64) []uint64 {
	halves := []uint64{0, 1, 2, 1<<31 - 1, 1 << 31, 1<<32 - 2, 1<<32 - 1}
	x := make([]uint64, n)
	for i := range x {
		patterned := halves[random.IntN(len(halves))]<<32 | halves[random.IntN(len(halves))]
		x[i] = []uint64{0, q - 1, patterned % q, q - 1 - patterned%q, random.Uint64N(q)}[random.IntN(5)]
	}
	return x
}

// hornerValue is valueAt for any prime.
func (p *Prime) hornerValue(f []uint64, x uint64) (value uint64) {
	for _, c := range slices.Backward(f) {
		value = difference(p.MulMod(value, x), p.q-c, p.q)
	}
	return value
}

// checkSumOfProducts checks 3 (a b + c d), of n coefficients, by its value at a random point.
func checkSumOfProducts(t *testing.T, p *Prime, n int, random *rand.Rand) {
	t.Helper()
	shape, paired := ShapeFor(n), p.kernels.pairs != nil
	if paired {
		shape = ShapeFor((n + 1) / 2)
	}
	plan, x := p.NewPlan(shape, 3), random.Uint64N(p.q)
	var spectra [4][]uint64
	var values [4]uint64
	for i, length := range []int{n / 4, n - n/4 + 1, n / 2, n / 2} {
		f, s := residues(random, length, p.q), slices.Repeat([]uint64{1<<64 - 1}, int(shape))
		if i >= 2 && n%2 == 0 {
			f = slices.Repeat([]uint64{p.q - 1}, length)
		}
		if paired {
			plan.BeginForward(s, len(p.Pack(s, f)))
		} else {
			plan.BeginForward(s, copy(s, f))
		}
		plan.EndForward(s, Halves{0, 2})
		spectra[i], values[i] = s, p.hornerValue(f, x)
	}
	one := p.MulMod(values[0], values[1])
	both := difference(one, p.q-p.MulMod(values[2], values[3]), p.q)
	for i, want := range []uint64{one, both} {
		s := make([]uint64, shape)
		for _, half := range []Halves{{1, 2}, {0, 1}} {
			plan.Mul(s, spectra[0], spectra[1], [][]uint64{nil, spectra[2]}[i], spectra[3], half)
			plan.BeginInverse(s, half)
		}
		plan.EndInverse(s)
		z := s
		if paired {
			z = make([]uint64, n)
			p.Unpack(z[:3], s, 0)
			p.Unpack(z[3:], s, 3)
		}
		if slices.Max(z) >= p.q || p.hornerValue(z, x) != p.MulMod(want, 3) {
			t.Fatalf("q = %d, %d coefficients: the sum of %d products is wrong", p.q, n, i+1)
		}
	}
}

// The lengths give one to three blocks, odd and even numbers of layers, and tables of both kinds.
func TestIntegerTransforms(t *testing.T) {
	lengths := []int{64, 127, 192, 256, 448, 895, 1024, 3 * cachedPoints, 8*cachedPoints + 1}
	random := rand.New(rand.NewPCG(9, 10))
	for _, tier := range cpu.Tiers() {
		primes := []*Prime{NewPrime(Goldilocks, tier), NewPairPrime(koalaBear, tier)}
		for _, p := range primes {
			if !testing.Short() {
				checkSumOfProducts(t, p, 4*pairedPoints, random)
			}
		}
		primes = append(primes, NewPrime(29<<57+1, tier), NewPrime(7<<50+1, tier), NewPairPrime(1<<31-1<<17+1, tier), NewPairPrime(65537, tier))
		for _, p := range primes {
			for _, n := range lengths {
				checkSumOfProducts(t, p, n, random)
			}
		}
		checkSumOfProducts(t, NewPairPrime(257, tier), 256, random) // as far as its roots reach
	}
}

// Negacyclic products of runs of q - 1 have known coefficients, and those of random
// polynomials of half the length are checked at a point.
func TestComplexTransforms(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 14))
	for _, tier := range cpu.Tiers() {
		for q, sizes := range map[uint64][]int{1<<31 - 1: {64, 128, 1024, 4 * cachedPoints, 2 * pairedPoints}, 8191: {64, 2048}, 1279: {64}} {
			p := NewComplexPrime(q, tier)
			if largest := slices.Max(sizes); q < 1<<31-1 && p.Supports(Shape(2*largest)) || !p.Supports(Shape(largest)) {
				t.Fatalf("q = %d: the roots do not end at %d", q, largest)
			}
			for _, n := range sizes {
				if n > pairedPoints && (testing.Short() || tier == cpu.Portable) {
					continue
				}
				plan := p.NewPlan(Shape(n), 3)
				sumOfProducts := func(f, g []uint64) []uint64 {
					a, b, z := make([]uint64, n), make([]uint64, n), make([]uint64, 2*n)
					for s, x := range map[*[]uint64][]uint64{&a: f, &b: g} {
						plan.BeginForward(*s, len(p.PackComplex(*s, x)))
						plan.EndForward(*s, Halves{0, 2})
					}
					plan.Mul(a, a, b, b, a, Halves{0, 2})
					plan.BeginInverse(a, Halves{0, 2})
					plan.EndInverse(a)
					p.UnpackComplex(z[:3], a, 0)
					p.UnpackComplex(z[3:], a, 3)
					return z
				}
				f, g, x := residues(random, n+5, q), residues(random, n-4, q), random.Uint64N(q)
				if p.hornerValue(sumOfProducts(f, g), x) != p.MulMod(6*p.hornerValue(f, x), p.hornerValue(g, x)) {
					t.Fatalf("q = %d, %d points, on %v: a product is wrong", q, n, tier)
				}
				run := slices.Repeat([]uint64{q - 1}, 2*n)
				for i, v := range sumOfProducts(run, run) {
					if want := 6 * (uint64(2*i+2) + (q-1)*uint64(2*n)) % q; v != want {
						t.Fatalf("q = %d, %d points, on %v: coefficient %d is %d, want %d", q, n, tier, i, v, want)
					}
				}
			}
		}
	}
}

// A transform makes its values random after the first layer, so this gives each kernel extreme
// operands and twiddles directly.
func TestIntegerKernelsAgainstTheirTwins(t *testing.T) {
	const n = 4 * MinBlock
	random := rand.New(rand.NewPCG(11, 12))
	for _, twins := range [][2]*Prime{
		{NewPrime(Goldilocks, cpu.Best()), NewPrime(Goldilocks, cpu.Portable)},
		{NewPairPrime(1<<31-1, cpu.Best()), NewPairPrime(1<<31-1, cpu.Portable)},
		{NewPairPrime(257, cpu.Best()), NewPairPrime(257, cpu.Portable)},
		{NewComplexPrime(1<<31-1, cpu.Best()), NewComplexPrime(1<<31-1, cpu.Portable)},
	} {
		p := twins[0]
		q, m, paired, isComplex := p.q, &p.modulus, p.kernels.pairs != nil, p.kernels.complex != nil
		vector := func(multiples uint64) []uint64 {
			switch {
			case paired:
				return p.Pack(make([]uint64, n), residues(random, 2*n, multiples*q))
			case isComplex:
				x := residues(random, 2*n, q)
				for i := 0; i < len(x); i += 1 + random.IntN(2) {
					x[i] = (x[i] + q/2 + 1) % q // the extremes of signed parts
				}
				return p.PackComplex(make([]uint64, n), x)
			}
			return residues(random, n, q)
		}
		for range 50 {
			table := residues(random, n, q)
			for i := 0; paired && i < n; i++ {
				table[i] = p.kernels.factor(max(table[i], 1), q).value
			}
			for i, w := range vector(1) {
				if isComplex {
					table[i] = signedParts(w, q)
				}
			}
			tw := &twiddles{table, table}
			reduced, lazy := vector(1), [][]uint64{vector(2), vector(2), vector(2), vector(2)}
			same := func(name string, x []uint64, run func(k *kernels, z []uint64)) {
				got, want := slices.Clone(x), slices.Clone(x)
				run(twins[0].kernels, got)
				run(twins[1].kernels, want)
				if !slices.Equal(got, want) {
					t.Fatalf("q = %d: %s differs from its twin", q, name)
				}
			}
			other := vector(1)
			same("forward2", lazy[0], func(k *kernels, z []uint64) { k.forward2(z, tw.at(0), m) })
			same("inverse2", reduced, func(k *kernels, z []uint64) { k.inverse2(z, tw.at(0), m) })
			same("forward4", lazy[0], func(k *kernels, z []uint64) { k.forward4(z, 16, 5, tw, m) })
			same("inverse4", reduced, func(k *kernels, z []uint64) { k.inverse4(z, 16, 5, tw, m) })
			if !isComplex { // which has single blocks only
				same("add", reduced, func(k *kernels, z []uint64) { k.add(z, other, q) })
				same("sub", reduced, func(k *kernels, z []uint64) { k.sub(z, other, q) })
				same("unfold", reduced, func(k *kernels, z []uint64) { k.unfold(z[:n/2], other, q) })
			}
			// The order of a spectrum belongs to the tier, so products are compared as sets.
			same("mulAdd", reduced, func(k *kernels, z []uint64) {
				if paired {
					var f [4][]uint64
					for i := range f {
						f[i] = slices.Repeat(lazy[i][:1], n)
					}
					k.pairs.mulAdd(z, f[0], f[1], f[2], f[3], 0, tw, tw.at(1), m)
				} else {
					k.mulAdd(z, lazy[0], lazy[1], lazy[2], lazy[3], tw.at(1), m)
				}
				slices.Sort(z)
			})
		}
	}
}
