//go:build !(amd64 || arm64) || purego

package prime

func (k *word) multiplyNarrow(z, x []uint64, stride int, c []uint64, rows int) bool {
	k.multiplyPacked(z, x, stride, c, rows)
	return true
}
