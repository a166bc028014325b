package prime

import (
	"math"
	"math/big"

	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/kernel/cpu"
	"example.com/ffroots/internal/kernel/ntt"
)

// crossoverRow is Karatsuba, Transform, Modulus, Newton and HalfGCD, for primes of up to so
// many bits. The last row of a table is for all others.
type crossoverRow struct {
	bits  int
	sizes [5]int
}

// The crossovers are from TestCalibrate in package dense, on AMD Zen 3 and Zen 4.
var (
	portableCrossovers = []crossoverRow{
		{floatBits, [5]int{72, 40, 31, 52, 1000}},
		{21, [5]int{72, 52, 61, 100, 700}},
		{30, [5]int{32, 100, 44, 256, 900}},
		{43, [5]int{44, 85, 52, 256, 200}},
		{64, [5]int{64, 110, 85, 400, 220}},
		{128, [5]int{22, 116, 64, 16, 350}},
		{384, [5]int{18, 100, 48, 16, 350}},
		{576, [5]int{15, 52, 30, 20, 220}},
		{2560, [5]int{12, 22, 20, 20, 130}},
		{0, [5]int{8, 18, 15, 20, 48}},
	}
	vectorCrossovers = []crossoverRow{
		{3, [5]int{187, 52, 31, 26, 1400}},
		{floatBits, [5]int{187, 85, 48, 26, 2100}},
		{31, [5]int{187, 240, 200, 26, 2100}},
		{32, [5]int{187, 240, 200, 26, 700}},
		{43, [5]int{72, 48, 52, 100, 280}},
		{62, [5]int{72, 90, 80, 32, 280}},
		{64, [5]int{72, 52, 56, 44, 240}},
		{70, [5]int{200, 52, 32, 22, 180}},
		{128, [5]int{200, 85, 60, 22, 240}},
		{576, [5]int{200, 85, 56, 16, 210}},
		{maxResidueBits, [5]int{200, 85, 56, 8, 130}},
		{0, [5]int{10, 14, 12, 20, 56}},
	}
	ifmaCrossovers = []crossoverRow{
		{floatBits, [5]int{160, 44, 31, 30, 1800}},
		{30, [5]int{160, 190, 160, 31, 3000}},
		{43, [5]int{160, 160, 117, 31, 1000}},
		{64, [5]int{100, 100, 85, 22, 550}},
		{128, [5]int{120, 52, 40, 28, 350}},
		{320, [5]int{85, 44, 40, 22, 350}},
		{maxIFMABits, [5]int{72, 26, 24, 16, 280}},
	}
)

// floatBits is the size up to which a prime has transforms in floating point at its crossovers.
const floatBits = 18

// ownRootsAdicity is the power of two in p - 1, or in p + 1, from which most transforms need one prime only.
const ownRootsAdicity = 12

// Such transforms pay at half the usual size, and at these sizes at the latest.
const ownRootsTransform, ownRootsModulus = 160, 117

// The primes whose own transforms have kernels of their own. These are from AMD Zen 3.
var (
	pairCrossovers       = [5]int{200, 100, 85, 26, 1500}
	complexCrossovers    = [5]int{200, 170, 100, 30, 1600}
	goldilocksCrossovers = [5]int{72, 48, 44, 105, 220}
	fullCrossovers       = [5]int{72, 52, 52, 187, 160} // in portable Go
)

// withOwnRoots returns the crossovers of p, given those of other primes of its size.
func (k *common) withOwnRoots(s [5]int) [5]int {
	p, size := k.order.Uint64(), k.order.BitLen()
	below, above := (p-1)%(1<<ownRootsAdicity) == 0, (p+1)%(1<<ownRootsAdicity) == 0
	halves := size <= ntt.MaxPairBits && k.hasVectorTier() && !k.hasIFMA()
	switch {
	case size <= floatBits || size > 64:
	case halves && below:
		return pairCrossovers
	case halves && above:
		return complexCrossovers
	case below && size <= ntt.MaxBits:
		s[1], s[2] = min(s[1]/2, ownRootsTransform), min(s[2]/2, ownRootsModulus)
	case below && !k.features.HasVectors():
		return fullCrossovers
	case p == ntt.Goldilocks && !k.hasIFMA():
		return goldilocksCrossovers
	}
	return s
}

