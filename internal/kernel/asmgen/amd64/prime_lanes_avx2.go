package amd64

import (
	"fmt"
	"math"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

func init() {
	register("internal/field/prime/asm_avx2", func(f *file) {
		f.runAVX2()
		f.runFloatLanes()
		f.runSplitLanes()
		f.squareFloatLanes()
	})
}

// laneVectors is the number of vectors in a block. Their sums hide each other's latency.
const laneVectors = 4

// runAVX2 writes the interpreter of prime.lanesAVX2: 16 lanes of 32-bit factors, and
// two steps of Montgomery's reduction by 2^32.
func (f *file) runAVX2() {
	f.Function(asm.Func{Name: "runAVX2", Params: "arena []uint64, program []run, p, negInv uint64", Vectors: ymm}, func() {
		p, negInv := f.Fresh("VPBROADCASTQ", f.Arg("p")), f.Fresh("VPBROADCASTQ", f.Arg("negInv"))
		var sums []string
		start := func() {
			for range laneVectors {
				sum := f.Vector()
				f.Op("VPXOR", sum, sum, sum)
				sums = append(sums, sum)
			}
		}
		term := func(int) {
			for i, sum := range sums {
				x := f.Fresh("VMOVDQU", at(32*i, "SI"))
				f.Op("VPMULUDQ", at(32*i, "DI"), x, x)
				f.Op("VPADDQ", x, sum, sum)
				f.Free(x)
			}
		}
		f.interpret(imm(-32*laneVectors), 32*laneVectors, 1, start, term, func() {
			t := f.Vector()
			for range 2 {
				for _, sum := range sums {
					f.Op("VPMULUDQ", negInv, sum, t)
					f.Op("VPMULUDQ", p, t, t)
					f.Op("VPADDQ", t, sum, sum)
					f.Op("VPSRLQ", "$32", sum, sum)
				}
			}
			for i, sum := range sums {
				f.Op("VPSUBD", p, sum, t)
				f.Op("VPMINUD", t, sum, sum)
				f.Op("VMOVDQU", sum, at(32*i, "DI"))
			}
		})
	})
}

// floatLaneKernel is what the kernels for lanes of doubles keep in registers.
type floatLaneKernel struct {
	*file
	p, recip, rounder string
}

func (f *file) floatLaneFunction(name string, body func(k floatLaneKernel)) {
	f.Function(asm.Func{Name: name, Params: "arena []uint64, program []run, p, recip float64", Vectors: ymm}, func() {
		k := floatLaneKernel{file: f, p: f.Fresh("VBROADCASTSD", f.Arg("p")), recip: f.Fresh("VBROADCASTSD", f.Arg("recip"))}
		k.rounder = k.constant(3 << 51)
		body(k)
	})
}

// constant returns a register with c in each lane.
func (k floatLaneKernel) constant(c float64) string {
	v := k.Vector()
	k.Op("MOVQ", fmt.Sprintf("$%#x", math.Float64bits(c)), "AX")
	k.Op("VMOVQ", "AX", "X"+v[1:])
	k.Op("VBROADCASTSD", "X"+v[1:], v)
	return v
}

// block takes a register for each vector of a block.
func (k floatLaneKernel) block() (vectors []string) {
	for range laneVectors {
		vectors = append(vectors, k.Vector())
	}
	return vectors
}

// subtractMultiple takes p round(estimate/p) from sum. It destroys and frees the estimate.
func (k floatLaneKernel) subtractMultiple(sum, estimate string) {
	k.Op("VFMADD213PD", k.rounder, k.recip, estimate)
	k.Op("VSUBPD", k.rounder, estimate, estimate)
	k.Op("VFNMADD231PD", k.p, estimate, sum)
	k.Free(estimate)
}

// runFloatLanes writes prime.floatLanes for 16 lanes. The bounds are stated there.
func (f *file) runFloatLanes() {
	f.floatLaneFunction("runFloatLanes", func(k floatLaneKernel) {
		sums := k.block()
		term := func(int) {
			for i, sum := range sums {
				x := f.Fresh("VMOVUPD", at(32*i, "SI"))
				f.Op("VFMADD231PD", at(32*i, "DI"), x, sum)
				f.Free(x)
			}
		}
		f.interpret(imm(-32*laneVectors), 32*laneVectors, 1, func() { f.clearAVX(sums...) }, term, func() {
			for i, sum := range sums {
				k.subtractMultiple(sum, f.Fresh("VMOVAPD", sum))
				f.Op("VMOVUPD", sum, at(32*i, "DI"))
			}
		})
	})
}

// runSplitLanes writes the same for p < 2^44, where a sum takes two doubles.
//
// Residues are at most 0.6 p in size, so a sum of 64 products is below 24 p^2 < 2^93. The high
// part starts as 3 2^97 and stays between 2^98 and 2^99, where doubles are 2^46 apart. So it
// takes each product rounded to a multiple of 2^46, and the difference of two of its values is
// exact. That gives what was rounded off, an integer of at most 2^45, and the low part adds those up
// to at most 2^51. The quotient of the whole by p is below 2^49 and meets three roundings, of which
// the last is to an integer; so it is off by at most 1/2 + 24 p 2^-52 < 0.6. The high part less
// that multiple of p is below 2^52, and so is exact.
func (f *file) runSplitLanes() {
	f.floatLaneFunction("runSplitLanes", func(k floatLaneKernel) {
		highs, lows, offset := k.block(), k.block(), k.constant(3<<97)
		start := func() {
			for _, high := range highs {
				f.Op("VMOVAPD", offset, high)
			}
			f.clearAVX(lows...)
		}
		term := func(int) {
			for i, high := range highs {
				x, y := f.Fresh("VMOVUPD", at(32*i, "SI")), f.Fresh("VMOVUPD", at(32*i, "DI"))
				rest := f.Fresh("VMOVAPD", high)
				f.Op("VFMADD231PD", y, x, high)
				f.Op("VSUBPD", high, rest, rest)
				f.Op("VFMADD231PD", y, x, rest)
				f.Op("VADDPD", rest, lows[i], lows[i])
				f.Free(x, y, rest)
			}
		}
		f.interpret(imm(-32*laneVectors), 32*laneVectors, 1, start, term, func() {
			for i, high := range highs {
				f.Op("VSUBPD", offset, high, high)
				k.subtractMultiple(high, f.Fresh("VADDPD", lows[i], high))
				f.Op("VADDPD", lows[i], high, high)
				f.Op("VMOVUPD", high, at(32*i, "DI"))
			}
		})
	})
}

// squareFloatLanes writes field.SquaringLanes.Square for prime.floatVectorLanes, a vector of lanes at a
// time. A coefficient of the result is a sum of at most 2d products, within the bounds of floatLanes.
func (f *file) squareFloatLanes() {
	const maxDegree, block = 12, 32 * laneVectors
	// The frame has room to align, p, and then the coefficients of a^2 from degree -1 on.
	const frame = 32 * (2*maxDegree + 2)
	fn := asm.Func{Name: "squareFloatLanes", Params: "a, table []uint64, d, shift int, p, recip float64", Vectors: ymm, Frame: frame}
	f.Function(fn, func() {
		coefficient := func(degree int) string { return at(32*(degree+1), "R9") }
		f.load("a_base", "DI", "table_base", "SI", "d", "R8", "shift", "R11")
		f.Op("LEAQ", "63(SP)", "R9")
		f.Op("ANDQ", "$-32", "R9")
		k := floatLaneKernel{file: f, p: at(-32, "R9"), recip: f.Fresh("VBROADCASTSD", f.Arg("recip"))}
		k.rounder = k.constant(3 << 51)
		f.Scope(func() {
			v := f.Fresh("VBROADCASTSD", f.Arg("p"))
			f.Op("VMOVUPD", v, k.p)
			f.clearAVX(v)
			f.Op("VMOVUPD", v, coefficient(-1))
		})
		// R10 points at the constant term of a^2 x^shift, and R11 counts its terms from x^d on.
		f.Op("IMUL3Q", "$-32", "R11", "R10")
		f.Op("LEAQ", "32(R9)(R10*1)", "R10")
		f.Op("LEAQ", "-1(R11)(R8*1)", "R11")
		f.Op("MOVQ", imm(laneVectors), "DX")
		f.dispatch("R8", 2, maxDegree, func(d int) {
			f.countDown("DX", func() {
				a := make([]string, d)
				for i := range a {
					a[i] = f.Fresh("VMOVUPD", at(block*i, "DI"))
				}
				for degree := 2*d - 2; degree >= 0; degree-- {
					sum := k.squareCoefficient(a, degree)
					if degree >= d-1 {
						k.subtractMultiple(sum, f.Fresh("VMOVAPD", sum))
					}
					f.Op("VMOVUPD", sum, coefficient(degree))
					f.Free(sum)
				}
				for i, sum := range a {
					f.Op("VMOVUPD", at(32*i, "R10"), sum)
				}
				// The highest term goes first, since it has been ready the longest.
				f.Op("IMUL3Q", imm(-block), "R11", "BX")
				f.Op("ADDQ", "SI", "BX")
				f.Op("IMUL3Q", "$32", "R11", "CX")
				f.repeat("CX", "$32", func() {
					high := f.Fresh("VMOVUPD", at(32*(d-1), "R10")+"(CX*1)")
					for i, sum := range a {
						f.Op("VFMADD231PD", at(block*(i*d+d), "BX"), high, sum)
					}
					f.Free(high)
					f.advance(imm(block), "BX")
				})
				for i, sum := range a {
					k.subtractMultiple(sum, f.Fresh("VMOVAPD", sum))
					f.Op("VMOVUPD", sum, at(block*i, "DI"))
				}
				f.advance("$32", "SI", "DI")
			})
		})
	})
}

// squareCoefficient returns a new register with the coefficient of this degree in a^2.
func (k floatLaneKernel) squareCoefficient(a []string, degree int) string {
	sum, instruction := k.Vector(), "VMULPD"
	addProduct := func(i int) {
		k.Op(instruction, a[i], a[degree-i], sum)
		instruction = "VFMADD231PD"
	}
	for i := max(degree-len(a)+1, 0); 2*i < degree; i++ {
		addProduct(i)
	}
	if instruction != "VMULPD" {
		k.Op("VADDPD", sum, sum, sum)
	}
	if degree%2 == 0 {
		addProduct(degree / 2)
	}
	return sum
}
