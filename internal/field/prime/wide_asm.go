//go:build (amd64 || arm64) && !purego

package prime

import "example.com/ffroots/internal/field"

// The compiler keeps a carry in the flags only from one instruction to the next. The kernels add the
// low and the high halves of a row of products in two chains, and up to maxUnrolled words the row
// stays in registers. The choice is made here, by direct calls, so that operands stay on the stack.

// run names field.Run for the generated declarations.
type run = field.Run

func (k *wide) unrolled() bool { return k.features.Has(chainNeeds) && len(k.p) <= maxUnrolled }

func (k *wide) mul(z, x, y []uint64, yStep int, add bool) {
	if !k.unrolled() {
		k.mulGo(z, x, y, yStep, add)
	} else if len(z) > 0 {
		mulWide(z, x[:len(z)], y, yStep, add, &k.modulus)
	}
}

func (k *wide) square(z []uint64, times int) {
	if !k.unrolled() {
		k.squareGo(z, times)
	} else if times > 0 {
		squareWide(z[:len(k.p)], times, &k.modulus)
	}
}

func (k *wide) foldedStep(z, factor []uint64, squarings int) {
	if k.unrolled() {
		foldedStepWide(z, factor, squarings, k.one[0], &k.modulus)
	} else {
		k.foldedStepGo(z, factor, squarings)
	}
}

func (k *wide) execute(z, x, y []uint64, program []run, xStep, yStep int) {
	if !k.unrolled() {
		k.executeGo(z, x, y, program, xStep, yStep)
	} else if len(program) > 0 {
		executeWide(z, x, y, program, xStep, yStep, &k.modulus)
	}
}

// kernelStrip is the most words in a strip of addStripWide.
const kernelStrip = 8

func (k *wide) maxStrip() int {
	if k.features.Has(chainNeeds) {
		return kernelStrip
	}
	return portableStrip
}

func (k *wide) addStrip(t, x, y []uint64, negInv uint64) {
	if k.features.Has(chainNeeds) {
		addStripWide(t[:len(x)+len(y)+1], x, y, negInv)
	} else {
		addStripGo(t, x, y, negInv)
	}
}

// longSquare is squareByStrips, but also takes the products within a strip only once.
func (k *wide) longSquare(t, x []uint64) {
	if !k.features.Has(chainNeeds) {
		k.squareByStrips(t, x)
		return
	}
	w := len(k.p)
	clear(t)
	for i := 0; i+1 < w; i += k.strip {
		strip := x[i:min(i+k.strip, w)]
		crossProductsWide(t[2*i:][:2*len(strip)], strip)
	}
	k.addCrossStrips(t, x)
	doubleAndAddSquaresWide(t[:2*w], x[:w])
}

func (k *wide) Add(z, x, y []uint64) {
	if !k.unrolled() {
		k.addGo(z, x, y)
	} else if len(z) > 0 {
		addWide(z, x[:len(z)], y[:len(z)], &k.modulus)
	}
}

func (k *wide) Sub(z, x, y []uint64) {
	if !k.unrolled() {
		k.subGo(z, x, y)
	} else if len(z) > 0 {
		subWide(z, x[:len(z)], y[:len(z)], &k.modulus)
	}
}
