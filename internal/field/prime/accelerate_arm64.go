//go:build !purego

package prime

import "example.com/ffroots/internal/kernel/cpu"

// chainNeeds is what the kernels of wide_asm.go need.
const chainNeeds = cpu.NEON

func accelerateWord(k *word) representation { return k }

func accelerateWide(k *wide) representation {
	if k.hasResidues() {
		k.self = &wideFMA{wide: k}
	}
	return k.self
}

func (k *wide) addMulRow(z, x []uint64, c uint64) uint64   { return addMulRowGo(z, x, c) }
func (k *wide) mulMatrix(z []uint64, m matrix, x []uint64) { mulMatrixGo(z, m, x) }
