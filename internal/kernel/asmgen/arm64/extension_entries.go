package arm64

import "example.com/ffroots/internal/kernel/asmgen/asm"

// These are the kernels of extension/entries_asm.go, on entries of 16 bits.

func init() {
	register("internal/field/extension/asm_entries", func(f *file) {
		f.Function(asm.Func{Name: "narrowInVectors", Params: "z []byte, x []uint64", Vectors: neon}, f.narrowEntries)
		f.Function(asm.Func{Name: "widenInVectors", Params: "z []uint64, x []byte, p uint64", Vectors: neon}, f.widenEntries)
		f.Function(asm.Func{Name: "sumEntries", Params: "z, start, x, y *byte, coords int, s *entrySum", Vectors: neon}, f.sumEntries)
	})
}

const (
	vectorEntries = vectorBytes / 2
	runVectors    = 4 // hold extension.runEntries
)

// eachVectorOfEntries runs body with pointers to some entries and to as many words.
func (f *file) eachVectorOfEntries(entries, words string, body func(entries, words string)) {
	const firstEntry, firstWord, index, last, entry, word = "R0", "R1", "R2", "R3", "R4", "R5"
	f.load(entries+"_base", firstEntry, words+"_base", firstWord, words+"_len", last)
	f.Op("SUB", imm(vectorEntries), last)
	f.overlapping(index, vectorEntries, last, func() {
		f.Op("ADD", shifted(index, 1), firstEntry, entry)
		f.Op("ADD", shifted(index, 3), firstWord, word)
		body(entry, word)
	})
}

func (f *file) narrowEntries() {
	f.eachVectorOfEntries("z", "x", func(z, x string) { f.storeVectors(0, z, f.loadHalves(0, x)) })
}

func (f *file) widenEntries() {
	p, zero := f.broadcast(h8, f.Arg("p"), "R0"), f.Vector()
	f.clear(zero)
	f.eachVectorOfEntries("x", "z", func(x, z string) {
		v := f.loadVector(0, x)
		f.lanewise(h8, "VUMIN", f.fresh(h8, "VSUB", p, v), v, v)
		for i, zip := range []string{"VZIP1", "VZIP2"} {
			f.storeSingles(2*i*vectorBytes, z, f.fresh(h8, zip, zero, v), zero)
		}
	})
}

// sumEntries sets a run of entries of z to those of start plus the sum s, below 2p.
func (f *file) sumEntries() {
	g := allGeneral()
	s, x, y, coords, xCoord, yCoord, left := g.take(), g.take(), g.take(), g.take(), g.take(), g.take(), g.take()
	f.load("s", s, "start", left, "x", x, "y", y, "coords", coords)
	scalar, sums := f.Vector(), f.loadBatch(left, runVectors)
	field := func(name string) string {
		register := g.take()
		f.Op("MOVD", "entrySum_"+name+"("+s+")", register)
		return register
	}
	p, reciprocal := f.fresh(h8, "VDUP", field("p")), f.fresh(h8, "VDUP", field("reciprocal"))
	xStep, yStep := field("xCoord"), field("yCoord")
	xTerm, yTerm, terms := field("xTerm"), field("yTerm"), field("terms")
	f.countDown(terms, func() {
		f.Op("MOVD", x, xCoord)
		f.Op("MOVD", y, yCoord)
		f.Op("MOVD", coords, left)
		f.countDown(left, func() {
			f.Op("VLD1R", at(0, xCoord), list(h8(scalar)))
			f.forBatch(h8, "VMLA", batch{scalar}, f.loadBatch(yCoord, runVectors), sums)
			f.advance(xStep, xCoord)
			f.advance(yStep, yCoord)
		})
		for _, sum := range sums {
			products := f.vectors(2)
			for i, product := range products {
				h := half(i)
				f.Op(h.name("VUMULL"), h.halves(reciprocal), h.halves(sum), s4(product))
			}
			f.lanewise(h8, "VMLS", p, f.fresh(h8, "VUZP2", products[1], products[0]), sum)
		}
		f.advance(xTerm, x)
		f.advance(yTerm, y)
	})
	f.load("z", left)
	f.storeVectors(0, left, sums...)
}
