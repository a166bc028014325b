package arm64

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

func imm(n int) string                  { return "$" + strconv.Itoa(n) }
func at(offset int, base string) string { return fmt.Sprintf("%d(%s)", offset, base) }

// shifted is a register shifted left, as the first operand of an addition.
func shifted(register string, distance int) string { return register + "<<" + strconv.Itoa(distance) }

const vectorBytes = 16

// local is the address of a byte of the frame. The word at RSP holds the return address.
func local(offset int) string { return at(8+offset, "RSP") }

// pair is two registers for LDP, STP, FLDPQ or FSTPQ, and list is consecutive vectors for VLD1 and its kin.
func pair(first, second string) string { return "(" + first + ", " + second + ")" }
func list(vectors ...string) string    { return "[" + strings.Join(vectors, ", ") + "]" }

// The arrangements of a vector: the size of a lane (byte, half, single or double word), and their number.
func b16(v string) string { return v + ".B16" }
func h4(v string) string  { return v + ".H4" }
func h8(v string) string  { return v + ".H8" }
func s2(v string) string  { return v + ".S2" }
func s4(v string) string  { return v + ".S4" }
func d2(v string) string  { return v + ".D2" }

// lane is one lane of a vector, of size "B", "H", "S" or "D".
func lane(v, size string, i int) string { return fmt.Sprintf("%s.%s[%d]", v, size, i) }

// float is the name of a vector for FMOVD, FMOVQ, FLDPQ and FSTPQ.
func float(v string) string { return "F" + v[1:] }

// lanewise writes an instruction whose vectors all have one arrangement. Other operands,
// and vectors that have an arrangement or a lane already, stay as they are.
func (f *file) lanewise(arrange func(string) string, name string, operands ...string) {
	operands = slices.Clone(operands)
	for i, operand := range operands {
		if strings.HasPrefix(operand, neon.Prefix) && !strings.Contains(operand, ".") {
			operands[i] = arrange(operand)
		}
	}
	f.Op(name, operands...)
}

// fresh is lanewise into a register from the pool, which it returns.
func (f *file) fresh(arrange func(string) string, name string, operands ...string) string {
	v := f.Vector()
	f.lanewise(arrange, name, append(slices.Clip(operands), v)...)
	return v
}

// clear sets vectors to zero.
func (f *file) clear(vectors ...string) {
	for _, v := range vectors {
		f.Op("VMOVI", "$0", b16(v))
	}
}

// load moves words of parameters to registers, given as pairs of name and register.
func (f *file) load(pairs ...string) {
	for pair := range slices.Chunk(pairs, 2) {
		f.Op("MOVD", f.Arg(pair[0]), pair[1])
	}
}

// advance adds step to each pointer. It leaves the flags alone.
func (f *file) advance(step string, pointers ...string) {
	for _, pointer := range pointers {
		f.Op("ADD", step, pointer)
	}
}

// loadWords fills registers from consecutive words, two at a time. The first is offset bytes after base.
func (f *file) loadWords(offset int, base string, registers ...string) {
	for two := range slices.Chunk(registers, 2) {
		if len(two) == 2 {
			f.Op("LDP", at(offset, base), pair(two[0], two[1]))
		} else {
			f.Op("MOVD", at(offset, base), two[0])
		}
		offset += 16
	}
}

// storeWords is the inverse of loadWords.
func (f *file) storeWords(offset int, base string, registers ...string) {
	for two := range slices.Chunk(registers, 2) {
		if len(two) == 2 {
			f.Op("STP", pair(two[0], two[1]), at(offset, base))
		} else {
			f.Op("MOVD", two[0], at(offset, base))
		}
		offset += 16
	}
}

// loadVectors is loadWords for vectors.
func (f *file) loadVectors(offset int, base string, vectors ...string) {
	for two := range slices.Chunk(vectors, 2) {
		if len(two) == 2 {
			f.Op("FLDPQ", at(offset, base), pair(float(two[0]), float(two[1])))
		} else {
			f.Op("FMOVQ", at(offset, base), float(two[0]))
		}
		offset += 32
	}
}

// loadVector loads one into a register from the pool, which it returns.
func (f *file) loadVector(offset int, base string) string {
	v := f.Vector()
	f.loadVectors(offset, base, v)
	return v
}

// storeVectors is the inverse of loadVectors.
func (f *file) storeVectors(offset int, base string, vectors ...string) {
	for two := range slices.Chunk(vectors, 2) {
		if len(two) == 2 {
			f.Op("FSTPQ", pair(float(two[0]), float(two[1])), at(offset, base))
		} else {
			f.Op("FMOVQ", float(two[0]), at(offset, base))
		}
		offset += 32
	}
}

// vectors takes n registers from the pool.
func (f *file) vectors(n int) (taken []string) {
	for range n {
		taken = append(taken, f.Vector())
	}
	return taken
}

// general is a pool of general registers. A copy of it is a scope: what is taken from the
// copy is still in the original.
type general []string

// allGeneral returns the 26 registers that are not reserved.
func allGeneral() (g general) {
	for i := range 31 {
		if name := "R" + strconv.Itoa(i); !reserved.MatchString(name) {
			g = append(g, name)
		}
	}
	return g
}

func (g *general) take() string { return g.takeMany(1)[0] }

func (g *general) takeMany(n int) []string {
	if n > len(*g) {
		panic("a kernel has run out of general registers")
	}
	taken := slices.Clone((*g)[:n])
	*g = (*g)[n:]
	return taken
}
