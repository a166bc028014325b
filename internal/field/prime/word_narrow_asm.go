//go:build (amd64 || arm64) && !purego

package prime

import "example.com/ffroots/internal/base/scratch"

// narrowColumns is the width of the strips of narrowProductInVectors.
const narrowColumns = 16

// narrowProduct is a Combine with at least two terms and narrowColumns columns, whose sums
// fit in 32 bits. The kernel multiplies 16-bit entries, two terms at a time.
type narrowProduct struct {
	z, x, c              []uint64
	pitch, stride        int // from one row of z, and of x, to the next
	rows, terms, columns int
	pairs                int      // of terms, rounded up
	factors, strip       []uint64 // room for c, and for a strip of x
	p, barrett           uint64   // barrett is floor(2^32 / p)
}

func (k *word) multiplyNarrow(z, x []uint64, stride int, c []uint64, rows int) bool {
	if !k.features.HasVectors() {
		k.multiplyPacked(z, x, stride, c, rows)
		return true
	}
	var s scratch.Stack
	defer s.Release(s.Mark())
	columns, terms := len(z)/rows, len(c)/rows
	pairs := (terms + 1) / 2
	job := narrowProduct{
		z: z, x: x, c: c, pitch: columns, stride: stride, rows: rows, terms: terms, columns: columns, pairs: pairs,
		factors: s.Temp((rows*pairs + 1) / 2), strip: s.Temp(pairs * narrowColumns / 2), p: k.p, barrett: k.barrett >> 32,
	}
	if columns >= narrowColumns {
		narrowProductInVectors(&job)
		return true
	}
	// Take a whole strip all the same. What it writes past the end of a row, the next row overwrites.
	job.columns, job.stride = narrowColumns, columns
	job.z, job.x = s.Temp(len(z)+narrowColumns), s.Temp(terms*columns+narrowColumns)
	if stride == columns {
		copy(job.x, x)
	} else {
		for t := range terms {
			copy(job.x[t*columns:], x[t*stride:][:columns])
		}
	}
	clear(job.x[terms*columns:])
	narrowProductInVectors(&job)
	copy(z, job.z)
	return true
}