// hasVectorTier reports whether the field has the kernels of avx2, or their twins of neon. Those
// share their crossovers: by the estimates of docs/arm64.md, the ratio between vector and scalar
// work on AVX2 lies between those on a narrow and a wide arm64 core.
func (k *common) hasVectorTier() bool {
	return k.features.Has(cpu.AVX2|cpu.FMA|mulxNeeds) || k.features.Has(cpu.NEON)
}

func (k *common) setCrossovers() {
	rows := portableCrossovers
	switch {
	case k.hasIFMA():
		rows = ifmaCrossovers
	case k.hasVectorTier():
		rows = vectorCrossovers
	}
	for len(rows) > 1 && k.order.BitLen() > rows[0].bits {
		rows = rows[1:]
	}
	s := k.withOwnRoots(rows[0].sizes)
	k.cross = field.Crossovers{Short: k.shortCrossover(), Karatsuba: s[0], Transform: s[1], Modulus: s[2], Newton: s[3], HalfGCD: s[4]}
	k.cross.DearTerms = !k.features.HasVectors()
	// Short steps in residues or with IFMA are faster than two members on the vector methods.
	if !k.hasResidues() && !k.hasIFMA() {
		k.cross.SharedShort = max(sharedShortWords/k.Width(), 2)
	}
	switch {
	case k.Width() == 1:
	case k.hasIFMA():
		k.cross.SharedPower = max(ifmaSpeedup*sharedPowerWords/k.Width(), k.cross.Short)
	default:
		k.cross.SharedPower = max(sharedPowerWords/k.Width(), sharedPowerDegree)
	}
	if k.order.Cmp(big.NewInt(threeProductsBound)) < 0 {
		k.cross.Cancel = math.MaxInt32
	}
	if k.order.Bit(0) == 0 {
		k.cross.Packed = packedCrossover
		k.cross.Short = min(k.cross.Short, packedShort)
	}
}

// sharedShortWords is the size of a modulus whose products take about 10 microseconds.
const sharedShortWords = 128

// A modulus of sharedPowerWords takes about 20 microseconds for a square, or one that is ifmaSpeedup
// times as long with IFMA. Below sharedPowerDegree, half of it leaves too many lanes empty. See
// BenchmarkPowerByHalves in package dense.
const sharedPowerWords, sharedPowerDegree, ifmaSpeedup = 256, 24, 3

// packedCrossover is from BenchmarkPacked in package dense.
const packedCrossover = 4

// packedShort is the length up to which the short path over F_2 beats packed products.
const packedShort = 12

func (k *common) Crossovers() field.Crossovers { return k.cross }

// shortCrossover is from timing x^e mod f, roots.All and roots.Factor with either path, on
// AMD Zen 4. For wide primes it is about where transforms overtake the short steps.
func (k *common) shortCrossover() int {
	type row struct{ bits, degree int } // for primes of up to so many bits
	rows := []row{{128, 64}, {384, 56}, {576, 40}}
	beyond := 22
	switch {
	case k.hasIFMA():
		rows = []row{{208, 64}, {260, 52}, {416, 36}, {maxIFMABits, 26}}
	case k.hasResidues():
		rows, beyond = []row{{128, 65}, {1536, 73}, {4096, 65}}, 49
	case k.hasVectorTier():
		rows, beyond = []row{{64, 64}}, 18
	}
	for _, row := range rows {
		if k.order.BitLen() <= row.bits {
			return row.degree
		}
	}
	return beyond
}
