//go:build !purego

package prime

import "example.com/ffroots/internal/kernel/cpu"

// chainNeeds is what the kernels of wide_asm.go need. ADX has a carry flag for each of their chains.
const chainNeeds = mulxNeeds | cpu.ADX

func (k *wide) addMulRow(z, x []uint64, c uint64) (carry uint64) {
	if !k.features.Has(chainNeeds) {
		return addMulRowGo(z, x, c)
	}
	addMulRowADX(z, x[:len(z)], c, &carry)
	return carry
}

func (k *wide) mulMatrix(z []uint64, m matrix, x []uint64) {
	if !k.features.Has(mulxNeeds) {
		mulMatrixGo(z, m, x)
	} else {
		mulMatrixADX(z, m[:len(z)/2*len(x)], x, 4)
	}
}
