// Package arm64 has the kernels for 64-bit Arm processors, and the idioms that they share.
//
// A file of kernels is named for the package that they go to, and then for what they do,
// as in prime_wide.go. It registers its own output, so adding one changes no other file.
// The files that all may use are operands.go, loops.go, carries.go, lanes.go and batch.go. An instruction
// that the assembler lacks needs a line in the table of encode.go, and is then used like any other.
package arm64

import (
	"regexp"
	"strings"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

// neon is the vector registers. An operand also needs an arrangement, as from d2.
var neon = asm.Registers{Prefix: "V", Count: 32}

type architecture struct{}

func (architecture) Name() string { return "arm64" }

// reserved matches the registers that a kernel must leave alone: R18 belongs to the operating
// system, R27 to the assembler, R28 to the goroutine, R29 to the frame and R30 to the return.
var reserved = regexp.MustCompile(`\bR(18|27|28|29|30)\b`)

func (architecture) Spell(name string, operands []string) string {
	text := strings.TrimSpace(name + " " + strings.Join(operands, ", "))
	if reserved.MatchString(text) {
		panic(text + " uses a reserved register")
	}
	if _, lacking := encodings[name]; lacking {
		return spellAsWord(name, operands)
	}
	return text
}

func (architecture) Return(f *asm.File, _ asm.Registers) { f.Op("RET") }

// file is a file of assembly, with the idioms of arm64.
type file struct{ *asm.File }

var sources []asm.Source

// register makes write the source of path_arm64.s and path_arm64.go.
func register(path string, write func(*file)) {
	sources = append(sources, asm.Source{
		Architecture: architecture{},
		Path:         path,
		Write:        func(f *asm.File) { write(&file{f}) },
	})
}

// Sources returns all that the files of this package have registered.
func Sources() []asm.Source { return sources }
