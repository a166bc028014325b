package clmul

// Kernels are the inner loops of arithmetic on polynomials of any number of words.
// The zero value is portable.
type Kernels struct {
	// widest is the number of words in the widest register that has carry-less products, or 0.
	widest int
}

// Portable reports whether products of words are made from those of integers.
func (k Kernels) Portable() bool { return k.widest == 0 }

// Matrix is a 2 by 2 matrix of polynomials of one word, by rows.
type Matrix [2][2]uint64

// TransformWords divides the length of the vectors that Transform is given.
const TransformWords = 8

// AddShifted adds x a^n to z, which has room for the result.
func (k Kernels) AddShifted(z, x []uint64, n int) {
	z = z[n/64:]
	if x = x[:min(len(x), len(z))]; len(x) == 0 {
		return
	}
	up := uint(n) % 64
	z[0] ^= x[0] << up
	k.funnel(z[1:len(x)], x, 64-up)
	if carry := x[len(x)-1] >> (64 - up); carry != 0 {
		z[len(x)] ^= carry
	}
}

// AddHigh adds floor(x / a^n) to z, as far as z goes.
func (k Kernels) AddHigh(z, x []uint64, n int) {
	if x = x[min(n/64, len(x)):]; len(x) == 0 {
		return
	}
	down, last := uint(n)%64, len(x)-1
	k.funnel(z[:min(len(z), last)], x, down)
	if last < len(z) {
		z[last] ^= x[last] >> down
	}
}

// Pack sets the bits of z to the words of x, which are 0 or 1. z has just enough words.
func (k Kernels) Pack(z, x []uint64) {
	done := k.packWhole(z, x)
	packGo(z[done:], x[64*done:])
}

// Unpack sets the words of z to the first bits of x.
func (k Kernels) Unpack(z, x []uint64) {
	done := k.unpackWhole(z, x)
	unpackGo(z[64*done:], x[done:])
}
