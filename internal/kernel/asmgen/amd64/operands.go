package amd64

import (
	"fmt"
	"slices"
	"strconv"
)

func imm(n int) string                  { return "$" + strconv.Itoa(n) }
func at(offset int, base string) string { return fmt.Sprintf("%d(%s)", offset, base) }

const broadcastMark = "*"

// broadcast marks a word in memory as the first operand, for all lanes.
func broadcast(address string) string { return broadcastMark + address }

// load moves words of parameters to registers, given as pairs of name and register.
func (f *file) load(pairs ...string) {
	for pair := range slices.Chunk(pairs, 2) {
		f.Op("MOVQ", f.Arg(pair[0]), pair[1])
	}
}

// advance adds step to each pointer.
func (f *file) advance(step string, pointers ...string) {
	for _, pointer := range pointers {
		f.Op("ADDQ", step, pointer)
	}
}

// clear sets v to zero and returns it. It needs AVX-512.
func (f *file) clear(v string) string {
	f.Op("VPXORQ", v, v, v)
	return v
}

// zero takes a register from the pool and clears it. It needs AVX-512.
func (f *file) zero() string { return f.clear(f.Vector()) }

// clearAVX sets vectors to zero without AVX-512. They must be among the first 16.
func (f *file) clearAVX(vectors ...string) {
	for _, v := range vectors {
		low := "X" + v[1:] // a write to the lowest part clears the rest
		f.Op("VPXOR", low, low, low)
	}
}

func lowerHalf(v string) string { return "X" + v[1:] }
