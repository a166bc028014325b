package arm64

import "example.com/ffroots/internal/kernel/asmgen/asm"

// These are the kernels of a clmul.Modulus whose residues have one word. A vector holds two.

func init() { register("internal/kernel/clmul/asm_sums", carrylessSumKernels) }

// The registers of a kernel that computes a clmul.sums.
const (
	sumsZ, sumsLeft    = "R0", "R1" // the next result, and the words that are still to come
	sumsX, sumsY       = "R2", "R3" // the first term of that result
	termX, termY       = "R4", "R5" // the current term
	termXStep          = "R6"       // in bytes, as is the next
	termYStep          = "R7"
	termsLeft          = "R8"
	sumsBase, modulus  = "R9", "R10" // the clmul.sums and the clmul.aligned
	sumsSpare, nextAt  = "R11", "R12"
	sumsParams, onWord = "s *sums, a *aligned", "for residues of one word"
)

func carrylessSumKernels(f *file) {
	kernel := func(name, doc, params, results string, body func(wordReducer)) {
		f.Function(asm.Func{Name: name, Doc: name + " " + doc, Params: params, Results: results, Vectors: neon}, func() {
			body(f.newWordReducer())
		})
	}
	kernel("scaledWords", "computes sums with yStep = 0, "+onWord+".", sumsParams, "", func(r wordReducer) { r.sums(true) })
	kernel("pairedWords", "computes sums with yStep = 1, "+onWord+".", sumsParams, "", func(r wordReducer) { r.sums(false) })
	kernel("productOfWords", "returns x y, "+onWord+".", "x, y uint64, a *aligned", "uint64", wordReducer.product)
	kernel("convolveWords", "is Convolve "+onWord+". z is not empty, and lies inside the product.",
		"z, x, y []uint64, from int, a *aligned", "", wordReducer.convolve)
}

// sumsOperands fills the registers for the first result.
func (f *file) sumsOperands() {
	f.load("s", sumsBase)
	field := func(name, register string) { f.Op("MOVD", name+"("+sumsBase+")", register) }
	field("sums_z", sumsZ)
	field("(sums_z+8)", sumsLeft)
	for _, factor := range [][3]string{{"x", sumsX, termXStep}, {"y", sumsY, termYStep}} {
		name, first, step := "terms_"+factor[0], factor[1], factor[2]
		field(name, first)
		field(name+"Start", sumsSpare)
		f.after(first, sumsSpare, first)
		field(name+"Term", step)
		f.Op("LSL", "$3", step)
	}
}

// eachTerm runs body for each term of the next result.
func (f *file) eachTerm(body func()) {
	f.Op("MOVD", sumsX, termX)
	f.Op("MOVD", sumsY, termY)
	f.Op("MOVD", "terms_count("+sumsBase+")", termsLeft)
	f.countDown(termsLeft, func() {
		body()
		f.advance(termXStep, termX)
		f.advance(termYStep, termY)
	})
}

// putSum stores n words of results, or adds them to what is there, and moves on in z and x.
func (f *file) putSum(n int, vectors []string) {
	f.Op("MOVBU", "sums_add("+sumsBase+")", sumsSpare)
	f.unless(func() { f.addFetched(vectors, sumsZ, n) }, "CBZ", sumsSpare)
	f.put(sumsZ, n, vectors)
	f.advance(imm(8*n), sumsZ, sumsX)
}

// ofModulus is the address of a field of the clmul.aligned.
func ofModulus(field string) string { return "aligned_" + field + "(" + modulus + ")" }

// shiftsToWords loads the modulus, and returns the shifts that bring a^k to the start of a word.
func (f *file) shiftsToWords() shifts {
	f.load("a", modulus)
	f.Op("MOVD", ofModulus("rest"), sumsSpare)
	return f.shiftsDown(sumsSpare)
}

// wordReducer has the constants of Barrett's reduction in both lanes.
type wordReducer struct {
	*file
	by                  shifts
	inverse, tail, mask string
}

