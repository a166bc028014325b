package prime

import (
	"example.com/ffroots/internal/base/scratch"
	"example.com/ffroots/internal/field"
)

// twoBlocks is a transform for a length l + s, made of two whose lengths must be powers of two. It
// takes products modulo x^l + 1 and modulo x^s + 1. As l is an even multiple of s, the first
// of these polynomials is 2 modulo the second. So if a product has the remainders u and v, it is
//
//	u + (x^l + 1) (v - u mod x^s + 1) / 2.
//
// These steps are taken on residues, so they add no rounding error to a transform in floating point.
type twoBlocks struct {
	k           field.Field
	long, short field.Transform
	blocks      [2]int
	half        [1]uint64 // 1/2
	shortStart  int       // where the second spectrum starts, on a cache line
}

func newTwoBlocks(k field.Field, long, short field.Transform) *twoBlocks {
	half := k.Order().Uint64()/2 + 1
	return &twoBlocks{k, long, short, [2]int{long.Len(), short.Len()}, [1]uint64{half}, (long.Size() + 7) &^ 7}
}

func (t *twoBlocks) Len() int      { return t.blocks[0] + t.blocks[1] }
func (t *twoBlocks) Size() int     { return t.shortStart + t.short.Size() }
func (t *twoBlocks) Blocks() []int { return t.blocks[:] }

// folded returns x modulo x^n + 1, which is x itself or is in scratch.
func (t *twoBlocks) folded(space *scratch.Stack, x []uint64, n int) []uint64 {
	if len(x) <= n {
		return x
	}
	z := space.Temp(n)
	copy(z, x)
	for at := n; at < len(x); at += n {
		if part := z[:min(n, len(x)-at)]; at&n != 0 {
			t.k.Sub(part, part, x[at:])
		} else {
			t.k.Add(part, part, x[at:])
		}
	}
	return z
}

func (t *twoBlocks) Forward(s, x []uint64) {
	var space scratch.Stack
	defer space.Release(space.Mark())
	t.long.Forward(s, t.folded(&space, x, t.long.Len()))
	t.short.Forward(s[t.shortStart:], t.folded(&space, x, t.short.Len()))
}

func (t *twoBlocks) Mul(z, a, b []uint64) {
	i := t.shortStart
	t.long.Mul(z, a, b)
	t.short.Mul(z[i:], a[i:], b[i:])
}

func (t *twoBlocks) MulAdd(z, a, b, c, d []uint64) {
	i := t.shortStart
	t.long.MulAdd(z, a, b, c, d)
	t.short.MulAdd(z[i:], a[i:], b[i:], c[i:], d[i:])
}

func (t *twoBlocks) Inverse(z, s []uint64, from int) {
	var space scratch.Stack
	defer space.Release(space.Mark())
	product := space.Temp(t.Len())
	u, v := product[:t.long.Len()], product[t.long.Len():]
	t.long.Inverse(u, s, 0)
	t.short.Inverse(v, s[t.shortStart:], 0)
	t.k.Sub(v, v, t.folded(&space, u, len(v)))
	t.k.Scale(v, v, t.half[:])
	t.k.Add(u[:len(v)], u, v)
	copy(z, product[from:])
}

func (t *twoBlocks) Product(z, s, x, spectrum []uint64, from int) {
	field.ProductInSteps(t, z, s, x, spectrum, from)
}
