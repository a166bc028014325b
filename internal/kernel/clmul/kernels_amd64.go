//go:build !purego

package clmul

import "example.com/ffroots/internal/kernel/cpu"

// The features that the kernels need: for one product at a time, and for a register of them.
const (
	singleNeeds = cpu.AVX2 | cpu.PCLMUL
	laneNeeds   = singleNeeds | cpu.AVX512 | cpu.VPCLMUL | cpu.BMI2
)

// minLaneWords is the least length of a result for the masked kernels. It is a full
// register, since a masked store is slow to read back.
const minLaneWords = laneWords

// Products returns how many products of words the kernels take in one instruction, or 0
// if they are portable.
func Products(features cpu.Features) int {
	switch {
	case features.Has(laneNeeds):
		return laneWords / 2
	case features.Has(singleNeeds):
		return 1
	}
	return 0
}

// run computes s, and may change it.
func (m *Modulus) run(s *sums) {
	a, w := &m.aligned, m.width
	switch {
	case len(s.z) == 0:
	case !m.features.Has(singleNeeds) || w > maxUnrolled:
		m.sumsByElement(s)
	case s.overhangs || len(s.z) >= minLaneWords && m.inLanes():
		m.runInLanes(s)
	case w > 2:
		unrolledSums(s, a, w, m.features.Has(cpu.VPCLMUL))
	case w == 2:
		m.runDoubles(s)
	case m.features.Has(cpu.VPCLMUL) && s.yStep == 0:
		scaledWords256(s, a)
	case m.features.Has(cpu.VPCLMUL):
		pairedWords256(s, a)
	case s.yStep == 0:
		scaledWords128(s, a)
	default:
		pairedWords128(s, a)
	}
}

func (m *Modulus) runDoubles(s *sums) {
	switch a, wide := &m.aligned, m.features.Has(cpu.VPCLMUL); {
	case s.yStep == 0 && wide:
		scaledDoubles256(s, a)
	case s.yStep == 0:
		scaledDoubles128(s, a)
	case wide:
		pairedDoubles256(s, a)
	default:
		pairedDoubles128(s, a)
	}
}

func (m *Modulus) runInLanes(s *sums) {
	switch a, one := &m.aligned, m.width == 1; {
	case s.yStep == 0 && one:
		scaled1(s, a)
	case s.yStep == 0:
		scaled2(s, a)
	case one:
		paired1(s, a)
	default:
		paired2(s, a)
	}
}

// MulWord returns x y, for residues of one word.
func (m *Modulus) MulWord(x, y uint64) uint64 {
	if !m.features.Has(singleNeeds) {
		return m.mulWordGo(x, y)
	}
	return productOfWords(x, y, &m.aligned)
}

// convolveAtOnce is Convolve for a z that lies inside the product, if one call of a kernel
// is the best way. It reports whether it was.
func (m *Modulus) convolveAtOnce(z, x, y []uint64, from int) bool {
	if m.width > 1 || !m.features.Has(singleNeeds) || m.inLanes() && len(z) >= minLaneWords {
		return false
	}
	convolveWords(z, x, y, from, &m.aligned)
	return true
}

// accumulateInLanes is addTerms, if there is a kernel for that. It reports whether there is.
func (m *Modulus) accumulateInLanes(z []uint64, t *terms) bool {
	if !m.features.Has(laneNeeds) {
		return false
	}
	accumulateAVX512(&z[:2*m.width][0], t, m.width, m.width)
	return true
}
