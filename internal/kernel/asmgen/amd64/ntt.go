package amd64

import "example.com/ffroots/internal/kernel/asmgen/asm"

// coefficientKernels writes the kernels on coefficients, which are alike for AVX2 and IFMA.
// below takes the integers x < 2 bound to x mod bound.
func coefficientKernels(f *file, suffix string, set asm.Registers, lanes int, below func(x, bound string)) {
	for _, name := range []string{"add", "sub", "fold", "unfold"} {
		f.Function(asm.Func{Name: name + suffix, Params: "z, x []uint64, q uint64", Vectors: set}, func() { f.coefficientLoop(name, lanes, below) })
	}
}

// coefficientLoop writes add, sub, fold or unfold, on integers below 2q.
func (f *file) coefficientLoop(name string, lanes int, below func(x, bound string)) {
	q := f.Fresh("VBROADCASTSD", f.Arg("q"))
	twoQ := f.Fresh("VPADDQ", q, q)
	f.load("z_base", "DI", "z_len", "CX", "x_base", "SI")
	f.Op("MOVQ", "CX", "BX")
	accumulate := func(z, operand string, subtract bool) {
		if subtract {
			f.Op("VPADDQ", twoQ, z, z)
			f.Op("VPSUBQ", operand, z, z)
		} else {
			f.Op("VPADDQ", operand, z, z)
		}
		below(z, twoQ)
	}
	// Four registers at a time, since each sum is a chain of its own.
	offsets := []int{0, 8 * lanes, 16 * lanes, 24 * lanes}
	each := func(z []string, pointer, index string, subtract bool) {
		for i, offset := range offsets {
			accumulate(z[i], at(offset, pointer)+index, subtract)
		}
	}
	var addresses []string
	for _, offset := range offsets {
		addresses = append(addresses, at(offset, "DI"))
	}
	f.repeat("CX", imm(4*lanes), func() {
		f.update(addresses, func(z group) {
			if name == "add" || name == "sub" {
				each(z, "SI", "", name == "sub")
				return
			}
			if name == "fold" {
				each(z, "DI", "", false)
			}
			f.load("x_len", "DX")
			f.Op("MOVQ", "SI", "AX")
			f.Op("SHRQ", "$1", "DX")
			f.repeat("DX", "BX", func() {
				each(z, "AX", "", name == "unfold")
				each(z, "AX", "(BX*8)", name == "fold")
				f.Op("LEAQ", "(AX)(BX*8)", "AX")
				f.Op("LEAQ", "(AX)(BX*8)", "AX")
			})
			for i := 0; name == "unfold" && i < len(z); i++ {
				f.halveModulo(z[i], q)
			}
		})
		f.advance(imm(32*lanes), "DI", "SI")
	})
}

// halveModulo adds q to the odd lanes of x and shifts.
func (f *file) halveModulo(x, q string) {
	half := f.Fresh("VPSRLQ", "$1", x)
	odd := f.Fresh("VPADDQ", half, half)
	f.Op("VPSUBQ", x, odd, odd)
	f.Op("VANDPD", q, odd, odd)
	f.Op("VPADDQ", odd, x, x)
	f.Op("VPSRLQ", "$1", x, x)
	f.Free(half, odd)
}
