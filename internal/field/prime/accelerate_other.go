//go:build !amd64 || purego

package prime

func accelerateWord(k *word) representation { return k }
func accelerateWide(k *wide) representation { return k }

func (k *wide) longSquare(t, x []uint64)                   { k.squareByStrips(t, x) }
func (k *wide) addMulRow(z, x []uint64, c uint64) uint64   { return addMulRowGo(z, x, c) }
func (k *wide) mulMatrix(z []uint64, m matrix, x []uint64) { mulMatrixGo(z, m, x) }

func (k *wide) newConverter(b *basis) converter { return k.newScalarConverter(b) }
