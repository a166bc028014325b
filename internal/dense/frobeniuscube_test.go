package dense_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/field/extension"
	"example.com/ffroots/internal/field/prime"
	"example.com/ffroots/internal/kernel/cpu"
)

// The residues are on both sides of two thirds of the degree, from where a cube has three parts.
func TestCubesAgainstLongDivision(t *testing.T) {
	modulus := make([]uint64, 21) // a^20 + a^5 + 2
	modulus[0], modulus[5], modulus[20] = 2, 1, 1
	k, src := extension.New(prime.New(big.NewInt(3), cpu.Best()), modulus), rand.NewPCG(1, 2)
	for _, members := range []int{1, 2} {
		team := par.NewTeam(members)
		defer team.Close()
		r := dense.NewRing(t.Context(), k, team)
		monic := func(n int) []uint64 {
			f := r.Make(n)
			field.Random(k, f, src)
			return append(f, k.One()...)
		}
		for _, n := range []int{31, 32, 33, 52, 53, 70} {
			f := monic(n)
			frobenius := r.NewModulus(f).NewFrobenius(20)
			for _, degree := range []int{2*n/3 - 1, 2 * n / 3, 2*n/3 + 1, 2*n/3 + 2, n - 1} {
				g := monic(degree)
				if _, want := r.DivModInPlace(r.Mul(g, r.Mul(g, g)), f); !slices.Equal(frobenius.Apply(g), want) {
					t.Errorf("%d members: wrong cube of degree %d modulo degree %d", members, degree, n)
				}
			}
		}
	}
}
