//go:build (amd64 || arm64) && !purego

package ntt

import "math"

// floatFactor is w as a double of size at most q/2, for the kernels in floating point.
func floatFactor(w, q uint64) factor {
	above := int64(q/2-w) >> 63 // a branch would go either way
	signed := float64(int64(w) - int64(q)&above)
	return factor{math.Float64bits(signed), math.Float64bits(signed)}
}
