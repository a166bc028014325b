//go:build (amd64 || arm64) && !purego

package extension

import (
	"unsafe"

	"example.com/ffroots/internal/base/scratch"
	"example.com/ffroots/internal/kernel/cpu"
)

// This is the twin of packed.go for vector registers, whose slots are entries of 16 bits. A
// product x y is the sum of the x_j a^j y, and a^j y is a window on the entries of y between
// zeros. So only y is packed, and the coordinates of x are read where they lie. The reduction
// has the same shape: the sum of the upper entries times the rows of a table.

// runEntries is the number of entries that the kernel sums at once.
const runEntries = 2 * narrowLanes

// minEntriesDegree is the least degree that fills enough of a run.
const minEntriesDegree = 5

// entrySum is the sum over some terms and their coordinates of an entry of x times a run of y.
// The steps are in bytes. A term has room for k products of a number below 2p with one below p.
type entrySum struct {
	xCoord, yCoord int
	xTerm, yTerm   int
	terms          int
	p, reciprocal  uint64 // a sum v becomes v - p floor(v reciprocal / 2^16)
}

// inEntries is the compact arithmetic of a field with a tiny p.
type inEntries struct {
	p      uint64
	degree int
	powers []byte   // the entries of a^k, ..., a^(2k-2)
	byRows entrySum // for such a matrix
}

func (k *extension) newInEntries(features cpu.Features) compact {
	p := k.base.Order().Uint64()
	isNarrow := k.coord == 1 && p <= narrowPrime && k.degree >= minEntriesDegree
	if !isNarrow || !k.byMatrices || !features.HasVectors() || 2*p*(uint64(k.degree)*p+1) >= 1<<16 {
		return nil
	}
	t := &inEntries{p: p, degree: k.degree}
	t.byRows = entrySum{xCoord: 2, yCoord: 2 * k.degree, terms: 1, p: p, reciprocal: 1 << 16 / p}
	t.powers = t.rows(k.highPowers())
	return t
}

// rows returns the entries of a matrix, and a run more for the kernel to read.
func (t *inEntries) rows(matrix []uint64) []byte {
	z := make([]byte, 2*(len(matrix)+runEntries))
	narrowed(z, matrix)
	return z
}

// zeroRun is where most sums start.
var zeroRun [2 * runEntries]byte

func firstByte(x []uint64) *byte { return (*byte)(unsafe.Pointer(&x[0])) }

// pitch is the number of bytes from one element to the next in windows.
func (t *inEntries) pitch() int { return 2 * (t.degree + runEntries) }

// windows returns the entries of the elements of y, with a run of zeros around each.
func (t *inEntries) windows(space *scratch.Stack, y []uint64) []byte {
	n := len(y) / t.degree
	z := entries(space, n*(t.degree+runEntries)+runEntries)
	clear(z)
	for i := range n {
		narrowed(z[2*runEntries+i*t.pitch():], y[i*t.degree:][:t.degree])
	}
	return z
}

// entryFrame is room for an unreduced product and for its reduction.
type entryFrame struct {
	entrySum
	wide    [2 * (2*narrowMatrixDegree + runEntries)]byte
	reduced [2 * narrowMatrixDegree]byte
}

// prepare makes f serve sums whose factors are so many words of x and bytes of windows apart.
func (t *inEntries) prepare(f *entryFrame, xTerm, yTerm int) {
	f.entrySum = t.byRows
	f.xCoord, f.yCoord, f.xTerm, f.yTerm = 8, -2, 8*xTerm, yTerm
}

// dot sets the element z to the sum of the products from x and windows on.
func (t *inEntries) dot(f *entryFrame, z, x []uint64, windows []byte) {
	k := t.degree
	for from := 0; from < 2*k-1; from += runEntries {
		first, end := max(from-k+1, 0), min(from+runEntries, k)
		window := &windows[2*(runEntries+from-first)]
		sumEntries(&f.wide[2*from], &zeroRun[0], firstByte(x[first:]), window, end-first, &f.entrySum)
	}
	for from := 0; from < k; from += runEntries {
		sumEntries(&f.reduced[2*from], &f.wide[2*from], &f.wide[2*k], &t.powers[2*from], k-1, &t.byRows)
	}
	widened(z[:k], f.reduced[:], t.p)
}

func (t *inEntries) mul(z, x, y []uint64, yStep int) {
	var window [2 * (narrowMatrixDegree + 2*runEntries)]byte
	var f entryFrame
	t.prepare(&f, 0, 0)
	for i := 0; i < len(z); i += t.degree {
		if i == 0 || yStep > 0 {
			narrowed(window[2*runEntries:], y[i:i+t.degree])
		}
		t.dot(&f, z[i:], x[i:i+t.degree], window[:])
	}
}

func (t *inEntries) combine(space *scratch.Stack, z, x []uint64, stride int, c []uint64, rows int) {
	var f entryFrame
	t.prepare(&f, stride*t.degree, t.pitch())
	size, windows := len(z)/rows, t.windows(space, c)
	f.terms = len(c) / rows / t.degree
	x = x[:(f.terms-1)*stride*t.degree+size]
	for i := 0; i < size; i += t.degree {
		for row := range rows {
			t.dot(&f, z[row*size+i:], x[i:], windows[row*f.terms*t.pitch():])
		}
	}
}

func (t *inEntries) convolve(space *scratch.Stack, z, x, y []uint64, from int) {
	var f entryFrame
	t.prepare(&f, t.degree, -t.pitch())
	m, n, windows := len(x)/t.degree, len(y)/t.degree, t.windows(space, y)
	for degree := from; len(z) > 0 && degree < m+n-1; degree++ {
		first, end := max(degree-n+1, 0), min(degree+1, m)
		f.terms = end - first
		t.dot(&f, z, x[first*t.degree:], windows[(degree-first)*t.pitch():])
		z = z[t.degree:]
	}
	clear(z)
}

func (t *inEntries) linearMap(matrix []uint64) linearMap {
	rows, byRows := t.rows(matrix), t.byRows
	byRows.xCoord = 8
	return func(z, x []uint64) {
		var image [2 * narrowMatrixDegree]byte
		for i := 0; i < len(z); i += t.degree {
			for from := 0; from < t.degree; from += runEntries {
				sumEntries(&image[2*from], &zeroRun[0], firstByte(x[i:i+t.degree]), &rows[2*from], t.degree, &byRows)
			}
			widened(z[i:i+t.degree], image[:], t.p)
		}
	}
}

// Measured. The general methods narrow both factors and take four rows at a time, which pays
// once there are enough products to share their overhead.
func (t *inEntries) limits() compactLimits {
	return compactLimits{scaled: 16, combined: 64, convolved: 128}
}
