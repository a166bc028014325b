package bivariate

import (
	"iter"
	"math"
	"math/big"
	"slices"

	"example.com/ffroots/internal/base/bigint"
	"example.com/ffroots/internal/field"
)

// longRow is the number of coefficients from which the powers of u are not worth keeping.
const longRow = 1 << 10

// Fibre returns f(u, y), a dense polynomial in y.
func (r Ring) Fibre(f Poly, u []uint64) []uint64 {
	r.Uni.Poll()
	defer r.Uni.Release(r.Uni.Mark())
	z := field.Make(r.K, len(f))
	if field.IsZero(u) {
		for j, row := range f {
			copy(field.At(r.K, z, j), row)
		}
		return r.Uni.Trim(z)
	}
	powers := r.Uni.Temp(min(r.DegreeX(f)+1, longRow) * r.Uni.W)
	field.Powers(r.Uni.Polled(), powers, u)
	for j, row := range f {
		if len(row) > len(powers) {
			copy(field.At(r.K, z, j), r.Uni.Eval(row, u))
		} else if len(row) > 0 {
			r.Uni.Poll()
			r.K.Dot(field.At(r.K, z, j), row, powers)
		}
	}
	return r.Uni.Trim(z)
}

// fibresAbove yields each element u of a vector, with the fibres of the fs above it.
func (r Ring) fibresAbove(us []uint64, fs ...Poly) iter.Seq2[[]uint64, [][]uint64] {
	width := 1
	for _, f := range fs {
		width = max(width, r.DegreeX(f))
	}
	if min(width, r.Uni.Len(us)) < longRow {
		width = 1
	}
	return func(yield func(u []uint64, fibres [][]uint64) bool) {
		blocks := make([][][]uint64, len(fs))
		for block := range slices.Chunk(us, width*r.Uni.W) {
			for i, f := range fs {
				blocks[i] = r.blockOfFibres(f, block)
			}
			for t := range r.Uni.Len(block) {
				fibres := make([][]uint64, len(fs))
				for i := range fs {
					fibres[i] = blocks[i][t]
				}
				if !yield(field.At(r.K, block, t), fibres) {
					return
				}
			}
		}
	}
}

// blockOfFibres returns the fibre above each element of a vector. If there are several, each
// row is evaluated at all of them at once, in time about linear in their number and its length.
func (r Ring) blockOfFibres(f Poly, us []uint64) [][]uint64 {
	n := r.Uni.Len(us)
	if n == 1 {
		return [][]uint64{r.Fibre(f, us)}
	}
	points, matrix := r.Uni.NewPoints(us), r.Uni.Make(n*len(f))
	for j, row := range f {
		if len(row) > 0 {
			r.copyStrided(r.Uni.High(matrix, j), len(f), r.Uni.EvalAll(row, points), 1, n)
		}
	}
	fibres := make([][]uint64, n)
	for t := range fibres {
		fibres[t] = r.Uni.Low(r.Uni.High(matrix, t*len(f)), len(f))
	}
	return fibres
}

// firstElements returns the vector of the n elements of least index, or of all if there are fewer.
func (r Ring) firstElements(n int64) (vector []uint64) {
	for u := range r.elements(0, 1, n) {
		r.Uni.Poll()
		vector = append(vector, u...)
	}
	return vector
}

// allTries makes a sequence of elements go through the whole field.
const allTries = math.MaxInt64

// elementCount returns q, or a power of two that leaves room for sums of indices if q is more.
func (r Ring) elementCount() int64 {
	const most = 1 << 62
	if q := r.K.Order(); q.IsInt64() && q.Int64() < most {
		return q.Int64()
	}
	return most
}

// elements yields at most so many elements, whose indices go from the first by a step,
// modulo elementCount. They are distinct if the step is coprime to that.
func (r Ring) elements(first, step, tries int64) iter.Seq[[]uint64] {
	return func(yield func([]uint64) bool) {
		count, index, wide := r.elementCount(), first, new(big.Int)
		for range min(tries, count) {
			u := field.Make(r.K, 1)
			if r.K.SetIndex(u, wide.SetInt64(index)); !yield(u) {
				return
			}
			index = (index + step) % count
		}
	}
}

// scatteredElements yields at most so many distinct elements, with 0 the first or the last
// of the field. They are far apart, since curves tend to be special above small integers.
func (r Ring) scatteredElements(zeroFirst bool, tries int64) iter.Seq[[]uint64] {
	count := r.elementCount()
	step := int64(float64(count) / math.Phi)
	for bigint.GCD(step, count) != 1 {
		step++
	}
	if zeroFirst {
		return r.elements(0, step, tries)
	}
	return r.elements(step, step, tries)
}

// fullFibres yields u and f(u, y) for the given u at which the degree in y does not drop.
func (r Ring) fullFibres(f Poly, us iter.Seq[[]uint64]) iter.Seq2[[]uint64, []uint64] {
	return func(yield func(u, fibre []uint64) bool) {
		for u := range us {
			if fibre := r.Fibre(f, u); r.Uni.Len(fibre) == len(f) && !yield(u, fibre) {
				return
			}
		}
	}
}

// repeatedPart returns the monic gcd of a nonzero dense polynomial and its derivative.
func (r Ring) repeatedPart(a []uint64) []uint64 { return r.Uni.GCD(a, r.Uni.Derivative(a)) }

// enoughElements returns a number of elements that leaves plenty when the roots of the
// last row of f are taken away, and the places where its branches meet.
func (r Ring) enoughElements(f Poly) int64 { return 4 * int64(len(f)) * int64(r.DegreeX(f)+1) }

// SimpleFibre returns the u of least index such that f(u, y) is squarefree and of full
// degree, or nil if there is none. The degree of f in y is positive.
func (r Ring) SimpleFibre(f Poly) []uint64 {
	for u, fibre := range r.fullFibres(f, r.elements(0, 1, r.enoughElements(f))) {
		if r.Uni.Degree(r.repeatedPart(fibre)) == 0 {
			return u
		}
	}
	return nil
}
