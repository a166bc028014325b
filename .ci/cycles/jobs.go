package main

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/gf2x"
	"example.com/ffroots/internal/kernel/cpu"
	"example.com/ffroots/internal/kernel/ntt"
)

// job is a call that spends its time in one kernel, or in that kernel's twin. llvm-mca takes
// about a second for 40,000 instructions, so it is a short one.
type job struct {
	name, unit string
	// prepare returns the call, and how many units of work it does.
	prepare func() (call func(), units int)
	// within is a pattern for the functions that count, with all that they call. If it is empty, all do.
	within string
}

var jobs = []job{
	products(odd(128)), products(odd(256)), products(odd(576)), products(odd(2048)),
	squarings(odd(256)), squarings(odd(576)), squarings(odd(1024)), squarings(below(255, 19)), squarings(below(521, 1)),
	dots(odd(128)), dots(odd(256)), dots(odd(576)),
	sums(odd(60)), sums(odd(256)),
	products(odd(50)), scalings(odd(50)), multiples(odd(31)), multiples(odd(50)),
	matrixProducts(odd(8)), matrixProducts(odd(28)), matrixProducts(odd(31)), matrixProducts(odd(60)), matrixProducts(odd(64)),
	shortSquares(odd(20), 6), shortSquares(odd(60), 6), shortSquares(odd(60), 20), shortSquares(odd(256), 16),
	laneSums(odd(20)), laneSums(odd(40)), laneSquares(odd(20), 6),
	transforms(odd(3), 256), transforms(odd(16), 256), transforms(exactly(998244353), 256), transforms(modulo("Goldilocks", new(big.Int).SetUint64(ntt.Goldilocks)), 256),
	transforms(below(31, 1), 256), transforms(odd(20), 256), transforms(below(50, 1<<14-1), 256),
	toResidues(odd(60)), fromResidues(odd(60)), toResidues(odd(256)), fromResidues(odd(256)),
	products(binary(32)), products(binary(128)), dots(binary(64)), dots(binary(256)), packedProducts(16),
	multiples(tabled()), matrixProducts(tabled()), products(extended(3, 20)),
}

// over is a job on a field.
func over(s setting, name, unit string, prepare func(k field.Field) (func(), int)) job {
	return job{name: name + ", " + s.name, unit: unit, prepare: func() (func(), int) { return prepare(s.newField()) }}
}

// onVectors is a job for a method with three vectors, of enough elements to hide the call.
func onVectors(s setting, name, unit string, method func(k field.Field, z, x, y []uint64)) job {
	return over(s, name, unit, func(k field.Field) (func(), int) {
		n := max(128/(k.Width()*k.Width()), 1)
		z, x, y := elements(k, n), elements(k, n+1), elements(k, n+2)
		return func() { method(k, z, x[:len(z)], y[:len(z)]) }, n
	})
}

func sums(s setting) job      { return onVectors(s, "Add", "element", field.Field.Add) }
func products(s setting) job  { return onVectors(s, "Mul", "element", field.Field.Mul) }
func scalings(s setting) job  { return onVectors(s, "Scale", "element", field.Field.Scale) }
func multiples(s setting) job { return onVectors(s, "AddMul", "element", field.Field.AddMul) }
func dots(s setting) job      { return onVectors(s, "Dot", "term", field.Field.Dot) }

func squarings(s setting) job {
	const n = 8
	j := over(s, "Pow", "squaring", func(k field.Field) (func(), int) {
		z, e := elements(k, 1), big.NewInt(1<<(n-1))
		return func() { k.Pow(z, z, e) }, n
	})
	j.within = `\.(square|foldedStep)`
	return j
}

func matrixProducts(s setting) job {
	const rows, terms, columns = 8, 16, 16
	return over(s, "Combine", "term", func(k field.Field) (func(), int) {
		z, x, c := field.Make(k, rows*columns), elements(k, terms*columns), elements(k, rows*terms)
		return func() { k.Combine(z, x, columns, c, rows) }, rows * terms * columns
	})
}

