package main

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/field/prime"
	"example.com/ffroots/internal/kernel/cpu"
)

// job is a call that spends its time in one kernel, or in that kernel's twin.
type job struct {
	name string
	// The call does so many units of work.
	count int
	unit  string
	// prepare returns the call, on a processor with these features.
	prepare func(cpu.Features) func()
	// within is a pattern for the functions that count, with all that they call. If it is empty, all do.
	within string
}

var jobs = []job{
	products(128), products(256), products(384), products(576), products(1024), products(2048),
	powers(256), powers(384), powers(576), powers(1024),
	foldedPowers(255, 19), foldedPowers(521, 1),
	dots(128), dots(256), dots(384), dots(576), dots(1024),
	sums(128), sums(256), sums(576),
	sums(60), dots(60), multiples(28), multiples(60),
	matrixProducts(8), matrixProducts(28), matrixProducts(31), matrixProducts(60), matrixProducts(64),
	shortSquares(20, 6), shortSquares(31, 20), shortSquares(60, 6), shortSquares(60, 20), shortSquares(64, 20),
}

// oddNumber returns one of so many bits, with no pattern in them. The kernels need no prime.
func oddNumber(bits int) *big.Int {
	n := new(big.Int).Sqrt(new(big.Int).Lsh(big.NewInt(1), uint(2*bits-1)))
	return n.SetBit(n, 0, 1)
}

// elements returns a vector of n that look random.
func elements(k field.Field, n int) []uint64 {
	random, x := rand.New(rand.NewPCG(1, uint64(n))), field.Make(k, n)
	for i := range x {
		x[i] = random.Uint64()
	}
	top := new(big.Int).Rsh(k.Order(), uint(64*k.Width()-64)).Uint64()
	for i := k.Width() - 1; i < len(x); i += k.Width() {
		x[i] %= max(top, 1)
	}
	return x
}

// modulo is a job on the integers modulo p.
func modulo(p *big.Int, name string, count int, unit string, prepare func(k field.Field) func()) job {
	return job{
		name: fmt.Sprintf("%s, %d bits", name, p.BitLen()), count: count, unit: unit,
		prepare: func(features cpu.Features) func() { return prepare(prime.New(p, features)) },
	}
}

// onVectors is a job for a method with three vectors, of enough elements to hide the call.
func onVectors(bits int, name, unit string, method func(k field.Field, z, x, y []uint64)) job {
	w := (bits + 63) / 64
	n := max(128/(w*w), 1)
	return modulo(oddNumber(bits), name, n, unit, func(k field.Field) func() {
		z, x, y := elements(k, n), elements(k, n+1), elements(k, n+2)
		return func() { method(k, z, x[:len(z)], y[:len(z)]) }
	})
}

func products(bits int) job  { return onVectors(bits, "Mul", "element", field.Field.Mul) }
func sums(bits int) job      { return onVectors(bits, "Add", "element", field.Field.Add) }
func multiples(bits int) job { return onVectors(bits, "AddMul", "element", field.Field.AddMul) }
func dots(bits int) job      { return onVectors(bits, "Dot", "term", field.Field.Dot) }

func powers(bits int) job { return squarings(oddNumber(bits), "Pow") }

// foldedPowers works modulo 2^bits - c.
func foldedPowers(bits uint, c int64) job {
	p := new(big.Int).Lsh(big.NewInt(1), bits)
	return squarings(p.Sub(p, big.NewInt(c)), "Pow by folding")
}

func squarings(p *big.Int, name string) job {
	const n = 8
	j := modulo(p, name, n, "squaring", func(k field.Field) func() {
		z, e := elements(k, 1), big.NewInt(1<<(n-1))
		return func() { k.Pow(z, z, e) }
	})
	j.within = `\.(square|foldedStep)`
	return j
}

func matrixProducts(bits int) job {
	const rows, terms, columns = 4, 24, 16
	return modulo(oddNumber(bits), "Combine", rows*terms*columns, "term", func(k field.Field) func() {
		z, x, c := field.Make(k, rows*columns), elements(k, terms*columns), elements(k, rows*terms)
		return func() { k.Combine(z, x, columns, c, rows) }
	})
}

func shortSquares(bits, degree int) job {
	return modulo(oddNumber(bits), fmt.Sprint("square modulo degree ", degree), 1, "square", func(k field.Field) func() {
		short, margin := k.Short(), make([]uint64, field.ShortMargin)
		table := make([]uint64, short.TableWords(degree))
		short.Tabulate(table, append(elements(k, degree), k.One()...))
		x := slices.Concat(margin, elements(k, degree), margin)
		z := make([]uint64, len(x))
		return func() { short.MulMod(z, x, x, table, 0) }
	})
}
