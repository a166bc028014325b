//go:build !purego

package cpu

import (
	"encoding/binary"
	"os"
)

// hasPMULL reads the auxiliary vector that Linux, and so Android, gives each process.
// Where that is hidden, as in a sandbox without /proc, the answer is no.
func hasPMULL() bool {
	vector, err := os.ReadFile("/proc/self/auxv")
	return err == nil && listsPMULL(vector)
}

// listsPMULL looks through an auxiliary vector, whose entries are two words: a tag and a value.
func listsPMULL(vector []byte) bool {
	const atHWCAP, hwcapPMULL = 16, 1 << 4 // from Linux's auxvec.h and hwcap.h
	for ; len(vector) >= 16; vector = vector[16:] {
		if binary.LittleEndian.Uint64(vector) == atHWCAP {
			return binary.LittleEndian.Uint64(vector[8:])&hwcapPMULL != 0
		}
	}
	return false
}
