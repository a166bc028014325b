package amd64

import (
	"math"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

func init() { register("internal/field/prime/asm_vector", (*file).vectorKernels) }

// productArithmetic is products of residues in four lanes. All of it works in place.
type productArithmetic interface {
	// multiply sets x to x y, for y in memory.
	multiply(x, y group)
	// multiplier returns a function that does the same for the factor at an address, which is
	// in Montgomery's form if the arithmetic is Goldilocks'.
	multiplier(address string) func(x group)
	add(x, y group)
}

// vectorKernels writes the kernels of prime/word_vector_amd64.go. The length of their z is a
// positive multiple of 4.
func (f *file) vectorKernels() {
	f.productKernels("Doubles", func() productArithmetic { return f.newDoubles() })
	f.productKernels("Goldilocks", func() productArithmetic { return f.newGoldilocks() })
	for _, name := range []string{"add", "sub"} {
		f.Function(asm.Func{Name: name + "FullAVX2", Params: "z, x, y []uint64, p uint64", Vectors: ymm}, func() {
			f.addOrSubFull(name == "add")
		})
	}
	f.Function(asm.Func{Name: "centreInVectors", Params: "z, x []uint64, half, shift uint64", Vectors: ymm}, f.centre)
}

func (f *file) centre() {
	half, shift := f.Fresh("VPBROADCASTQ", f.Arg("half")), f.Fresh("VPBROADCASTQ", f.Arg("shift"))
	f.load("z_base", "DI", "z_len", "CX", "x_base", "SI")
	f.repeat("CX", "$4", func() {
		v := f.Fresh("VMOVDQU", "(SI)")
		above := f.Fresh("VPCMPGTQ", half, v)
		f.Op("VPAND", shift, above, above)
		f.Op("VPADDQ", above, v, v)
		f.Op("VMOVDQU", v, "(DI)")
		f.advance("$32", "DI", "SI")
	})
}

func (f *file) productKernels(suffix string, setup func() productArithmetic) {
	f.Function(asm.Func{Name: "mul" + suffix, Params: "z, x, y []uint64, r *reducer", Vectors: ymm}, func() {
		arithmetic := setup()
		f.eachFourWords(func(z, x, y string) {
			v := f.freshEach("VMOVDQU", group{x})
			arithmetic.multiply(v, group{y})
			f.Op("VMOVDQU", v[0], z)
		})
	})
	for _, name := range []string{"scale", "addMul"} {
		f.Function(asm.Func{Name: name + suffix, Params: "z, x []uint64, c uint64, r *reducer", Vectors: ymm}, func() {
			arithmetic := setup()
			f.Op("LEAQ", f.Arg("c"), "DX")
			scale := arithmetic.multiplier("(DX)")
			f.load("z_base", "DI", "z_len", "CX", "x_base", "SI")
			f.repeat("CX", "$4", func() {
				v := f.freshEach("VMOVDQU", group{"(SI)"})
				scale(v)
				if name == "addMul" {
					arithmetic.add(v, f.freshEach("VMOVDQU", group{"(DI)"}))
				}
				f.Op("VMOVDQU", v[0], "(DI)")
				f.advance("$32", "DI", "SI")
			})
		})
	}
}

// addOrSubFull works modulo any word. It forms x - (p - y) or x - y, and adds p after a borrow.
// AVX2 compares signed words only, so both sides have their top bits flipped.
func (f *file) addOrSubFull(add bool) {
	p, top := f.Fresh("VPBROADCASTQ", f.Arg("p")), f.Fresh("VPBROADCASTQ", f.Constant("topBit", 1<<63))
	f.eachFourWords(func(z, x, y string) {
		u, v := f.Fresh("VPXOR", x, top), f.Fresh("VPXOR", y, top)
		if add {
			f.Op("VPSUBQ", v, p, v)
		}
		borrow := f.Fresh("VPCMPGTQ", u, v)
		f.Op("VPSUBQ", v, u, u)
		f.Op("VPAND", p, borrow, borrow)
		f.Op("VPADDQ", borrow, u, u)
		f.Op("VMOVDQU", u, z)
	})
}

// doubleProducts is arithmetic modulo p < 2^50 in floating point. From 2^52 to 2^53 the doubles
// are the integers, and their low bits count them. So adding 2^52 both rounds and converts.
type doubleProducts struct {
	*file
	p, float, reciprocal, magic, raised group // raised is 2^52 + p
}

func (f *file) newDoubles() *doubleProducts {
	spread := func(address string) group { return f.freshEach("VPBROADCASTQ", group{address}) }
	f.load("r", "AX")
	d := &doubleProducts{file: f, magic: spread(f.Constant("magic", math.Float64bits(1<<52)))}
	d.p, d.float, d.reciprocal = spread("reducer_p(AX)"), spread("reducer_float(AX)"), spread("reducer_floatRecip(AX)")
	d.raised = f.freshEach("VPOR", d.p, d.magic)
	return d
}

func (d *doubleProducts) toFloats(x group) group {
	z := d.freshEach("VPOR", x, d.magic)
	d.each("VSUBPD", d.magic, z, z)
	return z
}

func (d *doubleProducts) multiply(x, y group) { d.multiplyByFloats(x, d.toFloats(y)) }

func (d *doubleProducts) multiplier(address string) func(group) {
	c := d.toFloats(d.freshEach("VPBROADCASTQ", group{address}))
	return func(x group) { d.multiplyByFloats(x, c) }
}

// The product is exactly high + low. Its quotient by p is below 2^50, so the roundings of high
// and of 1/p move the estimate by 1/4 at most, and the remainder lies between -p and p.
func (d *doubleProducts) multiplyByFloats(x, y group) {
	low := d.toFloats(x)
	high := d.freshEach("VMULPD", y, low)
	d.each("VFMSUB213PD", high, y, low)
	quotient := d.freshEach("VMOVAPD", d.magic)
	d.each("VFMADD231PD", d.reciprocal, high, quotient)
	d.each("VSUBPD", d.magic, quotient, quotient)
	d.each("VFNMADD231PD", d.float, quotient, high)
	d.each("VADDPD", low, high, x)
	d.each("VADDPD", d.raised, x, x)
	d.each("VPXOR", d.magic, x, x)
	d.freeEach(low, high, quotient)
	d.reduce(x)
}

func (d *doubleProducts) add(x, y group) {
	d.each("VPADDQ", y, x, x)
	d.reduce(x)
}

// reduce takes x < 2p to x mod p.
func (d *doubleProducts) reduce(x group) {
	less := d.freshEach("VPSUBQ", d.p, x)
	d.each("VBLENDVPD", less, x, less, x)
	d.freeEach(less)
}
