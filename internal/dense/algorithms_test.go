package dense

import (
	"math/big"
	"slices"
	"testing"

	"example.com/ffroots/internal/field"
)

// inDirtyScratch runs body with ones where its first temporaries will be.
func (r bench) inDirtyScratch(body func()) {
	defer r.Release(r.Mark())
	r.Temp(1) // an empty stack would give its memory back
	mark := r.Mark()
	for range 1 << 7 {
		copy(r.Temp(8), slices.Repeat([]uint64{1}, 8))
	}
	r.Release(mark)
	body()
}

// slowEval is Horner's rule.
func (r bench) slowEval(f, a []uint64) []uint64 {
	value := r.Make(1)
	for i := r.Degree(f); i >= 0; i-- {
		r.K.Mul(value, value, a)
		r.K.Add(value, value, r.Coeff(f, i))
	}
	return value
}

// If f is c times the product of the x - a, then res(f, g) is c^deg g times the product of the g(a).
func TestResultantIsAProductOfValues(t *testing.T) {
	forEachRing(t, func(r bench) {
		for _, m := range []int{0, 1, 2, 3, 4, 5, 30} {
			for _, n := range []int{0, 1, 2, 3, 4, 5, 33} {
				roots, c, g := r.poly(m), r.poly(1), r.poly(n+1)
				want := r.Make(1)
				r.K.Pow(want, c, big.NewInt(int64(n)))
				for a := range slices.Chunk(roots, r.W) {
					r.K.Mul(want, want, r.slowEval(g, a))
				}
				r.same("Resultant", [2]int{m + 1, n + 1}, r.Resultant(r.Scale(r.FromRoots(roots), c), g), want)
			}
		}
	})
}

// The even coefficients of A(x) A(-x) and of B(x) A(-x) are the results.
func TestLucasAgainstItsRecurrence(t *testing.T) {
	forEachRing(t, func(r bench) {
		for _, degree := range []int{1, 2, 5, 33} {
			for _, length := range []int{0, (degree + 1) / 2, degree} {
				f, first := r.poly(degree+1), r.poly(length)
				m := r.NewModulus(f)
				v, next := r.Trim(field.Uint64(r.K, 2)), first
				for n := range int64(9) {
					gotV, gotNext := m.Lucas(first, big.NewInt(n))
					r.same("V_n", [2]int{length, degree + 1}, gotV, v)
					r.same("V_(n+1)", [2]int{length, degree + 1}, gotNext, next)
					v, next = next, r.Sub(r.slowRem(r.slowMul(first, next), f), v)
				}
			}
		}
	})
}

func TestFirstTermAt(t *testing.T) {
	forEachRing(t, func(r bench) {
		for m := range fewDerivatives + 3 {
			a, g := r.poly(1), r.poly(hornerShift+4)
			want := r.slowEval(g, a)
			if field.IsZero(want) {
				continue
			}
			order, c := r.FirstTermAt(r.Mul(g, r.FromRoots(slices.Repeat(a, m))), a)
			r.same("FirstTermAt", [2]int{m, order}, append(c[:r.W:r.W], uint64(order)), append(want, uint64(m)))
		}
	})
}
