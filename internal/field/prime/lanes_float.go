package prime

import (
	"math"

	"example.com/ffroots/internal/field"
)

// A double holds the integers up to 2^53 exactly, and most processors multiply and add doubles
// faster than integers. So for a small prime the lanes hold residues as doubles, with signs. A
// sum s of products is exact, and is reduced in three operations: s - p round(s/p).
//
// A residue is at most 0.6 p in size. So a sum of field.MaxTerms = 64 products is below 24 p^2,
// which is below 2^53 with room for another p. Its quotient is below 2^29, and comes from two
// roundings, each by a factor within 2^-53 of 1. So the next residue is below (1/2 + 2^-22) p.
// A multiple of p thus becomes 0, and x - x is +0, whose bits are all zero.

const (
	// maxFloatLaneBits is the size of a prime up to which that holds.
	maxFloatLaneBits = 24
	// laneRounder leaves no bits for a fraction when it is added to a number below 2^51 in size.
	laneRounder = 3 << 51
)

// floatBlocks is the form of the blocks of all lanes that compute in doubles.
type floatBlocks struct{ k *word }

func (l floatBlocks) Pack(z, x []uint64) {
	z, p := z[:len(x)], int64(l.k.p)
	for i, v := range x {
		aboveHalf := (p>>1 - int64(v)) >> 63
		z[i] = math.Float64bits(float64(int64(v) - p&aboveHalf))
	}
}

func (l floatBlocks) Unpack(z, x []uint64) {
	z, p := z[:len(x)], int64(l.k.p)
	for i, v := range x {
		residue := int64(math.Float64frombits(v))
		z[i] = uint64(residue + p&(residue>>63))
	}
}

// floatLanes is the portable kernel. Its sums stay in registers, and are enough to hide the
// latency of an addition.
type floatLanes struct{ floatBlocks }

const floatLaneCount = 8

func (floatLanes) Count() int { return floatLaneCount }
func (floatLanes) Words() int { return floatLaneCount }

func (l floatLanes) Execute(arena []uint64, program []field.Run) {
	type block = [floatLaneCount]uint64
	p, recip := l.k.float, l.k.floatRecip
	product := func(x, y uint64) float64 { return math.Float64frombits(x) * math.Float64frombits(y) }
	reduced := func(s float64) uint64 { return math.Float64bits(s - p*(float64(s*recip+laneRounder)-laneRounder)) }
	var s0, s1, s2, s3, s4, s5, s6, s7 float64
	for _, run := range program {
		for i, j, left := int(run.X), int(run.Y), run.Terms; left > 0; left-- {
			x, y := (*block)(arena[i:i+floatLaneCount]), (*block)(arena[j:j+floatLaneCount])
			s0, s1 = s0+product(x[0], y[0]), s1+product(x[1], y[1])
			s2, s3 = s2+product(x[2], y[2]), s3+product(x[3], y[3])
			s4, s5 = s4+product(x[4], y[4]), s5+product(x[5], y[5])
			s6, s7 = s6+product(x[6], y[6]), s7+product(x[7], y[7])
			i, j = i-floatLaneCount, j+floatLaneCount
		}
		if run.Z >= 0 {
			z := (*block)(arena[run.Z:])
			z[0], z[1], z[2], z[3] = reduced(s0), reduced(s1), reduced(s2), reduced(s3)
			z[4], z[5], z[6], z[7] = reduced(s4), reduced(s5), reduced(s6), reduced(s7)
			s0, s1, s2, s3, s4, s5, s6, s7 = 0, 0, 0, 0, 0, 0, 0, 0
		}
	}
}
