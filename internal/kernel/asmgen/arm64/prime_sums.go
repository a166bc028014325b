package arm64

import "example.com/ffroots/internal/kernel/asmgen/asm"

// The kernels of prime.wordSums share their loops, and differ in how a group of sums is held.

func init() {
	register("internal/field/prime/asm_sums", func(f *file) {
		f.wordSums("twoWordSumsARM", &scalarSums{file: f, words: 2, size: 4})
		f.wordSums("twoWordTriplesARM", &scalarSums{file: f, words: 2, size: 3})
		f.wordSums("threeWordSumsARM", &scalarSums{file: f, words: 3, size: 3})
		f.wordSums("oneLaneSumsNEON", &laneSums{file: f})
		f.wordSums("twoLaneSumsNEON", &laneSums{file: f, split: true})
	})
}

// The registers of the loops.
const (
	sumsJob, sumsPrime  = "R0", "R1"
	sumsIndex, sumsLast = "R2", "R8" // of the first result of this group, and of the last group
	sumsDegree          = "R3"       // of that result
	sumsRun, sumsStep   = "R4", "R5" // the run of a term, and the bytes to the next
	sumsScalar          = "R6"       // the address of a term's scalar
	sumsTerms           = "R7"
	sumsRegisters       = 9
)

// groupOfSums is the registers of some neighbouring sums.
type groupOfSums interface {
	count() int
	// setup takes its registers, and loads constants from the prime.reducer.
	setup(g general)
	start()
	// term adds the word at sumsScalar times those from sumsRun on, and steps sumsScalar.
	term()
	// finish reduces the sums and stores them from sumsRun on.
	finish()
}

// symmetric is a group that takes the products of a square once.
type symmetric interface {
	// corner doubles the sums and completes them. Let k be the degree of the first, and
	// h = ceil(k/2). They hold the terms x_i x_j with i < h; sumsRun points to x_h, and odd is k mod 2.
	corner(odd int)
}

// margin is field.ShortMargin.
const margin = 8

func jobField(name string) string   { return "wordSums_" + name + "(" + sumsJob + ")" }
func jobLength(name string) string  { return "(wordSums_" + name + "+8)(" + sumsJob + ")" }
func primeField(name string) string { return "reducer_" + name + "(" + sumsPrime + ")" }

func (f *file) wordSums(name string, group groupOfSums) {
	f.Function(asm.Func{Name: name, Params: "job *wordSums, m *reducer", Vectors: neon}, func() {
		f.load("job", sumsJob, "m", sumsPrime)
		group.setup(allGeneral()[sumsRegisters:])
		f.Op("MOVD", jobLength("z"), sumsLast)
		f.Op("SUB", imm(group.count()), sumsLast)
		f.overlapping(sumsIndex, group.count(), sumsLast, func() {
			group.start()
			f.convolutionTerms(group)
			f.rowTerms(group)
			f.Op("MOVD", jobField("z"), sumsRun)
			f.advance(shifted(sumsIndex, 3), sumsRun)
			group.finish()
		})
	})
}

// convolutionTerms adds the y_t x_(k-t), for the degrees k of the group. It takes each t that
// meets x in one of them: k - len(x) < t < k + count, for the first k.
func (f *file) convolutionTerms(group groupOfSums) {
	squares, isSymmetric := group.(symmetric)
	first, end, t := sumsStep, sumsTerms, sumsRun
	halfDegree := func(register string) {
		f.Op("ADD", "$1", sumsDegree, register)
		f.Op("ASR", "$1", register)
	}
	ifSquare := func(body func()) {
		if isSymmetric {
			f.Op("MOVBU", jobField("square"), t)
			f.unless(body, "CBZ", t)
		}
	}
	pointAt := func(index string) { // a coefficient of x
		f.Op("MOVD", jobField("x"), sumsRun)
		f.advance(imm(8*margin), sumsRun)
		f.advance(shifted(index, 3), sumsRun)
	}

	f.Op("MOVD", jobField("from"), sumsDegree)
	f.advance(sumsIndex, sumsDegree)
	f.Op("ADD", imm(group.count()), sumsDegree, end)
	ifSquare(func() { halfDegree(end) })
	f.Op("MOVD", jobLength("y"), t)
	f.atMost(end, t)
	f.Op("MOVD", jobLength("x"), t)
	f.Op("ADD", imm(1+2*margin), sumsDegree, first)
	f.Op("SUBS", t, first)
	f.Op("CSEL", "LT", "ZR", first, first)
	f.Op("SUBS", first, end, sumsTerms)
	f.unless(func() {
		f.Op("MOVD", jobField("y"), sumsScalar)
		f.advance(shifted(first, 3), sumsScalar)
		f.Op("SUB", first, sumsDegree, first)
		pointAt(first)
		f.termLoop(group, "$-8")
	}, "BLE")

	ifSquare(func() {
		halfDegree(first)
		pointAt(first)
		f.either(func() { squares.corner(0) }, func() { squares.corner(1) }, "TBNZ", "$0", sumsDegree)
	})
}

// rowTerms adds the c_t times row t.
func (f *file) rowTerms(group groupOfSums) {
	f.Op("MOVD", jobLength("c"), sumsTerms)
	f.unless(func() {
		f.Op("MOVD", jobField("stride"), sumsStep)
		f.Op("MOVD", jobField("rows"), sumsRun)
		f.Op("MOVD", jobField("c"), sumsScalar)
		f.advance(shifted(sumsIndex, 3), sumsRun)
		f.termLoop(group, shifted(sumsStep, 3))
	}, "CBZ", sumsTerms)
}

func (f *file) termLoop(group groupOfSums, step string) {
	f.countDown(sumsTerms, func() {
		f.Scope(group.term)
		f.advance(step, sumsRun)
	})
}
