package amd64

import (
	"fmt"
	"slices"
)

// group is an operand for each of several independent computations, or one that they share.
type group []string

// each writes an instruction for every member of its last operand.
func (f *file) each(name string, operands ...group) {
	for i := range operands[len(operands)-1] {
		var list []string
		for _, operand := range operands {
			list = append(list, operand[i%len(operand)])
		}
		f.Op(name, list...)
	}
}

// freshEach is each into registers from the pool, as many as the largest operand has members.
func (f *file) freshEach(name string, operands ...group) (z group) {
	for _, operand := range operands {
		for len(z) < len(operand) {
			z = append(z, f.Vector())
		}
	}
	f.each(name, append(slices.Clip(operands), z)...)
	return z
}

func (f *file) freeEach(groups ...group) { f.Free(slices.Concat(groups...)...) }

// vectors takes n registers from the pool.
func (f *file) vectors(n int) (z group) {
	for range n {
		z = append(z, f.Vector())
	}
	return z
}

// consecutive returns the addresses of n vectors of AVX2, from the given one on.
func consecutive(address string, n int) (z group) {
	for i := range n {
		z = append(z, fmt.Sprint(32*i, address))
	}
	return z
}

// update loads vectors, lets change work on them or replace them, and stores them.
func (f *file) update(addresses group, change func(x group)) {
	x := f.freshEach("VMOVUPD", addresses)
	change(x)
	f.each("VMOVUPD", x, addresses)
	f.freeEach(x)
}

// inOrder runs the steps of a forward transform, or else runs them from the last to the first.
func inOrder(inverse bool, steps ...func()) {
	if inverse {
		slices.Reverse(steps)
	}
	for _, step := range steps {
		step()
	}
}
