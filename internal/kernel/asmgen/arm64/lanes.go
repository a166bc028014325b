package arm64

import (
	"fmt"
	"math"
)

// Idioms on the lanes of vectors. Those that take a general register t pass a word through it.

// broadcast returns a vector with a word of memory, or a constant, in each lane.
func (f *file) broadcast(arrange func(string) string, source, t string) string {
	f.Op("MOVD", source, t)
	return f.fresh(arrange, "VDUP", t)
}

func (f *file) broadcastDouble(x float64, t string) string {
	return f.broadcast(d2, fmt.Sprintf("$%#x", math.Float64bits(x)), t)
}

// broadcastArgument is broadcast for a parameter of 64 bits.
func (f *file) broadcastArgument(name string) string {
	v := f.Vector()
	f.Op("FMOVD", f.Arg(name), float(v))
	f.lanewise(d2, "VDUP", lane(v, "D", 0), v)
	return v
}

// copyOf returns a copy of v, for an instruction that overwrites an operand.
func (f *file) copyOf(v string) string { return f.fresh(b16, "VMOV", v) }

// addIfNegative adds p to the lanes of v that are negative as integers.
func (f *file) addIfNegative(arrange func(string) string, v, p string) {
	t := f.fresh(arrange, "VCMLT", v)
	f.lanewise(b16, "VAND", p, t, t)
	f.lanewise(arrange, "VADD", t, v, v)
	f.Free(t)
}

// belowInSingles takes each lane of 32 bits from below 2p to below p.
func (f *file) belowInSingles(v, p string) {
	t := f.fresh(s4, "VSUB", p, v)
	f.lanewise(s4, "VUMIN", t, v, v)
	f.Free(t)
}

// loadSingles returns a vector with the low halves of four words.
func (f *file) loadSingles(offset int, base string) string {
	v, t := f.Vector(), f.Vector()
	f.loadVectors(offset, base, v, t)
	f.lanewise(s4, "VUZP1", t, v, v)
	f.Free(t)
	return v
}

// loadHalves returns a vector with the low 16 bits of eight words.
func (f *file) loadHalves(offset int, base string) string {
	v, t := f.loadSingles(offset, base), f.loadSingles(offset+2*vectorBytes, base)
	f.lanewise(h8, "VUZP1", t, v, v)
	f.Free(t)
	return v
}

// storeSingles stores the lanes of v as four words, with the help of a vector of zeros. It destroys v.
func (f *file) storeSingles(offset int, base, v, zero string) {
	first := f.fresh(s4, "VZIP1", zero, v)
	f.lanewise(s4, "VZIP2", zero, v, v)
	f.storeVectors(offset, base, first, v)
	f.Free(first)
}

// half is the lower (0) or the upper half (1) of a vector, as VUMULL and VUMLAL take it.
type half int

func (h half) name(instruction string) string { return instruction + []string{"", "2"}[h] }
func (h half) singles(v string) string        { return []string{s2(v), s4(v)}[h] }
func (h half) halves(v string) string         { return []string{h4(v), h8(v)}[h] }

// exchange cuts two vectors into lanes, and swaps the odd ones of a with the even ones of b.
// It is its own inverse.
func (f *file) exchange(arrange func(string) string, a, b *string) {
	even := f.fresh(arrange, "VTRN1", *b, *a)
	f.lanewise(arrange, "VTRN2", *b, *a, *b)
	f.Free(*a)
	*a = even
}

// longProducts returns two vectors with the products of the 32-bit lanes of x and y.
func (f *file) longProducts(x, y string) []string {
	products := f.vectors(2)
	f.addLongProducts("VUMULL", products, x, y)
	return products
}

// addLongProducts is longProducts into the given vectors, to which VUMLAL adds.
func (f *file) addLongProducts(instruction string, sums []string, x, y string) {
	for i, sum := range sums {
		h := half(i)
		f.Op(h.name(instruction), h.singles(y), h.singles(x), d2(sum))
	}
}

// highProducts returns the upper halves of the products of the 32-bit lanes of x and y.
func (f *file) highProducts(x, y string) string {
	products := f.longProducts(x, y)
	f.lanewise(s4, "VUZP2", products[1], products[0], products[0])
	f.Free(products[1])
	return products[0]
}
