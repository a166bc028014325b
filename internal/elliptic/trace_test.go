package elliptic

import (
	"context"
	"errors"
	"flag"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/testkit/canceltest"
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

func parseInt(t testing.TB, s string) *big.Int {
	t.Helper()
	n, ok := new(big.Int).SetString(s, 0)
	if !ok {
		t.Fatalf("%q is no integer", s)
	}
	return n
}

// parseCurve reads the indices of the five coefficients.
func parseCurve(t testing.TB, spec string, indices ...string) Curve {
	k := parseField(t, spec)
	a := func(i int) fp.Elem { return k.At(parseInt(t, indices[i])) }
	return Curve{a(0), a(1), a(2), a(3), a(4)}
}

var traces = flag.String("traces", "testdata/traces.txt", "the file of curves and their traces")

func TestTraceEqualsPARI(t *testing.T) {
	data, err := os.ReadFile(*traces)
	if err != nil {
		t.Fatal(err)
	}
	for i, line := range strings.Split(string(data), "\n") {
		if f := strings.Fields(line); len(f) > 0 && f[0] != "#" && (!testing.Short() || i%8 == 0) {
			checkTrace(t, parseCurve(t, f[0], f[1:6]...), parseInt(t, f[6]))
		}
	}
}

// A standardCurve has the published number of points, which is the cofactor times the order.
type standardCurve struct {
	name, field  string
	coefficients [5]string
	cofactor     int64
	order        string
}

func (s standardCurve) check(t testing.TB) {
	c := parseCurve(t, s.field, s.coefficients[:]...)
	want := parseInt(t, s.order)
	want.Mul(want, big.NewInt(-s.cofactor)).Add(want, c.field().Order()).Add(want, big.NewInt(1))
	checkTrace(t, c, want)
}

var p256 = standardCurve{"P-256", "2^256-2^224+2^192+2^96-1", [5]string{"0", "0", "0",
	"0xffffffff00000001000000000000000000000000fffffffffffffffffffffffc",
	"0x5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b"},
	1, "0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551"}

func TestPublishedOrders(t *testing.T) {
	for _, s := range []standardCurve{
		p256,
		{"Curve25519", "2^255-19", [5]string{"0", "486662", "0", "1", "0"},
			8, "0x1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed"},
		{"secp256k1", "2^256-2^32-977", [5]string{"0", "0", "0", "0", "7"},
			1, "0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141"},
		{"B-163", "2^163:a^163+a^7+a^6+a^3+1", [5]string{"1", "1", "0", "0", "0x020a601907b8c953ca1481eb10512f78744a3205fd"},
			2, "0x040000000000000000000292fe77e70c12a4234c33"},
		{"K-163", "2^163:a^163+a^7+a^6+a^3+1", [5]string{"1", "1", "0", "0", "1"},
			2, "0x04000000000000000000020108a2e0cc0d99f8a5ef"},
	} {
		t.Run(s.name, func(t *testing.T) {
			if testing.Short() && (s.name == "P-256" || s.name == "Curve25519") {
				t.Skip("slow")
			}
			s.check(t)
		})
	}
}

func TestRefusals(t *testing.T) {
	source := rand.New(rand.NewPCG(2, 2))
	k := parseField(t, "101")
	refused := func(c Curve, want error) {
		if _, err := c.Trace(context.Background(), 0, nil); !errors.Is(err, want) || !math.IsInf(c.Cost(), 1) {
			t.Errorf("over %v: error %v and cost %v, want %v", c.field(), err, c.Cost(), want)
		}
	}
	refused(Short(k.FromInt64(-3), k.FromInt64(2)), ErrSingular)
	for _, spec := range []string{"2^2063", "7^61", "2^2203-1"} {
		refused(randomCurve(parseField(t, spec), source, 0), ErrOutOfReach)
	}
}

// countedWith returns the trace of a fixed curve over a field that has no table yet, with a team
// of this size however few the processors are.
func countedWith(t *testing.T, ctx context.Context, spec string, workers int, progress func(float64)) (trace *big.Int, err error) {
	defer par.Catch(&err)
	m, err := randomCurve(parseField(t, spec), rand.New(rand.NewPCG(3, 3)), 0).method(ctx)
	if err != nil {
		return nil, err
	}
	team := par.NewTeam(workers)
	defer team.Close()
	return m.run(job{ctx, team, inOrder(progress)})
}

func TestWorkersProgressAndCancelling(t *testing.T) {
	canceltest.CheckGoroutines(t)
	for _, spec := range []string{"2^107-1", "2^53", "2^89"} {
		want, err := countedWith(t, context.Background(), spec, 1, nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, workers := range []int{1, 2, 5} {
			parts := []float64{0}
			got, err := countedWith(t, context.Background(), spec, workers, func(part float64) { parts = append(parts, part) })
			if err != nil || got.Cmp(want) != 0 {
				t.Errorf("%s, %d workers: %v, %v; want %v", spec, workers, got, err, want)
			}
			if len(parts) < 10 || !slices.IsSorted(parts) || parts[len(parts)-1] != 1 {
				t.Errorf("%s, %d workers: progress %v", spec, workers, parts)
			}
		}
		for polls := int64(0); ; polls = 4*polls + 1 {
			ctx := canceltest.After(polls)
			if _, err := countedWith(t, ctx, spec, 3, nil); ctx.Fired() != errors.Is(err, context.Canceled) {
				t.Fatalf("%s, cancelled after %d polls: error %v", spec, polls, err)
			}
			if !ctx.Fired() {
				break
			}
		}
	}
}
