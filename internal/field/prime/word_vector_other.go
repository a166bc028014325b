//go:build !(amd64 || arm64) || purego

package prime

func (k *word) addInLanes(z, _, _ []uint64) []uint64                           { return z }
func (k *word) subInLanes(z, _, _ []uint64) []uint64                           { return z }
func (k *word) threeProductsInLanes(z, _, _ []uint64, _, _, _ uint64) []uint64 { return z }
func (k *word) mulInLanes(z, _, _ []uint64) []uint64                           { return z }
func (k *word) scaleInLanes(z, _ []uint64, _, _ uint64) []uint64               { return z }
func (k *word) addMulInLanes(z, _ []uint64, _, _ uint64) []uint64              { return z }
