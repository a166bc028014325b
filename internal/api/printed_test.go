package api

import (
	"encoding"
	"fmt"
	"math/big"
	"testing"

	"example.com/ffroots/curves"
	"example.com/ffroots/diagonal"
	"example.com/ffroots/fp"
	"example.com/ffroots/poly"
	"example.com/ffroots/roots"
)

func checkText(t *testing.T, v encoding.TextMarshaler, want string) {
	t.Helper()
	if got := fmt.Sprint(v); got != want || string(must(v.MarshalText())) != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// The texts on the right are permanent. Package fp pins the default moduli.
func TestPrintedFormsArePinned(t *testing.T) {
	for _, c := range [][2]string{
		{"2", "2"},
		{"2^127-1", "170141183460469231731687303715884105727"},
		{"9", "3^2:a^2+1"},
		{"GF(256)", "2^8:a^8+a^4+a^3+a+1"},
		{"27:2*z2^3 + z2 - 1", "3^3:z2^3+2*z2+1"},
		{"(2^61-1)^2", "2305843009213693951^2:a^2+1"},
	} {
		k := must(fp.Parse(c[0]))
		if checkText(t, k, c[1]); !must(fp.Parse(c[1])).Equal(k) {
			t.Errorf("%s does not read back", c[1])
		}
	}
	for _, c := range []struct {
		field string
		index int64
		want  string
	}{
		{"1019", 0, "0"}, {"1019", 1018, "1018"}, {"2^255-19", 1 << 40, "1099511627776"},
		{"81", 0, "0"}, {"81", 3, "a"}, {"81", 58, "2*a^3 + a + 1"},
		{"256", 0x53, "a^6 + a^4 + a + 1"}, {"9:t^2+1", 8, "2*t + 2"},
		{"(2^61-1)^2", 1 << 62, "2*a + 2"},
	} {
		k := must(fp.Parse(c.field))
		a := k.At(big.NewInt(c.index))
		if checkText(t, a, c.want); !must(k.ParseElem(c.want)).Equal(a) {
			t.Errorf("%s does not read back", c.want)
		}
	}
	for _, c := range [][3]string{
		{"7", "t - t", "0"}, {"7", "8", "1"}, {"7", "t", "x"}, {"7", "3 - t + t^10", "x^10 + 6*x + 3"},
		{"9", "a + 2 - a*x + (1 + a)*x^2", "(a + 1)*x^2 + 2*a*x + (a + 2)"},
		{"9", "1 + a", "a + 1"}, {"8", "a^2 + a*x", "a*x + a^2"},
		{"9:x^2+1", "t^2 + x*t", "X^2 + x*X"},
	} {
		k := must(fp.Parse(c[0]))
		f := must(poly.Parse(k, c[1]))
		if checkText(t, f, c[2]); !must(poly.Parse(k, c[2])).Equal(f) {
			t.Errorf("%s does not read back", c[2])
		}
	}
	for _, c := range [][3]string{
		{"13", "y^2 + 3x^2y = x^3 + 7", "y^2 + 3*x^2*y + 12*x^3 + 6"}, {"13", "x", "x"}, {"13", "5", "5"},
		{"4", "a + x*y + (a + 1)*y", "x*y + (a + 1)*y + a"},
		{"9:y^2+1", "X + y*Y", "y*Y + X"},
	} {
		k := must(fp.Parse(c[0]))
		f := must(curves.Parse(k, c[1]))
		if checkText(t, f, c[2]); !must(curves.Parse(k, c[2])).Equal(f) {
			t.Errorf("%s does not read back", c[2])
		}
	}
	checkText(t, must(curves.ParseProjective(must(fp.Parse("13")), "y^2 = x^3 + 7")), "y^2*z + 12*x^3 + 6*z^3")
	checkText(t, must(curves.ParseProjective(must(fp.Parse("9:z^2+1")), "X + z*Z")), "X + z*Z")
}

func TestConstantsPrintTheirNames(t *testing.T) {
	got := fmt.Sprint(
		roots.Auto, roots.Shoup, roots.BKS, roots.CantorZassenhaus, roots.Method(4),
		curves.Auto, curves.Amortized, curves.Method(-1),
		curves.RandomSample, curves.FixedInterval, curves.FixedDifferences,
		curves.ShiftedBox, curves.FixedProgression, curves.ShiftedProgression, curves.Sampling(6),
		diagonal.Auto, diagonal.Trapezium, diagonal.Probabilistic, diagonal.Method(3))
	const want = "Auto Shoup BKS CantorZassenhaus Method(4) Auto Amortized Method(-1) " +
		"RandomSample FixedInterval FixedDifferences ShiftedBox FixedProgression ShiftedProgression Sampling(6) " +
		"Auto Trapezium Probabilistic Method(3)"
	if got != want {
		t.Errorf("got %s", got)
	}
}
