//go:build !purego

package prime

import (
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/kernel/cpu"
)

const (
	// maxAVX2LaneBits leaves room in a word for field.MaxTerms products and the multiple
	// of p that Montgomery's reduction adds.
	maxAVX2LaneBits = 28
	// maxSplitLaneBits is the size of a prime up to which a sum fits two doubles; the generator
	// has the bounds.
	maxSplitLaneBits = 44
)

func (k *word) Lanes() field.Lanes {
	switch {
	case !k.features.Has(cpu.AVX2|cpu.FMA) || k.p == 2 || k.p >= 1<<maxSplitLaneBits:
		return k.portableLanes()
	case k.p < 1<<maxFloatLaneBits:
		return floatLanesAVX2{floatBlocks{k}}
	case k.p < 1<<maxAVX2LaneBits:
		return lanesAVX2{k}
	}
	return splitLanesAVX2{floatBlocks{k}}
}

// floatLanesAVX2 is floatLanes in vectors.
type floatLanesAVX2 struct{ floatBlocks }

func (floatLanesAVX2) Count() int           { return 16 }
func (floatLanesAVX2) Words() int           { return 16 }
func (floatLanesAVX2) MaxSquareDegree() int { return 12 } // what the registers hold

func (l floatLanesAVX2) Execute(arena []uint64, program []run) {
	if len(program) > 0 {
		runFloatAVX2(arena, program, l.k.float, l.k.floatRecip)
	}
}

func (l floatLanesAVX2) Square(a, table []uint64, d, shift int) {
	squareFloatAVX2(a[:d*l.Words()], table[:d*d*l.Words()], d, shift, l.k.float, l.k.floatRecip)
}

// splitLanesAVX2 is floatLanesAVX2 with two doubles for a sum.
type splitLanesAVX2 struct{ floatBlocks }

func (splitLanesAVX2) Count() int { return 16 }
func (splitLanesAVX2) Words() int { return 16 }

func (l splitLanesAVX2) Execute(arena []uint64, program []run) {
	if len(program) > 0 {
		runSplitAVX2(arena, program, l.k.float, l.k.floatRecip)
	}
}

// lanesAVX2 serves primes that AVX2 multiplies in one instruction, where doubles would take
// two. It keeps a in its blocks as a 2^64.
type lanesAVX2 struct{ k *word }

func (lanesAVX2) Count() int { return 16 }
func (lanesAVX2) Words() int { return 16 }

func (l lanesAVX2) Pack(z, x []uint64) { l.k.Scale(z[:len(x)], x, []uint64{l.k.base}) }

func (l lanesAVX2) Unpack(z, x []uint64) {
	for i, v := range x {
		z[i] = montgomery(v, 1, l.k.p, l.k.inv)
	}
}

func (l lanesAVX2) Execute(arena []uint64, program []run) {
	if len(program) > 0 {
		runAVX2(arena, program, l.k.p, -l.k.inv)
	}
}
