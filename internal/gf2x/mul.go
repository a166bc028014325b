package gf2x

import (
	"context"

	"example.com/ffroots/internal/kernel/clmul"
	"example.com/ffroots/internal/kernel/cpu"
)

// Mul returns f g, in a ring on the stack. To allocate one takes longer than a short product.
func Mul(f, g []uint64) []uint64 {
	var r Ring
	r.choose(context.Background(), cpu.Best())
	return r.Mul(f, g)
}

// Mul returns f g.
func (r *Ring) Mul(f, g []uint64) []uint64 {
	z := make([]uint64, len(f)+len(g))
	r.MulInto(z, f, g)
	return Trim(z)
}

// Product returns the product of the polynomials, by a balanced tree.
func (r *Ring) Product(fs [][]uint64) []uint64 {
	switch len(fs) {
	case 0:
		return []uint64{1}
	case 1:
		return fs[0]
	}
	return r.Mul(r.Product(fs[:len(fs)/2]), r.Product(fs[len(fs)/2:]))
}

// MulInto sets z, of len(x) + len(y) words, to x y. The vectors x and y may be empty or
// end in zeros; z overlaps neither.
func (r *Ring) MulInto(z, x, y []uint64) {
	if len(x) < len(y) {
		x, y = y, x
	}
	switch {
	case len(x) == len(y) && len(x) > 0 && &x[0] == &y[0]:
		r.k.Square(z, x)
	case len(y) < r.cross.karatsuba:
		clear(z)
		r.addRows(z, x, y)
	case len(y) >= r.cross.ternary && len(x) <= ternaryImbalance*len(y):
		r.mulTernary(z, x, y)
	case nearlyAsLong(len(y), len(x)):
		r.k.Karatsuba(z, x, y, &r.Stack, r.poll)
	default:
		clear(z)
		r.addMul(z, x, y)
	}
}

// addMul adds x y to z, which has at least len(x) + len(y) words. It cuts the longer factor
// into pieces like the shorter.
func (r *Ring) addMul(z, x, y []uint64) {
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(y) < r.cross.karatsuba {
		r.addRows(z, x, y)
		return
	}
	mark := r.Mark()
	digit, _ := r.k.Digit(len(y))
	step := roundUp(len(y), digit)
	if nearlyAsLong(len(y), step) && len(x) >= 2*step {
		y = r.padded(y, step) // once for all pieces
	}
	product := r.Temp(3 * step)
	for len(x) > 0 {
		if len(x) >= clmul.PolledWords {
			r.poll()
		}
		n := len(y)
		if nearlyAsLong(n, len(x)) {
			n = len(x)
		}
		r.MulInto(product[:n+len(y)], x[:n], y)
		r.add(z, product[:min(n+len(y), len(z))])
		z, x = z[n:], x[n:]
	}
	r.Release(mark)
}

// addRows is the schoolbook addMul.
func (r *Ring) addRows(z, x, y []uint64) {
	for i, c := range y {
		r.k.AddRow(z[i:], x, c)
	}
}

// roundUp returns the least multiple of the power of two unit that is at least n.
func roundUp(n, unit int) int { return (n + unit - 1) & -unit }

// nearlyAsLong reports whether a factor of n words may be padded to m: by at most a quarter.
func nearlyAsLong(n, m int) bool { return 4*m <= 5*n }
