// Package amd64 has the kernels for x86-64 processors, and the idioms that they share.
//
// A file of kernels is named for the package that they go to, and then for what they
// do or need, as in prime_adx.go. It registers its own output, so adding one changes
// no other file. The files that all may use are operands.go, loops.go, groups.go and limbs.go.
package amd64

import (
	"strings"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

// The sets of vector registers. Register i of each is the lower half of that of the next.
var (
	xmm = asm.Registers{Prefix: "X", Count: 16}
	ymm = asm.Registers{Prefix: "Y", Count: 16}
	zmm = asm.Registers{Prefix: "Z", Count: 32}
)

type architecture struct{}

func (architecture) Name() string { return "amd64" }

// Spell turns the mark of a broadcast into the suffix that the assembler wants.
func (architecture) Spell(name string, operands []string) string {
	list := strings.Join(operands, ", ")
	if rest, ok := strings.CutPrefix(list, broadcastMark); ok {
		name, list = name+".BCST", rest
	}
	return strings.TrimSpace(name + " " + list)
}

// Return clears the upper parts of wide registers, which would slow Go's own SSE code.
func (architecture) Return(f *asm.File, vectors asm.Registers) {
	if vectors == ymm || vectors == zmm {
		f.Op("VZEROUPPER")
	}
	f.Op("RET")
}

// file is a file of assembly, with the idioms of amd64.
type file struct{ *asm.File }

var sources []asm.Source

// register makes write the source of path_amd64.s and path_amd64.go.
func register(path string, write func(*file)) {
	sources = append(sources, asm.Source{
		Architecture: architecture{},
		Path:         path,
		Write:        func(f *asm.File) { write(&file{f}) },
	})
}

// Sources returns all that the files of this package have registered.
func Sources() []asm.Source { return sources }
