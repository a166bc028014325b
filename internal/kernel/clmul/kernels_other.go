//go:build !(amd64 || arm64) || purego

package clmul

import "example.com/ffroots/internal/kernel/cpu"

// Products returns 0, since the kernels of this build are portable.
func Products(cpu.Features) int { return 0 }

func (m *Modulus) run(s *sums) { m.sumsByElement(s) }

// MulWord returns x y, for residues of one word.
func (m *Modulus) MulWord(x, y uint64) uint64 { return m.mulWordGo(x, y) }

func (m *Modulus) convolveAtOnce(_, _, _ []uint64, _ int) bool { return false }

func (m *Modulus) accumulateInLanes([]uint64, *terms) bool { return false }
