//go:build !purego

package prime

import (
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/kernel/cpu"
)

// maxAVX2LaneBits leaves room in a word for field.MaxTerms products and the multiple
// of p that Montgomery's reduction adds.
const maxAVX2LaneBits = 28

func (k *word) Lanes() field.Lanes {
	switch {
	case !k.features.Has(cpu.AVX2|cpu.FMA) || k.p == 2 || k.p >= 1<<maxSplitLaneBits:
		return k.portableLanes()
	case k.p < 1<<maxFloatLaneBits:
		return floatVectorLanes{floatBlocks{k}}
	case k.p < 1<<maxAVX2LaneBits:
		return lanesAVX2{k}
	}
	return splitVectorLanes{floatBlocks{k}}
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
