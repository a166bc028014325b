//go:build !purego

package prime

import "example.com/ffroots/internal/kernel/cpu"

// ADX has two carry flags, so the low and the high halves of a row of products
// are added in two chains at once. Up to maxUnrolled words a row stays in registers.
// The choice is made here, by direct calls, so that operands stay on the stack.

const adxNeeds = mulxNeeds | cpu.ADX

func (k *wide) unrolled() bool { return k.features.Has(adxNeeds) && len(k.p) <= maxUnrolled }

func (k *wide) mul(z, x, y []uint64, yStep int, add bool) {
	if !k.unrolled() {
		k.mulGo(z, x, y, yStep, add)
	} else if len(z) > 0 {
		mulADX(z, x[:len(z)], y, yStep, add, &k.modulus)
	}
}

func (k *wide) square(z []uint64, times int) {
	if !k.unrolled() {
		k.squareGo(z, times)
	} else if times > 0 {
		squareADX(z[:len(k.p)], times, &k.modulus)
	}
}

func (k *wide) foldedStep(z, factor []uint64, squarings int) {
	if k.unrolled() {
		foldedStepADX(z, factor, squarings, k.one[0], &k.modulus)
	} else {
		k.foldedStepGo(z, factor, squarings)
	}
}

func (k *wide) execute(z, x, y []uint64, program []run, xStep, yStep int) {
	if !k.unrolled() {
		k.executeGo(z, x, y, program, xStep, yStep)
	} else if len(program) > 0 {
		executeADX(z, x, y, program, xStep, yStep, &k.modulus)
	}
}

// adxStrip is the most words in a strip of addStripADX.
const adxStrip = 8

func (k *wide) maxStrip() int {
	if k.features.Has(adxNeeds) {
		return adxStrip
	}
	return portableStrip
}

func (k *wide) addStrip(t, x, y []uint64, negInv uint64) {
	if k.features.Has(adxNeeds) {
		addStripADX(t[:len(x)+len(y)+1], x, y, negInv)
	} else {
		addStripGo(t, x, y, negInv)
	}
}

// longSquare is squareByStrips, but also takes the products within a strip only once.
func (k *wide) longSquare(t, x []uint64) {
	if !k.features.Has(adxNeeds) {
		k.squareByStrips(t, x)
		return
	}
	w := len(k.p)
	clear(t)
	for i := 0; i+1 < w; i += k.strip {
		strip := x[i:min(i+k.strip, w)]
		crossProductsADX(t[2*i:][:2*len(strip)], strip)
	}
	k.addCrossStrips(t, x)
	doubleAndAddSquaresADX(t[:2*w], x[:w])
}

func (k *wide) Add(z, x, y []uint64) {
	if !k.unrolled() {
		k.addGo(z, x, y)
	} else if len(z) > 0 {
		addADX(z, x[:len(z)], y[:len(z)], &k.modulus)
	}
}

func (k *wide) Sub(z, x, y []uint64) {
	if !k.unrolled() {
		k.subGo(z, x, y)
	} else if len(z) > 0 {
		subADX(z, x[:len(z)], y[:len(z)], &k.modulus)
	}
}

func (k *wide) addMulRow(z, x []uint64, c uint64) (carry uint64) {
	if !k.features.Has(adxNeeds) {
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
