//go:build !purego

package clmul

import "example.com/ffroots/internal/kernel/cpu"

// Products returns how many products of words the kernels take in one instruction, or 0
// if they are portable.
func Products(features cpu.Features) int {
	if features.Has(cpu.NEON | cpu.PMULL) {
		return 1
	}
	return 0
}

// run computes s, and may change it.
func (m *Modulus) run(s *sums) {
	switch a, w := &m.aligned, m.width; {
	case len(s.z) == 0:
	case Products(m.features) == 0 || w > maxUnrolled:
		m.sumsByElement(s)
	case w > 1:
		unrolledSums(s, a, w)
	case s.yStep == 0:
		scaledWords(s, a)
	default:
		pairedWords(s, a)
	}
}

// MulWord returns x y, for residues of one word.
func (m *Modulus) MulWord(x, y uint64) uint64 {
	if Products(m.features) == 0 {
		return m.mulWordGo(x, y)
	}
	return productOfWords(x, y, &m.aligned)
}

// convolveAtOnce is Convolve for a z that lies inside the product, if one call of a kernel
// is the best way. It reports whether it was.
func (m *Modulus) convolveAtOnce(z, x, y []uint64, from int) bool {
	if m.width > 1 || Products(m.features) == 0 {
		return false
	}
	convolveWords(z, x, y, from, &m.aligned)
	return true
}

func (m *Modulus) accumulateInLanes([]uint64, *terms) bool { return false }
