package elliptic

import (
	"context"
	"math/rand/v2"
	"testing"
)

// BenchmarkTrace counts random curves on one goroutine, each over a field that has no table yet.
// It reports the estimate of Cost beside the time.
func BenchmarkTrace(b *testing.B) {
	for _, spec := range []string{
		"2^20-3", "2^32-5", "2^48-59", "2^60-3677", "2^80-65", "2^127-1", "2^160-47", "2^192-237", "2^255-19",
		"2^383-187", "2^521-1",
		"2^32", "2^64", "2^80", "2^163", "2^283", "2^571", "3^20", "3^40", "101^13", "65521^8", "(2^61-1)^2", "(2^127-1)^2",
	} {
		b.Run(spec, func(b *testing.B) {
			source := rand.New(rand.NewPCG(1, 1))
			var c Curve
			for b.Loop() {
				b.StopTimer()
				c = randomCurve(parseField(b, spec), source, 0)
				b.StartTimer()
				if _, err := c.Trace(context.Background(), 1, nil); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(c.Cost(), "estimate-ns/op")
		})
	}
}

// BenchmarkPublishedOrder checks the order of each curve that it counts.
func BenchmarkPublishedOrder(b *testing.B) {
	p384 := standardCurve{"P-384", "2^384-2^128-2^96+2^32-1", [5]string{"0", "0", "0",
		"0xfffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffeffffffff0000000000000000fffffffc",
		"0xb3312fa7e23ee7e4988e056be3f82d19181d9c6efe8141120314088f5013875ac656398d8a2ed19d2a85c8edd3ec2aef"},
		1, "0xffffffffffffffffffffffffffffffffffffffffffffffffc7634d81f4372ddf581a0db248b0a77aecec196accc52973"}
	for _, s := range []standardCurve{p256, p384} {
		b.Run(s.name, func(b *testing.B) {
			for b.Loop() {
				s.check(b)
			}
		})
	}
}
