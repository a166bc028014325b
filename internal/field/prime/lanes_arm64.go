//go:build !purego

package prime

import (
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/kernel/cpu"
)

// maxSplitLaneBits is the size of a prime up to which a sum fits two doubles.
const maxSplitLaneBits = 44

func (k *word) Lanes() field.Lanes {
	switch {
	case !k.features.Has(cpu.NEON) || k.p == 2 || k.p >= 1<<maxSplitLaneBits:
		return k.portableLanes()
	case k.p < 1<<maxFloatLaneBits:
		return floatLanesNEON{blocksNEON{floatBlocks{k}}}
	}
	return splitLanesNEON{blocksNEON{floatBlocks{k}}}
}

type blocksNEON struct{ floatBlocks }

func (blocksNEON) Count() int { return 16 }
func (blocksNEON) Words() int { return 16 }

// floatLanesNEON is floatLanes in vectors.
type floatLanesNEON struct{ blocksNEON }

func (floatLanesNEON) MaxSquareDegree() int { return 12 }

func (l floatLanesNEON) Execute(arena []uint64, program []run) {
	if len(program) > 0 {
		runFloatNEON(arena, program, l.k.float, l.k.floatRecip)
	}
}

func (l floatLanesNEON) Square(a, table []uint64, d, shift int) {
	squareFloatNEON(a[:d*l.Words()], table[:d*d*l.Words()], d, shift, l.k.float, l.k.floatRecip)
}

// splitLanesNEON has two doubles for a sum.
type splitLanesNEON struct{ blocksNEON }

func (l splitLanesNEON) Execute(arena []uint64, program []run) {
	if len(program) > 0 {
		runSplitNEON(arena, program, l.k.float, l.k.floatRecip)
	}
}
