//go:build (amd64 || arm64) && !purego

package small

import (
	"example.com/ffroots/internal/base/scratch"
	"example.com/ffroots/internal/kernel/cpu"
)

// In characteristic 2, c x is the exclusive or of the products of c with the nibbles of
// x, each in its place. A nibble has 16 values, and one instruction looks up a vector of bytes
// in a table of 16. So a vector of products takes two shuffles in F_(2^8). Wider elements have up to
// four nibbles and two bytes, and take up to eight. See Plank, Greenan and Miller,
// "Screaming fast Galois field arithmetic using Intel SIMD instructions".
//
// An operand that has several uses is first split into planes: vectors that have one
// nibble of each element, in a byte. The portable twin of each method is that of tables.

// shuffled is a binary field with the tables for that.
type shuffled struct {
	*tables
	nibbles int // in an element: 2, 3 or 4
	// products has an entry for each c below 256: for each nibble, a table for each byte
	// of the product. Wider fields go on with the multiples of 256, and add two entries.
	products []uint64
}

const (
	tableWords  = 2  // in a table of 16 bytes
	vectorBytes = 32 // in the longest register
	panel       = 64 // the most sums that combinePlanes takes
)

// minShuffled is the length of a vector from which shuffles beat logarithms. Empirical.
const minShuffled = 10

func accelerate(t *tables, features cpu.Features) tabled {
	if !t.isBinary() || !features.HasVectors() {
		return tabled{t, t}
	}
	k := &shuffled{tables: t, nibbles: max((t.degree+3)/4, 2)}
	if k.nibbles == 2 {
		k.products = k.entries(0, 1, 2*tableWords)
	} else {
		k.products = append(k.entries(0, 2, 8*tableWords), k.entries(8, 2, 8*tableWords)...)
	}
	return tabled{k, k}
}

// entries returns those for the factors whose bits are the eight from the given one on.
// A product has so many bytes, and an entry so many words.
func (k *shuffled) entries(lowest, bytes, size int) []uint64 {
	bits := min(k.degree-lowest, 8)
	entries := make([]uint64, size<<bits)
	for bit := range bits {
		known := size << bit
		entry := entries[known:][:size]
		for nibble := range k.nibbles {
			for v := 0; v < 16 && uint64(v)<<(4*nibble) < k.order; v++ {
				product := k.MulWord(1<<(lowest+bit), uint64(v)<<(4*nibble))
				for b := range bytes {
					entry[(nibble*bytes+b)*tableWords+v/8] |= product >> (8 * b) & 0xff << (v % 8 * 8)
				}
			}
		}
		for i := size; i < known; i++ {
			entries[known+i] = entries[i] ^ entry[i&(size-1)]
		}
	}
	return entries
}

// isShort reports whether a vector of n elements is better left to logarithms.
func (k *shuffled) isShort(n int) bool { return 2*n < minShuffled*k.nibbles }

func (k *shuffled) Scale(z, x, c []uint64) {
	if k.isShort(len(z)) {
		k.tables.Scale(z, x, c)
	} else {
		combineWords(z, x[:len(z)], 0, c[:1], &k.products[0], k.nibbles)
	}
}

func (k *shuffled) AddMul(z, x, c []uint64) {
	if k.isShort(len(z)) {
		k.addRow(z, x, c[0])
	} else {
		addCombinedWords(z, x[:len(z)], 0, c[:1], &k.products[0], k.nibbles)
	}
}

func (k *shuffled) Combine(z, x []uint64, stride int, c []uint64, rows int) {
	n, m := perRow(z, rows), perRow(c, rows)
	x = x[:(m-1)*stride+n]
	switch {
	case rows == 1 && k.isShort(n), n < blockSums:
		k.tables.Combine(z, x, stride, c, rows)
	case rows == 1:
		combineWords(z, x, stride, c, &k.products[0], k.nibbles)
	default:
		k.combineByPanels(z, x, stride, c, rows)
	}
}

func (k *shuffled) combineByPanels(z, x []uint64, stride int, c []uint64, rows int) {
	var s scratch.Stack
	defer s.Release(s.Mark())
	n, m := len(z)/rows, len(c)/rows
	planes := s.Temp(k.panelWords(m))
	for i := 0; i < n; i += panel {
		width := min(panel, n-i)
		k.splitPanel(planes, x[i:], stride, m, width)
		for r := range rows {
			k.combinePanel(z[r*n+i:][:width], planes, c[r*m:][:m])
		}
	}
}

// panelWords is the size of the planes of a panel with so many rows.
func (k *shuffled) panelWords(rows int) int { return rows * k.nibbles * panel / 8 }

// splitPanel writes the planes of the first width <= panel columns of the matrix x, row by row.
func (k *shuffled) splitPanel(planes, x []uint64, stride, rows, width int) {
	for j := range rows {
		splitNibbles(&planes[k.panelWords(j)], panel, x[j*stride:][:width], k.nibbles)
	}
}

// combinePanel sets z to the sum of c[j] times row j of a panel.
func (k *shuffled) combinePanel(z, planes, c []uint64) {
	combinePlanes(z, &planes[0], 0, panel, k.nibbles*panel, c, &k.products[0], k.nibbles)
}

// minShuffledProducts is the size of a product from which planes pay. Empirical.
const minShuffledProducts = 64

func (k *shuffled) Convolve(z, x, y []uint64, from int) {
	if productsOf(len(z), len(y)) < minShuffledProducts || &x[0] == &y[0] && len(x) == len(y) {
		k.tables.Convolve(z, x, y, from)
		return
	}
	x, from = partInProduct(x, len(y), from, len(z))
	var s scratch.Stack
	defer s.Release(s.Mark())
	// A panel may reach past either end of x, where it must find zeros. Each plane starts
	// with a margin, which also serves the end of the one before.
	pitch := panel + (len(x)+vectorBytes-1)&-vectorBytes
	planes := s.Zeros((k.nibbles*pitch + panel) / 8)
	splitNibbles(&planes[panel/8], pitch, x, k.nibbles)
	for i := 0; i < len(z); i += panel {
		sums := z[i:min(i+panel, len(z))]
		first, end := termsOfBlock(from+i, len(sums), len(x), len(y))
		if first == end {
			clear(sums)
			continue
		}
		combinePlanes(sums, &planes[0], panel+from+i-first, pitch, -1, y[first:end], &k.products[0], k.nibbles)
	}
}
