//go:build (amd64 || arm64) && !purego

package ntt

import "math"

// floatFactor is w as a double of size at most q/2, for the kernels in floating point.
func floatFactor(w, q uint64) factor {
	signed := float64(w)
	if w > q/2 {
		signed -= float64(q)
	}
	return factor{math.Float64bits(signed), math.Float64bits(signed)}
}
