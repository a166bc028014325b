package clmul

import "math/bits"

// Degree returns the degree of x, or -1 for zero.
func Degree(x []uint64) int {
	for i := len(x) - 1; i >= 0; i-- {
		if x[i] != 0 {
			return 64*i + bits.Len64(x[i]) - 1
		}
	}
	return -1
}

// trim drops the leading zero words of x, but not its only word.
func trim(x []uint64) []uint64 { return x[:max(Degree(x), 0)/64+1] }

// flip adds a^i to z.
func flip(z []uint64, i int) { z[i/64] ^= 1 << (i % 64) }

// addShifted adds x a^n to z, which has room for the result.
func addShifted(z, x []uint64, n int) {
	z = z[n/64:]
	x = x[:min(len(x), len(z))]
	up, carry := uint(n)%64, uint64(0)
	for i, v := range x {
		z[i] ^= v<<up | carry
		carry = v >> 1 >> (63 - up)
	}
	if carry != 0 {
		z[len(x)] ^= carry
	}
}

// spread returns the square of x: its bits with a zero between each two.
func spread(x uint32) uint64 {
	v := uint64(x)
	v = (v | v<<16) & 0x0000ffff0000ffff
	v = (v | v<<8) & 0x00ff00ff00ff00ff
	v = (v | v<<4) & 0x0f0f0f0f0f0f0f0f
	v = (v | v<<2) & 0x3333333333333333
	return (v | v<<1) & 0x5555555555555555
}
