package dense

import (
	"math/bits"

	"example.com/ffroots/internal/field"
)

// The spectra and twiddles of a long product take many times the memory of its result. But the
// product P can be put together from its residues modulo binomials B_j = x^s_j + 1, whose sizes are
// the leading binary digits of its length. Those are taken one after another, so only the largest
// counts. Write
//
//	P = u_1 + B_1 (u_2 + B_2 (... (u_k + B_k q))),   with u_j shorter than s_j.
//
// Each B_j is 2 modulo the later ones, so the u_j follow from the residues by sums and halving. And
// q is shorter than s_k, so it is the top of P, which depends on the tops of the factors alone.

const (
	// blockedWords is the size of a spectrum, 16 MiB, from which a product is taken in blocks.
	blockedWords = 1 << 21
	// q is at most 1/topShare of the product, since it costs twice as much as a block of its size.
	topShare = 32
)

// blocksFor returns the s_j for a product of n coefficients, if they save a quarter of the
// memory of the transform t and that is much.
func (r *Ring) blocksFor(t field.Transform, n int) []int {
	if t.Size() < blockedWords || t.Len() < n { // a product that wraps around saves as much
		return nil
	}
	if sizes := r.productBlocks(n); sizes != nil && sizes[0] <= t.Len()/4*3 {
		return sizes
	}
	return nil
}

// productBlocks returns the s_j for a product of n coefficients, or nil if there are no such transforms.
func (r *Ring) productBlocks(n int) (sizes []int) {
	if !r.CharacteristicAbove(2) {
		return nil
	}
	// One coefficient is left to q, so that a power of two is divided as well.
	for left := n - 1; left > n/topShare; {
		size := 1 << (bits.Len(uint(left)) - 1)
		if t := r.negacyclicTransform(size); t == nil || t.Len() != size {
			return nil
		}
		sizes, left = append(sizes, size), left-size
	}
	return sizes
}

// mulInBlocks is MulInto for vectors that are not empty, and a window within their product.
func (r *Ring) mulInBlocks(z, x, y []uint64, from int, sizes []int) {
	defer r.Release(r.Mark())
	product, whole := z, len(x)+len(y)-r.W
	if len(z) < whole {
		product = r.Temp(whole)
	}
	var blocks [][]uint64
	top := product
	for _, size := range sizes {
		blocks, top = append(blocks, top[:size*r.W]), top[size*r.W:]
	}
	for j, block := range blocks {
		r.mulResidues(block, x, y)
		for _, earlier := range blocks[:j] {
			r.addResidue(block, earlier, true)
			r.Polled().Scale(block, block, r.Inv(field.Uint64(r.K, 2)))
		}
	}
	xTop, yTop := x[max(len(x)-len(top), 0):], y[max(len(y)-len(top), 0):]
	r.MulInto(top, xTop, yTop, r.Len(xTop)+r.Len(yTop)-1-r.Len(top))

	for j := len(blocks) - 1; j >= 0; j-- { // u + (x^s + 1) top, where u lies just below top
		start := len(product) - len(top) - len(blocks[j])
		r.K.Add(blocks[j][:len(top)], blocks[j], top)
		top = product[start:]
	}
	if len(z) < whole {
		copy(z, product[from*r.W:])
	}
}

// mulResidues sets z to x y modulo x^s + 1, for the length s of z.
func (r *Ring) mulResidues(z, x, y []uint64) {
	defer r.Release(r.Mark())
	t := r.Transform(r.Len(z))
	residue := func(f []uint64) []uint64 { // in z, if it must be reduced
		if len(f) <= len(z) {
			return f
		}
		clear(z)
		r.addResidue(z, f, false)
		return z
	}
	s := r.Spectrum(t, residue(x))
	other := s
	if &x[0] != &y[0] || len(x) != len(y) {
		other = r.Spectrum(t, residue(y))
	}
	t.Mul(s, s, other)
	r.inverse(t, z, s, 0)
}

// addResidue adds to z, or takes from it, f modulo x^s + 1, for the length s of z.
func (r *Ring) addResidue(z, f []uint64, subtract bool) {
	for ; len(f) > 0; subtract = !subtract {
		n := min(len(z), len(f))
		r.addOrSub(z[:n], f, subtract)
		f = f[n:]
	}
}
