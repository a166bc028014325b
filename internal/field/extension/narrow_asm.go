//go:build (amd64 || arm64) && !purego

package extension

import (
	"encoding/binary"
	"unsafe"

	"example.com/ffroots/internal/base/scratch"
)

// narrowLanes is the number of 16-bit entries in the longest register. The kernels may read and write so many too far.
const narrowLanes = 16

// entries returns scratch for n entries of 16 bits, and for what the kernels touch beyond them.
func entries(s *scratch.Stack, n int) []byte {
	words := s.Temp((n + narrowLanes + 3) / 4)
	return unsafe.Slice((*byte)(unsafe.Pointer(&words[0])), 8*len(words))
}

// narrowGo copies the words of x to 16-bit entries.
func narrowGo(z []byte, x []uint64) {
	for ; len(x) >= 4; z, x = z[8:], x[4:] {
		binary.LittleEndian.PutUint64(z, x[0]|x[1]<<16|x[2]<<32|x[3]<<48)
	}
	for i, v := range x {
		binary.LittleEndian.PutUint16(z[2*i:], uint16(v))
	}
}

// widenGo fills z with the residues of 16-bit entries below 2p.
func widenGo(z []uint64, x []byte, p uint64) {
	for i := range z {
		v := uint64(binary.LittleEndian.Uint16(x[2*i:]))
		z[i] = min(v, v-p)
	}
}

func narrowed(z []byte, x []uint64) {
	if len(x) < narrowLanes {
		narrowGo(z, x)
	} else {
		narrowInVectors(z[:2*len(x)], x)
	}
}

func widened(z []uint64, x []byte, p uint64) {
	if len(z) < narrowLanes {
		widenGo(z, x, p)
	} else {
		widenInVectors(z, x[:2*len(z)], p)
	}
}
