//go:build !(amd64 || arm64) || purego

package prime

import "example.com/ffroots/internal/field"

func accelerateWord(k *word) representation { return k }
func accelerateWide(k *wide) representation { return k }

func (k *wide) execute(z, x, y []uint64, program []field.Run, xStep, yStep int) {
	k.executeGo(z, x, y, program, xStep, yStep)
}

func (k *wide) mul(z, x, y []uint64, yStep int, add bool)  { k.mulGo(z, x, y, yStep, add) }
func (k *wide) square(z []uint64, times int)               { k.squareGo(z, times) }
func (k *wide) foldedStep(z, factor []uint64, times int)   { k.foldedStepGo(z, factor, times) }
func (k *wide) maxStrip() int                              { return portableStrip }
func (k *wide) addStrip(t, x, y []uint64, negInv uint64)   { addStripGo(t, x, y, negInv) }
func (k *wide) Add(z, x, y []uint64)                       { k.addGo(z, x, y) }
func (k *wide) Sub(z, x, y []uint64)                       { k.subGo(z, x, y) }
func (k *wide) longSquare(t, x []uint64)                   { k.squareByStrips(t, x) }
func (k *wide) addMulRow(z, x []uint64, c uint64) uint64   { return addMulRowGo(z, x, c) }
func (k *wide) mulMatrix(z []uint64, m matrix, x []uint64) { mulMatrixGo(z, m, x) }

func (k *wide) newConverter(b *basis) converter { return k.newScalarConverter(b) }
