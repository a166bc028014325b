//go:build (amd64 || arm64) && !purego

package prime

import "example.com/ffroots/internal/kernel/cpu"

// centreInLanes sets z[i] to x[i], and adds the shift if that is above half. It does the end
// of z, if it can, and returns the start that is left.
func centreInLanes(z, x []uint64, half, shift uint64, features cpu.Features) []uint64 {
	if len(z) < minLaneVector || !features.HasVectors() {
		return z
	}
	left := len(z) % 4
	centreInVectors(z[left:], x[left:len(z)], half, shift)
	return z[:left]
}
