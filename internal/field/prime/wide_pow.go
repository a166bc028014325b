package prime

import (
	"math/big"

	"example.com/ffroots/internal/base/scratch"
	"example.com/ffroots/internal/field"
)

// Many primes in use are just below a power of two, so that c = R mod p is less than a word:
// it is 38 for 2^255 - 19, and 2^55 for 2^521 - 1. The upper half of a product can then be
// folded onto the lower, since h R + l = h c + l modulo p. That takes w + 1 products of words
// where Montgomery's reduction takes w^2 + w, and it need only get below R. A long power
// therefore leaves Montgomery's form for plain residues, and comes back at the end.

// minFoldedBits is the length of an exponent from which folding pays for the two conversions.
const minFoldedBits = 8

// folds reports whether p has the form for folding.
func (k *wide) folds() bool { return k.one[0] < 1<<63 && field.IsZero(k.one[1:]) }

func (k *wide) Pow(z, x []uint64, e *big.Int) {
	z = z[:len(k.p)]
	if !k.folds() || e.BitLen() < minFoldedBits {
		copy(z, x)
		raise(z, k.one, e, k.powerStep)
		return
	}
	k.Mul(z, x, k.unit)
	raise(z, k.unit, e, k.foldedStep)
	k.Mul(z, z, k.r2)
}

// raise replaces z by z^e, as field.Pow does. The step squares its first operand so many
// times, and then multiplies it by the second unless that is empty.
func raise(z, one []uint64, e *big.Int, step func(z, factor []uint64, squarings int)) {
	var s scratch.Stack
	defer s.Release(s.Mark())
	w, width := len(z), field.WindowWidth(e.BitLen())
	odd := s.Temp(w << (width - 1))
	copy(odd, z)
	step(z, nil, 1)
	for i := w; i < len(odd); i += w {
		copy(odd[i:], z)
		step(odd[i:i+w], odd[i-w:i], 0)
	}
	copy(z, one)
	for squarings, digit := range field.Windows(e, width) {
		step(z, odd[digit/2*w:][:digit%2*w], squarings)
	}
}

func (k *wide) powerStep(z, factor []uint64, squarings int) {
	k.square(z, squarings)
	if len(factor) > 0 {
		k.Mul(z, z, factor)
	}
}

// foldedStepGo is powerStep on plain residues below R, for a prime that folds.
func (k *wide) foldedStepGo(z, factor []uint64, squarings int) {
	if len(k.p) > maxUnrolled {
		k.foldedStepLong(z, factor, squarings)
		return
	}
	var t unrolledSum
	for range squarings {
		squareUnrolled(&t, z)
		foldUnrolled(z, &t, k.one[0])
	}
	if len(factor) > 0 {
		t = unrolledSum{}
		addProductUnrolled(&t, z, factor)
		foldUnrolled(z, &t, k.one[0])
	}
}