func (f *file) newWordReducer() wordReducer {
	constant := func(field string) string { return f.twice(ofModulus(field), sumsSpare) }
	return wordReducer{f, f.shiftsToWords(), constant("inverse"), constant("plainTail"), constant("topMask")}
}

// reduce returns a new vector with the residues of one or two sums of products.
func (r wordReducer) reduce(sums ...string) string {
	gather := func(zip string, v []string) string { return r.fresh(d2, zip, v[len(v)-1], v[0]) }
	// addPart adds to z the lower or the upper words of the products of x and c.
	addPart := func(z, zip, x, c string) {
		r.Scope(func() {
			products := make([]string, len(sums))
			for i := range products {
				r.addCarryless(&products[i], i, x, c)
			}
			r.xor(z, gather(zip, products))
		})
	}
	z := gather("VZIP1", sums)
	r.Scope(func() {
		quotient := r.joinShifted(z, gather("VZIP2", sums), r.by)
		addPart(quotient, "VZIP2", quotient, r.inverse)
		addPart(z, "VZIP1", quotient, r.tail)
	})
	r.lanewise(b16, "VAND", r.mask, z, z)
	return z
}

// sums takes several results at once. If they are scaled, a word of y serves them all.
func (r wordReducer) sums(scaled bool) {
	r.sumsOperands()
	r.inBlocks(sumsLeft, []int{8, 4, 2, 1}, func(n int) {
		sums := r.vectors(n)
		r.clear(sums...)
		r.eachTerm(func() {
			x := r.fetch(termX, n)
			var y []string
			if scaled {
				y = r.vectors(1)
				r.Op("VLD1R", "("+termY+")", list(d2(y[0])))
			} else {
				y = r.fetch(termY, n)
			}
			for i := range sums {
				r.addCarryless(&sums[i], i%2, x[i/2], y[i/2%len(y)])
			}
			r.Free(append(x, y...)...)
		})
		var results []string
		for i := 0; i < n; i += 2 {
			results = append(results, r.reduce(sums[i:min(i+2, n)]...))
		}
		r.putSum(n, results)
		if !scaled {
			r.advance(imm(8*n), sumsY)
		}
	})
}

func (r wordReducer) product() {
	x, y, z := r.Vector(), r.Vector(), r.Vector()
	r.Op("FMOVD", r.Arg("x"), float(x))
	r.Op("FMOVD", r.Arg("y"), float(y))
	r.pmull(0, x, y, z)
	r.Op("FMOVD", float(r.reduce(z)), r.Arg("ret"))
}

// convolve sums x[i] y[degree - i] for each degree, with i from first to below end.
func (r wordReducer) convolve() {
	const xLen, yLen, degree, first, end = "R6", "R7", "R9", "R11", "R12"
	r.load("z_base", sumsZ, "z_len", sumsLeft, "x_base", sumsX, "x_len", xLen, "y_base", sumsY, "y_len", yLen, "from", degree)
	r.countDown(sumsLeft, func() {
		r.Op("ADD", "$1", degree)
		r.Op("SUBS", yLen, degree, first)
		r.Op("CSEL", "GT", first, "ZR", first)
		r.Op("CMP", xLen, degree)
		r.Op("CSEL", "LT", degree, xLen, end)
		r.Op("SUB", first, end, termsLeft)
		r.after(sumsX, first, termX)
		r.Op("SUB", first, degree, end)
		r.after(sumsY, end, termY) // just past the first word of y that is wanted
		sums := []string{r.zeros(), r.zeros()}
		r.inBlocks(termsLeft, []int{4, 2, 1}, func(n int) {
			r.Op("SUB", imm(8*n), termY)
			x, y := r.fetch(termX, n), r.fetch(termY, n)
			r.advance(imm(8*n), termX)
			for _, v := range y[:n/2] {
				r.straddle(v, v, v)
			}
			for i := range n {
				r.addCarryless(&sums[i%2], i%2, x[i/2], y[(n-1-i)/2])
			}
		})
		r.xor(sums[0], sums[1])
		r.put(sumsZ, 1, []string{r.reduce(sums[0])})
		r.advance("$8", sumsZ)
	})
}
