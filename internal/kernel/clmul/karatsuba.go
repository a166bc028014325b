package clmul

import "example.com/ffroots/internal/base/scratch"

// PolledWords is the length of factors from which a product polls.
const PolledWords = 256

// Karatsuba sets z, of len(x) + len(y) words, to x y. It pads y to the length of x, so y should
// be nearly as long, and no longer. It calls poll now and then.
func (k Kernels) Karatsuba(z, x, y []uint64, space *scratch.Stack, poll func()) {
	digit, most := k.Digit(len(x))
	n := (len(x) + digit - 1) & -digit
	if len(y) == n && n <= most {
		k.Block(z, x, y, digit)
		return
	}
	mark := space.Mark()
	// The middle products halve in length, but for a digit of rounding at each level.
	middles, steps := space.Temp(2*n+n/2+8*digit), karatsuba{k, digit, most, poll}
	if len(y) == n {
		steps.mul(z, x, y, middles)
	} else {
		all := space.Temp(4 * n)
		product, xPadded, yPadded := all[:2*n], all[2*n:3*n], all[3*n:]
		clear(xPadded[copy(xPadded, x):])
		clear(yPadded[copy(yPadded, y):])
		steps.mul(product, xPadded, yPadded, middles)
		copy(z, product)
	}
	space.Release(mark)
}

// karatsuba leaves factors of up to most words to Block, which takes them by digits.
type karatsuba struct {
	Kernels
	digit, most int
	poll        func()
}

// mul sets z to x y, for factors of the same whole number of digits.
func (k *karatsuba) mul(z, x, y, middles []uint64) {
	n := len(x)
	if n <= k.most {
		k.Block(z, x, y, k.digit)
		return
	}
	if n >= PolledWords {
		k.poll()
	}
	h := ((n+1)/2 + k.digit - 1) & -k.digit
	middle, middles := middles[:2*h], middles[2*h:]
	k.Halves(z[:2*h], x, y)
	k.mul(middle, z[:h], z[h:2*h], middles)
	k.mul(z[:2*h], x[:h], y[:h], middles)
	k.mul(z[2*h:], x[h:], y[h:], middles)
	k.Fold(z, middle)
}
