package batch

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/field/binary"
	"example.com/ffroots/internal/field/extension"
	"example.com/ffroots/internal/field/prime"
	"example.com/ffroots/internal/kernel/cpu"
)

// testField is F_p, or its extension by a modulus with the given coefficients.
type testField struct {
	p       string
	modulus []uint64
}

// smallFields can be searched. The primes lie on both sides of the degrees that are tested.
var smallFields = []testField{
	{p: "2"}, {p: "3"}, {p: "5"}, {p: "7"}, {p: "37"},
	{"2", []uint64{1, 1, 0, 1}},
	{"7", []uint64{1, 0, 1}},
}

// largeFields have each kind of lanes: their primes have 24, 28, 30, 44, 50, 61, 64, 127 and 255 bits.
var largeFields = []testField{
	{p: "16777213"}, {p: "268435399"}, {p: "1073740439"}, {p: "17592186044399"},
	{p: "1125899906842597"}, {p: "0x1fffffffffffffff"},
	{p: "0xffffffffffffffc5"}, {p: "0x7fffffffffffffffffffffffffffffff"},
	{p: "0x7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed"},
}

// forEachField runs a test in each field, on every tier.
func forEachField(t *testing.T, fields []testField, test func(t *testing.T, r *dense.Ring, random *rand.Rand)) {
	for _, spec := range fields {
		for _, tier := range cpu.Tiers() {
			t.Run(fmt.Sprintf("%.20s%v/%v", spec.p, spec.modulus, tier), func(t *testing.T) {
				p, _ := new(big.Int).SetString(spec.p, 0)
				if !p.ProbablyPrime(0) {
					t.Fatal("not a prime")
				}
				k := prime.New(p, tier)
				switch {
				case spec.modulus == nil:
				case spec.p == "2":
					k = binary.New(spec.modulus, tier)
				default:
					k = extension.New(k, spec.modulus)
				}
				r := dense.NewRing(context.Background(), k, nil)
				soilScratch(r)
				test(t, r, rand.New(rand.NewPCG(1, 2)))
			})
		}
	}
}

// soilScratch leaves words that are no elements in the scratch, so that nothing can count
// on finding zeros there.
func soilScratch(r *dense.Ring) {
	r.Temp(1) // never released, which keeps the first chunk with this ring
	defer r.Release(r.Mark())
	words := r.Temp(4000)
	for i := range words {
		words[i] = math.MaxUint64
	}
}

// toColumns returns the first count coefficients of the polynomials, as columns.
func toColumns(r *dense.Ring, fs [][]uint64, count int) (columns []uint64) {
	for j := range count {
		for _, f := range fs {
			columns = append(columns, r.Coeff(f, j)...)
		}
	}
	return columns
}

// fromColumns returns polynomial i of n.
func fromColumns(r *dense.Ring, columns []uint64, n, i int) (f []uint64) {
	for j := range r.Len(columns) / n {
		f = append(f, r.Coeff(columns, j*n+i)...)
	}
	return r.Trim(f)
}

func randomVector(r *dense.Ring, n int, random *rand.Rand) []uint64 {
	x := r.Make(n)
	field.Random(r.K, x, random)
	return x
}

// distinctUnits returns n < q different random units.
func distinctUnits(r *dense.Ring, n int, random *rand.Rand) []uint64 {
	var units [][]uint64
	for len(units) < n {
		a := randomVector(r, 1, random)
		seen := slices.ContainsFunc(units, func(b []uint64) bool { return slices.Equal(a, b) })
		if !seen && !field.IsZero(a) {
			units = append(units, a)
		}
	}
	return slices.Concat(units...)
}

// linearPartByTrial tries every element.
func linearPartByTrial(r *dense.Ring, f []uint64) []uint64 {
	if len(f) == 0 {
		return nil
	}
	var roots []uint64
	a := r.Make(1)
	for index := range r.K.Order().Int64() {
		r.K.SetIndex(a, big.NewInt(index))
		if field.IsZero(r.Eval(f, a)) {
			roots = append(roots, a...)
		}
	}
	return r.FromRoots(roots)
}
