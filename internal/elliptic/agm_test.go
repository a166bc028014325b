package elliptic

import (
	"math/rand/v2"
	"testing"
)

func TestAGMEqualsSearch(t *testing.T) {
	source := rand.New(rand.NewPCG(10, 10))
	// The last two moduli have every term, and a term next to the leading one.
	for _, spec := range []string{"2^6", "2^7", "2^8", "2^13", "2^16", "2^31", "2^44", "2^49", "2^10:a^10+a^9+a^8+a^7+a^6+a^5+a^4+a^3+a^2+a+1", "2^15:a^15+a^14+1"} {
		for range 8 {
			c := generalCurve(t, spec, source)
			want, err := c.sea(alone, pricesIn(c.field()))
			if err != nil {
				t.Fatal(err)
			}
			if got, err := c.agm(alone); err != nil || got.Cmp(want) != 0 {
				t.Fatalf("%v over %s: %v, %v; want %v", c, spec, got, err, want)
			}
		}
	}
}