func shortSquares(s setting, degree int) job {
	return over(s, fmt.Sprint("Square modulo degree ", degree), "square", func(k field.Field) (func(), int) {
		short, margin := k.Short(), make([]uint64, field.ShortMargin)
		table := make([]uint64, short.TableWords(degree))
		short.Tabulate(table, append(elements(k, degree), k.One()...))
		x := slices.Concat(margin, elements(k, degree), margin)
		z := make([]uint64, len(x))
		return func() { short.MulMod(z, x, x, table, 0) }, 1
	})
}

// blocks returns so many blocks of the lanes.
func blocks(k field.Field, lanes field.Lanes, n int) []uint64 {
	z := make([]uint64, n*lanes.Words())
	lanes.Pack(z, elements(k, n*lanes.Count()))
	return z
}

// laneProgram runs sums of so many terms, and returns how many lanes they have.
func laneProgram(k field.Field, terms []int) (func(), int) {
	lanes, longest := k.Lanes(), slices.Max(terms)
	arena, program := blocks(k, lanes, longest+1), []field.Run(nil)
	for _, n := range terms {
		program = append(program, field.Run{X: int32((n - 1) * lanes.Words()), Terms: int32(n), Z: int32(longest * lanes.Words())})
	}
	return func() { lanes.Execute(arena, program) }, lanes.Count()
}

func laneSums(s setting) job {
	const runs, terms = 8, 8
	return over(s, "Sums in lanes", "term", func(k field.Field) (func(), int) {
		call, lanes := laneProgram(k, slices.Repeat([]int{terms}, runs))
		return call, lanes * runs * terms
	})
}

// laneSquares compares the kernel for a square with a program of as many products and reductions.
func laneSquares(s setting, d int) job {
	return over(s, fmt.Sprint("Square in lanes modulo degree ", d), "square", func(k field.Field) (func(), int) {
		if lanes, ok := k.Lanes().(field.SquaringLanes); ok {
			a, table := blocks(k, lanes, d), blocks(k, lanes, d*d)
			return func() { lanes.Square(a, table, d, 0) }, lanes.Count()
		}
		var terms []int
		for i := range d {
			terms = append(terms, i/2+d, i/2+1) // a coefficient of the result, and one of the upper half
		}
		return laneProgram(k, terms[:2*d-1])
	})
}

// transforms is a whole square: conversion, both transforms, the pointwise product, and the way back.
func transforms(s setting, n int) job {
	return over(s, fmt.Sprint("Square by transforms, length ", n), "coefficient", func(k field.Field) (func(), int) {
		t := k.Transform(context.Background(), n, nil)
		z, x, spectrum := field.Make(k, n), elements(k, n/2), make([]uint64, t.Size())
		return func() { t.Product(z, spectrum, x, spectrum, 0) }, n
	})
}

// conversion keeps a transform to one of the converter's methods.
func conversion(s setting, name, method string, run func(t field.Transform, x, spectrum []uint64)) job {
	const n = 32
	j := over(s, name, "element", func(k field.Field) (func(), int) {
		t := k.Transform(context.Background(), n, nil)
		x, spectrum := elements(k, n), make([]uint64, t.Size())
		t.Forward(spectrum, x)
		return func() { run(t, x, spectrum) }, n
	})
	j.within = `/prime\..*` + method
	return j
}

func toResidues(s setting) job {
	return conversion(s, "To residues", "toResidues", func(t field.Transform, x, spectrum []uint64) { t.Forward(spectrum, x) })
}

func fromResidues(s setting) job {
	return conversion(s, "From residues", "fromResidues", func(t field.Transform, x, spectrum []uint64) { t.Inverse(x, spectrum, 0) })
}

func packedProducts(words int) job {
	name := fmt.Sprintf("Product over F_2, %d bits", 64*words)
	return job{name: name, unit: "product of words", prepare: func() (func(), int) {
		ring, x, y := gf2x.NewRing(context.Background(), cpu.Best()), randomWords(words), randomWords(words + 1)[1:]
		z := make([]uint64, 2*words)
		return func() { ring.MulInto(z, x, y) }, words * words
	}}
}
