package dense

import (
	"slices"
	"testing"
)

func TestPartialXGCDStopsAtEachDegree(t *testing.T) {
	forEachRing(t, func(r bench) {
		for _, size := range [][2]int{{1, 0}, {2, 0}, {2, 1}, {3, 2}, {6, 5}, {9, 3}, {20, 19}, {41, 40}, {41, 17}} {
			for _, common := range [][]uint64{r.One(), r.poly(4)} {
				a, b := r.Mul(r.poly(size[0]), common), r.Mul(r.poly(size[1]), common)
				before, want, cofactorBefore, cofactor := a, b, []uint64(nil), r.One()
				for goal := r.Degree(a) + 1; goal >= 0; goal-- {
					if r.Degree(want) >= goal {
						q, rem := r.DivMod(before, want)
						before, want = want, rem
						cofactorBefore, cofactor = cofactor, r.Sub(cofactorBefore, r.slowMul(q, cofactor))
					}
					rem, got := r.PartialXGCD(a, b, goal)
					// Each side is scaled by the other's leading coefficient.
					u, v := slices.Clone(r.Lead(cofactor)), slices.Clone(r.Lead(got))
					r.same("the cofactor", size, r.Scale(got, u), r.Scale(cofactor, v))
					r.same("the remainder", size, r.Scale(rem, u), r.Scale(want, v))
				}
			}
		}
	})
}
