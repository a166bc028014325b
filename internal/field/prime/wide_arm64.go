//go:build !purego

package prime

import (
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/kernel/cpu"
)

// The compiler keeps a carry in the flags only from one instruction to the next, and passes
// a product through memory. Up to maxUnrolled words, the kernels keep both in registers.

// run names field.Run for the generated declarations.
type run = field.Run

func (k *wide) unrolled() bool { return k.features.Has(cpu.NEON) && len(k.p) <= maxUnrolled }

func (k *wide) mul(z, x, y []uint64, yStep int, add bool) {
	if !k.unrolled() {
		k.mulGo(z, x, y, yStep, add)
	} else if len(z) > 0 {
		mulARM(z, x[:len(z)], y, yStep, add, &k.modulus)
	}
}

func (k *wide) square(z []uint64, times int) {
	if !k.unrolled() {
		k.squareGo(z, times)
	} else if times > 0 {
		squareARM(z[:len(k.p)], times, &k.modulus)
	}
}

func (k *wide) foldedStep(z, factor []uint64, squarings int) {
	if k.unrolled() {
		foldedStepARM(z, factor, squarings, k.one[0], &k.modulus)
	} else {
		k.foldedStepGo(z, factor, squarings)
	}
}

func (k *wide) execute(z, x, y []uint64, program []run, xStep, yStep int) {
	if !k.unrolled() {
		k.executeGo(z, x, y, program, xStep, yStep)
	} else if len(program) > 0 {
		executeARM(z, x, y, program, xStep, yStep, &k.modulus)
	}
}

// armStrip is the most words in a strip of addStripARM.
const armStrip = 8

func (k *wide) maxStrip() int {
	if k.features.Has(cpu.NEON) {
		return armStrip
	}
	return portableStrip
}

func (k *wide) addStrip(t, x, y []uint64, negInv uint64) {
	if k.features.Has(cpu.NEON) {
		addStripARM(t[:len(x)+len(y)+1], x, y, negInv)
	} else {
		addStripGo(t, x, y, negInv)
	}
}

func (k *wide) Add(z, x, y []uint64) {
	if !k.unrolled() {
		k.addGo(z, x, y)
	} else if len(z) > 0 {
		addARM(z, x[:len(z)], y[:len(z)], &k.modulus)
	}
}

func (k *wide) Sub(z, x, y []uint64) {
	if !k.unrolled() {
		k.subGo(z, x, y)
	} else if len(z) > 0 {
		subARM(z, x[:len(z)], y[:len(z)], &k.modulus)
	}
}
