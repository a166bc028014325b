//go:build !purego

package cpu

import (
	"encoding/binary"
	"testing"
)

func TestAuxiliaryVector(t *testing.T) {
	const pageSize, hwcap, hwcap2 = 6, 16, 26
	for name, c := range map[string]struct {
		words []uint64
		want  bool
	}{
		"Neoverse N1":           {[]uint64{pageSize, 4096, hwcap, 0x10119fff, 0, 0}, true},
		"Raspberry Pi 4":        {[]uint64{hwcap, 0x887, hwcap2, 0x10, 0, 0}, false},
		"a value that is a tag": {[]uint64{pageSize, hwcap, 0x11, 0x10, 0, 0}, false},
		"cut short":             {[]uint64{pageSize, 4096, hwcap}, false},
		"empty":                 {nil, false},
	} {
		var vector []byte
		for _, word := range c.words {
			vector = binary.LittleEndian.AppendUint64(vector, word)
		}
		if got := listsPMULL(vector); got != c.want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
