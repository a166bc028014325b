package arm64

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// The assembler of Go 1.24 knows few vector instructions. A kernel writes the others as if it
// knew them: Arm's name after a V, and Arm's operands in reverse. They come out as a WORD,
// with Arm's own spelling in a comment, which the tests give to llvm-mc for comparison.

// encoding is an instruction's bits, from the Arm Architecture Reference Manual, with zeros
// for its registers, for the size of their lanes, and for Q, which tells 128 bits from 64.
type encoding struct {
	form
	opcode uint32
	// byLane is the opcode if the first operand is one lane, which serves for all.
	byLane uint32
}

// form says which operand gives the size of the lanes, and where that goes.
type form int

const (
	integers form = iota // the last source; the destination of a product may be twice as wide
	floats               // any: all are S4 or D2
	narrow               // the destination, whose lanes are half as wide as the source's
	shift                // the destination; the first operand is a distance to the right
)

var encodings = map[string]encoding{
	"VFADD":   {floats, 0x0e20d400, 0},
	"VFSUB":   {floats, 0x0ea0d400, 0},
	"VFMUL":   {floats, 0x2e20dc00, 0x0f809000},
	"VFMLA":   {floats, 0x0e20cc00, 0x0f801000},
	"VFMLS":   {floats, 0x0ea0cc00, 0x0f805000},
	"VFNEG":   {floats, 0x2ea0f800, 0},
	"VFRINTN": {floats, 0x0e218800, 0},
	"VFRINTM": {floats, 0x0e219800, 0},
	"VFCVTNS": {floats, 0x0e21a800, 0},
	"VSCVTF":  {floats, 0x0e21d800, 0},

	"VMUL":      {integers, 0x0e209c00, 0x0f008000},
	"VMLA":      {integers, 0x0e209400, 0x2f000000},
	"VMLS":      {integers, 0x2e209400, 0x2f004000},
	"VSQDMULH":  {integers, 0x0e20b400, 0x0f00c000},
	"VSQRDMULH": {integers, 0x2e20b400, 0x0f00d000},
	"VSMULL":    {integers, 0x0e20c000, 0x0f00a000},
	"VSMLAL":    {integers, 0x0e208000, 0x0f002000},
	"VSMLSL":    {integers, 0x0e20a000, 0x0f006000},
	"VUADDLP":   {integers, 0x2e202800, 0},
	"VUMULL":    {integers, 0x2e20c000, 0x2f00a000},
	"VUMULL2":   {integers, 0x2e20c000, 0x2f00a000},
	"VUMLAL":    {integers, 0x2e208000, 0x2f002000},
	"VUMLAL2":   {integers, 0x2e208000, 0x2f002000},
	"VCMHI":     {integers, 0x2e203400, 0},
	"VCMHS":     {integers, 0x2e203c00, 0},
	"VUSHL":     {integers, 0x2e204400, 0},
	"VCMLT":     {integers, 0x0e20a800, 0}, // than zero

	"VXTN":   {narrow, 0x0e212800, 0},
	"VSHRN":  {shift, 0x0f008400, 0},
	"VSSHR":  {shift, 0x0f000400, 0},
	"VURSHR": {shift, 0x2f002400, 0},
}

// vector is an operand such as V3.S4 or V3.S[1].
type vector struct {
	number uint32
	size   uint32 // a lane has 8 << size bits
	lanes  uint32 // 0 if the operand is a single lane
	index  uint32 // of that lane
}

const laneSizes = "BHSD"

var vectorSyntax = regexp.MustCompile(`^V(\d+)\.([BHSD])(?:(\d+)|\[(\d+)\])$`)

func parseVector(operand string) vector {
	parts := vectorSyntax.FindStringSubmatch(operand)
	if parts == nil {
		panic(operand + " is not a vector with an arrangement")
	}
	number := func(digits string) uint32 {
		n, _ := strconv.Atoi(digits) // 0 for the part that is missing
		return uint32(n)
	}
	return vector{number(parts[1]), uint32(strings.Index(laneSizes, parts[2])), number(parts[3]), number(parts[4])}
}

// String is Arm's spelling.
func (v vector) String() string {
	size := strings.ToLower(laneSizes[v.size:][:1])
	if v.lanes == 0 {
		return fmt.Sprintf("v%d.%s[%d]", v.number, size, v.index)
	}
	return fmt.Sprintf("v%d.%d%s", v.number, v.lanes, size)
}

// q is the bit that is set for an arrangement of all 16 bytes.
func (v vector) q() uint32 { return v.lanes << v.size / 16 << 30 }

// indexBits places the index of a lane, from its top bit down, in the bits H, L and M.
// M is otherwise the top bit of the register, so a lane of 16 bits must be in V0 to V15.
func (v vector) indexBits() uint32 {
	index := v.index << (v.size - 1)
	if v.size == 1 && v.number >= 16 {
		panic(v.String() + " cannot be encoded")
	}
	return index>>2<<11 | index&3<<20
}

// spellAsWord encodes an instruction of the table.
func spellAsWord(name string, operands []string) string {
	e := encodings[name]
	var spelled []string
	var distance int
	if e.form == shift {
		distance, _ = strconv.Atoi(strings.TrimPrefix(operands[0], "$"))
		spelled, operands = []string{"#" + strconv.Itoa(distance)}, operands[1:]
	}
	var vectors []vector
	for _, operand := range operands {
		v := parseVector(operand)
		vectors, spelled = append(vectors, v), append(spelled, v.String())
	}
	slices.Reverse(vectors)
	slices.Reverse(spelled)
	text := strings.ToLower(name[1:]) + " " + strings.Join(spelled, ", ")
	if name == "VCMLT" {
		text += ", #0"
	}

	destination, source := vectors[0], vectors[1]
	word := e.opcode
	if len(vectors) == 3 {
		if vectors[2].lanes == 0 {
			if e.byLane == 0 {
				panic(text + " cannot be encoded")
			}
			word = e.byLane | vectors[2].indexBits()
		}
		word |= vectors[2].number << 16
	}
	word |= source.number<<5 | destination.number
	switch e.form {
	case integers:
		word |= source.q() | source.size<<22
	case floats:
		word |= source.q() | source.size&1<<22
	case narrow:
		word |= destination.q() | destination.size<<22
	case shift:
		word |= destination.q() | (16<<destination.size-uint32(distance))<<16
	}
	return fmt.Sprintf("WORD $0x%08x // %s", word, text)
}
