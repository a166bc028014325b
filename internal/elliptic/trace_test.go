package elliptic

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"example.com/ffroots/fp"
)

func parseField(t testing.TB, spec string) *fp.Field {
	t.Helper()
	k, err := fp.Parse(spec)
	if err != nil {
		t.Fatal(err)
	}
	return k
}

// randomCurve returns a curve that is not singular. Each coefficient is zero with the given chance.
func randomCurve(k *fp.Field, source *rand.Rand, zeros float64) Curve {
	draw := func() fp.Elem {
		if source.Float64() < zeros {
			return k.Zero()
		}
		return k.Random(source)
	}
	for {
		if c := (Curve{draw(), draw(), draw(), draw(), draw()}); !c.Discriminant().IsZero() {
			return c
		}
	}
}

// bruteForce returns the trace from a table of the solutions of y^2 + h y = f, for h = 0 and 1.
func bruteForce(c Curve) *big.Int {
	k := c.field()
	index := func(a fp.Elem) uint64 { i, _ := a.Uint64(); return i }
	t := k.Order().Int64()
	squares, pronics := make([]int64, t), make([]int64, t)
	for y := range k.Elements() {
		squares[index(y.Mul(y))]++
		pronics[index(y.Mul(y).Add(y))]++
	}
	for x := range k.Elements() {
		if h, f := c.sides(x); h.IsZero() {
			t -= squares[index(f)]
		} else {
			t -= pronics[index(f.Div(h).Div(h))]
		}
	}
	return big.NewInt(t)
}

func checkTrace(t testing.TB, c Curve, want *big.Int) {
	t.Helper()
	got, err := c.Trace(context.Background(), 0, nil)
	if err != nil || got.Cmp(want) != 0 {
		t.Fatalf("%v over %v: trace %v, %v; want %v", c, c.field(), got, err, want)
	}
}

func TestTraceEqualsBruteForce(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 1))
	for _, spec := range []string{
		"2", "3", "2^2", "5", "2^3", "3^2", "2^4", "29", "2^5", "7^2", "53", "59", "61", "2^6", "73", "3^4", "11^2", "5^3",
		"2^7", "13^2", "3^5", "2^8", "257", "7^3", "2^9", "5^4", "3^6", "1009", "2^10",
	} {
		k := parseField(t, spec)
		for i := range 100 {
			c := randomCurve(k, source, float64(i%2)/2)
			checkTrace(t, c, bruteForce(c))
		}
	}
}
