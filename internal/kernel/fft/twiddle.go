package fft

import (
	"math"
	"math/bits"

	"example.com/ffroots/internal/base/cache"
)

// twiddles has the w of each node, in both precisions. A table serves every prime, and every
// transform with no more points than it has nodes. The kernels read it.
type twiddles struct {
	cos, sin             []float64
	cosSingle, sinSingle []float32
}

var sharedTwiddles cache.Entry[twiddles]

// twiddlesFor returns a table for n points.
func twiddlesFor(n int) *twiddles {
	w := sharedTwiddles.Peek()
	if w == nil || len(w.cos) < n {
		w = newTwiddles(n)
	}
	const bytesPerNode = 2 * (8 + 4)
	sharedTwiddles.Use(w, bytesPerNode*len(w.cos))
	return w
}

// newTwiddles takes each from its own angle, so that errors do not build up. The angle of
// node 1 is pi/4. Node 2k has half that of node k, and node 2k + 1 has pi/2 more. So node
// 2^l + j has the angle (4 j' + 1) pi / 2^(l+2), where j' is j with its l bits reversed.
func newTwiddles(n int) *twiddles {
	w := &twiddles{make([]float64, n), make([]float64, n), make([]float32, n), make([]float32, n)}
	w.cos[1], w.sin[1] = math.Sqrt2/2, math.Sqrt2/2
	for node := 2; node < n; node += 2 {
		level := bits.Len(uint(node)) - 1
		reversed := bits.Reverse32(uint32(node)) >> (32 - level)
		sin, cos := sinCos(uint64(4*reversed+1), level)
		w.cos[node], w.sin[node] = cos, sin
		w.cos[node+1], w.sin[node+1] = -sin, cos
	}
	for node := range n {
		w.cosSingle[node], w.sinSingle[node] = float32(w.cos[node]), float32(w.sin[node])
	}
	return w
}

// sinCos returns the sine and cosine of m pi / 2^(level+2), for an odd m that makes this less than
// pi/2. Each is off by hardly more than its own rounding, and that doubles the length at which a
// product is exact, compared with math.Sincos. It sums Taylor's series in fixed point.
func sinCos(m uint64, level int) (sin, cos float64) {
	if m > 1<<level { // above pi/4
		cos, sin = sinCos(2<<level-m, level)
		return sin, cos
	}
	// The angle and its square have 64 bits after the point, and the sums 63.
	const quarterPi = 0xc90fdaa22168c235
	times := func(x, y uint64) uint64 {
		high, _ := bits.Mul64(x, y)
		return high
	}
	angle := times(quarterPi, m<<(64-level))
	square := times(angle, angle)
	var odd, even uint64
	for k := len(inverseFactorials) - 2; k >= 0; k -= 2 {
		even, odd = inverseFactorials[k]-times(even, square), inverseFactorials[k+1]-times(odd, square)
	}
	return float64(times(odd, angle)) / (1 << 63), float64(even) / (1 << 63)
}

// inverseFactorials is 2^63 / k!, as far as a term can matter.
var inverseFactorials = func() (terms [20]uint64) {
	terms[0] = 1 << 63
	for k := 1; k < len(terms); k++ {
		terms[k] = terms[k-1] / uint64(k)
	}
	return terms
}()
