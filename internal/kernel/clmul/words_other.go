//go:build !(amd64 || arm64) || purego

package clmul

import "example.com/ffroots/internal/kernel/cpu"

// NewKernels returns the portable kernels, which are the only ones of this build.
// Each method has the contract of the twin that it calls.
func NewKernels(cpu.Features) Kernels { return Kernels{} }

// Digit is for Block: it takes single words, and at most so many.
func (Kernels) Digit(int) (digit, most int) { return 1, maxBlockGo }

func (Kernels) Xor(z, x, y []uint64)                      { xorGo(z, x, y) }
func (Kernels) Halves(z, x, y []uint64)                   { halvesGo(z, x, y) }
func (Kernels) Fold(z, middle []uint64)                   { foldGo(z, middle) }
func (Kernels) Square(z, x []uint64)                      { squareGo(z, x) }
func (Kernels) AddRow(z, x []uint64, c uint64)            { addRowGo(z, x, c) }
func (Kernels) Block(z, x, y []uint64, _ int)             { blockGo(z, x, y) }
func (Kernels) Transform(a, b []uint64, n int, m *Matrix) { transformGo(a, b, n, m) }
func (Kernels) funnel(z, x []uint64, down uint)           { funnelGo(z, x, down) }
func (Kernels) packWhole(_, _ []uint64) int               { return 0 }
func (Kernels) unpackWhole(_, _ []uint64) int             { return 0 }
