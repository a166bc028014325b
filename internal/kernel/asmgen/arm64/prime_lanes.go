package arm64

import "example.com/ffroots/internal/kernel/asmgen/asm"

// These are the kernels of the lanes of doubles. prime/lanes_float.go states their bounds.

func init() {
	register("internal/field/prime/asm_lanes", func(f *file) {
		kernel := func(name, params string, frame int, body func(floatLanes)) {
			f.Function(asm.Func{Name: name, Params: params + ", p, recip float64", Vectors: neon, Frame: frame}, func() {
				body(floatLanes{f, f.broadcastArgument("p"), f.broadcastArgument("recip")})
			})
		}
		kernel("runFloatLanes", "arena []uint64, program []run", 0, floatLanes.run)
		kernel("runSplitLanes", "arena []uint64, program []run", 0, floatLanes.runSplit)
		kernel("squareFloatLanes", "a, table []uint64, d, shift int", 2*maxSquareDegree*vectorBytes, floatLanes.square)
	})
}

const (
	// blockVectors is the size of a block. So many sums hide the latency of a fused product.
	blockVectors    = 8
	blockBytes      = blockVectors * vectorBytes
	maxSquareDegree = 12
)

type floatLanes struct {
	*file
	p, recip string
}

// subtractMultiple takes p round(estimate/p) from the sum.
func (k floatLanes) subtractMultiple(sum, estimate string) {
	quotient := k.fresh(d2, "VFMUL", k.recip, estimate)
	k.lanewise(d2, "VFRINTN", quotient, quotient)
	k.lanewise(d2, "VFMLS", k.p, quotient, sum)
	k.Free(quotient)
}

// interpret runs a program of field.Run. start clears the sums, term adds to sum i the product of
// two vectors, and finish leaves the results in the given registers.
func (k floatLanes) interpret(results []string, start func(), term func(i int, x, y string), finish func()) {
	const arena, program, runs, x, y, terms, z = "R0", "R1", "R2", "R3", "R4", "R5", "R6"
	k.load("arena_base", arena, "program_base", program, "program_len", runs)
	sum, run := k.NewLabel("sum"), k.NewLabel("run")
	k.Place(sum)
	start()
	k.Place(run)
	for _, field := range []string{x, y, terms, z} {
		k.Op("MOVW.P", at(4, program), field)
	}
	k.Op("SUB", "$1", runs)
	k.Op("ADD", shifted(x, 3), arena, x)
	k.Op("ADD", shifted(y, 3), arena, y)
	k.countDown(terms, func() {
		for i := 0; i < blockVectors; i += 2 {
			factors := k.vectors(4)
			k.loadVectors(i*vectorBytes, x, factors[:2]...)
			k.loadVectors(i*vectorBytes, y, factors[2:]...)
			term(i, factors[0], factors[2])
			term(i+1, factors[1], factors[3])
			k.Free(factors...)
		}
		k.advance(imm(-blockBytes), x)
		k.advance(imm(blockBytes), y)
	})
	k.Op("TBNZ", "$63", z, run)
	finish()
	k.Op("ADD", shifted(z, 3), arena, z)
	k.storeVectors(0, z, results...)
	k.Op("CBNZ", runs, sum)
}

func (k floatLanes) run() {
	sums := k.vectors(blockVectors)
	k.interpret(sums, func() { k.clear(sums...) }, func(i int, x, y string) {
		k.lanewise(d2, "VFMLA", x, y, sums[i])
	}, func() {
		for _, sum := range sums {
			k.subtractMultiple(sum, sum)
		}
	})
}

// runSplit holds a sum in two doubles, as amd64's runSplitLanes does and within its bounds. The high one
// is offset so that it rounds each product to a multiple of 2^46, and the low one gets the rest.
func (k floatLanes) runSplit() {
	highs, lows, offset := k.vectors(blockVectors), k.vectors(blockVectors), k.broadcastDouble(3<<97, "R0")
	k.interpret(highs, func() {
		for _, high := range highs {
			k.lanewise(b16, "VMOV", offset, high)
		}
		k.clear(lows...)
	}, func(i int, x, y string) {
		rest := k.copyOf(highs[i])
		k.lanewise(d2, "VFMLA", x, y, highs[i])
		k.lanewise(d2, "VFSUB", highs[i], rest, rest)
		k.lanewise(d2, "VFMLA", x, y, rest)
		k.lanewise(d2, "VFADD", rest, lows[i], lows[i])
		k.Free(rest)
	}, func() {
		for i, high := range highs {
			k.lanewise(d2, "VFSUB", offset, high, high)
			whole := k.fresh(d2, "VFADD", lows[i], high)
			k.subtractMultiple(high, whole)
			k.lanewise(d2, "VFADD", lows[i], high, high)
			k.Free(whole)
		}
	})
}

// square is field.SquaringLanes.Square, a vector of lanes at a time. The frame holds the
// coefficients of a^2 x^shift. A coefficient of the result is a sum of at most 2d products.
func (k floatLanes) square() {
	const a, table, shift, frame, unshifted, left, highs, column, high = "R0", "R1", "R2", "R3", "R4", "R5", "R6", "R7", "R8"
	k.load("a_base", a, "table_base", table, "d", highs, "shift", shift)
	k.Op("ADD", "$8", "RSP", frame)
	k.Op("ADD", shifted(shift, 4), frame, unshifted)
	k.storeWords(0, frame, "ZR", "ZR")
	k.Op("MOVD", imm(blockVectors), left)
	k.dispatch(highs, 2, maxSquareDegree, func(d int) {
		k.countDown(left, func() {
			var sums []string
			for i := range d {
				sums = append(sums, k.loadVector(i*blockBytes, a))
			}
			for degree := range 2*d - 1 {
				// The upper half goes first, since more work waits for it.
				degree = (degree + d - 1) % (2*d - 1)
				c := k.squareCoefficient(sums, degree)
				if degree >= d-1 {
					k.subtractMultiple(c, c)
				}
				k.storeVectors(degree*vectorBytes, unshifted, c)
				k.Free(c)
			}
			k.loadVectors(0, frame, sums...)
			k.Op("ADD", imm(d-1), shift, highs)
			k.Op("ADD", imm(d*vectorBytes), frame, high)
			k.Op("ADD", imm((d-1)*blockBytes), table, column)
			k.countDown(highs, func() {
				c, entry := k.loadVector(0, high), k.Vector()
				for i, sum := range sums {
					k.loadVectors(i*d*blockBytes, column, entry)
					k.lanewise(d2, "VFMLA", entry, c, sum)
				}
				k.advance(imm(vectorBytes), high)
				k.advance(imm(-blockBytes), column)
			})
			for i, sum := range sums {
				k.subtractMultiple(sum, sum)
				k.storeVectors(i*blockBytes, a, sum)
			}
			k.advance(imm(vectorBytes), a, table)
		})
	})
}

// squareCoefficient returns a new register with the coefficient of this degree in a^2.
func (k floatLanes) squareCoefficient(a []string, degree int) string {
	first, middle := max(degree-len(a)+1, 0), degree/2
	sum := k.fresh(d2, "VFMUL", a[first], a[degree-first])
	if 2*first == degree {
		return sum
	}
	for i := first + 1; 2*i < degree; i++ {
		k.lanewise(d2, "VFMLA", a[i], a[degree-i], sum)
	}
	k.lanewise(d2, "VFADD", sum, sum, sum)
	if degree%2 == 0 {
		k.lanewise(d2, "VFMLA", a[middle], a[middle], sum)
	}
	return sum
}
