//go:build (amd64 || arm64) && !purego

package prime

// maxSplitLaneBits is the size of a prime up to which a sum fits two doubles; the generator
// for amd64 has the bounds.
const maxSplitLaneBits = 44

// floatVectorLanes is floatLanes in vectors.
type floatVectorLanes struct{ floatBlocks }

func (floatVectorLanes) Count() int           { return 16 }
func (floatVectorLanes) Words() int           { return 16 }
func (floatVectorLanes) MaxSquareDegree() int { return 12 } // what the registers of AVX2 hold

func (l floatVectorLanes) Execute(arena []uint64, program []run) {
	if len(program) > 0 {
		runFloatLanes(arena, program, l.k.float, l.k.floatRecip)
	}
}

func (l floatVectorLanes) Square(a, table []uint64, d, shift int) {
	squareFloatLanes(a[:d*l.Words()], table[:d*d*l.Words()], d, shift, l.k.float, l.k.floatRecip)
}

// splitVectorLanes is floatVectorLanes with two doubles for a sum.
type splitVectorLanes struct{ floatBlocks }

func (splitVectorLanes) Count() int { return 16 }
func (splitVectorLanes) Words() int { return 16 }

func (l splitVectorLanes) Execute(arena []uint64, program []run) {
	if len(program) > 0 {
		runSplitLanes(arena, program, l.k.float, l.k.floatRecip)
	}
}
