package dense

import (
	"math/big"
	"slices"
	"testing"

	"example.com/ffroots/internal/base/par"
)

// The teams divide the coefficients evenly and unevenly, and outnumber them.
func TestSharedStepsAgainstSchoolbook(t *testing.T) {
	forEachRing(t, func(r bench) {
		if r.cross != r.K.Crossovers() {
			return
		}
		r.cross.SharedShort = 2
		for _, members := range []int{2, 3, 7} {
			r.Team = par.NewTeam(members)
			defer r.Team.Close()
			for n := 2; n <= 9; n++ {
				mark, size := r.Mark(), [2]int{n, members}
				f, a, b := r.Monic(r.poly(n+1)), r.poly(n), r.poly(n)
				m := r.ShortModulus(f)
				if _, isShared := m.steps.(sharedSteps); !isShared {
					r.t.Fatalf("the steps are %T", m.steps)
				}
				z := m.New(nil)
				m.Mul(z, m.New(a), m.New(b))
				r.same("Mul", size, r.Trim(z.Coeffs()), r.slowRem(r.slowMul(a, b), f))
				const e = 0b1011001
				power := append(r.Make(e), r.K.One()...)
				r.same("PowerOfX", size, r.Trim(m.PowerOfX(big.NewInt(e)).Coeffs()), r.slowRem(power, f))
				r.Release(mark)
			}
		}
	})
}

// The gaps give steps of one term and of two, and leave some ranges without any part of b.
func TestSharedCancelKeepsTheRemainder(t *testing.T) {
	forEachTeam(t, func(r bench) {
		if r.Team == nil {
			return
		}
		for _, words := range []int{2 * cancelWords, 2*cancelWords + 2*r.W, 5*cancelWords + r.W} {
			n := words / r.W
			for _, m := range []int{n, n - 1, n - 2, n - 7, 5, 1} {
				a, b := r.poly(n), r.poly(m)
				got := (*vectorSteps)(r.Ring).Cancel(slices.Clone(a), b)
				r.same("Cancel", [2]int{n, m}, got, (*vectorSteps)(r.Fork()).Cancel(slices.Clone(a), b))
				if m > 1 {
					r.same("the remainder", [2]int{n, m}, r.Monic(r.slowRem(r.Trim(got), b)), r.Monic(r.slowRem(a, b)))
				}
			}
		}
	})
}
