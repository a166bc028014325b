package curves

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/testkit/canceltest"
	"example.com/ffroots/poly"
)

func errorOf[T any](_ T, err error) error { return err }

func errorOfAnswer[T any](_ T, _ Evidence, err error) error { return err }

func lastError(ctx context.Context, s Sweep, c *Curve) (last error) {
	for _, err := range s.Points(ctx, c) {
		last = err
	}
	return last
}

func TestPrintedForm(t *testing.T) {
	for _, test := range [][3]string{
		{"13", "y^2 = x^3 + 7", "y^2 + 12*x^3 + 6"},
		{"13", "X^3+Y^3-3XY", "y^3 + 10*x*y + x^3"},
		{"13", "-1", "12"},
		{"9", "(a + 1)*x^2*y + a*y + x + a + 2", "(a + 1)*x^2*y + a*y + x + (a + 2)"},
	} {
		c := mustCurve(test[0], test[1])
		if c.String() != test[2] || string(must(json.Marshal(c))) != `"`+test[2]+`"` {
			t.Errorf("%s prints as %v, want %s", test[1], c, test[2])
		}
	}
}

func TestOperators(t *testing.T) {
	c := mustCurve("101", "x^3*y^2 + 2*y + x^4 + 5")
	k := c.Field()
	if c.Degree() != 5 || c.Eval(at(k, 2), at(k, 3)).String() != "99" || c.Fibre(k.Zero()).String() != "2*x + 5" {
		t.Error("wrong degree, value or fibre")
	}
	if !c.Transpose().Equal(mustCurve("101", "y^3*x^2 + 2*x + y^4 + 5")) || c.Equal(c.Transpose()) || c.Equal(mustCurve("103", c.String())) {
		t.Error("wrong transpose or equality")
	}
	for want, call := range map[error]func(){
		fp.ErrUnset:         func() { new(Curve).Transpose() },
		fp.ErrFieldMismatch: func() { c.Fibre(must(fp.Parse("7")).One()) },
	} {
		func() {
			defer func() {
				if err, _ := recover().(error); !errors.Is(err, want) {
					t.Errorf("panic with %v, want %v", err, want)
				}
			}()
			call()
		}()
	}
}

func TestBadInput(t *testing.T) {
	ctx, c, huge := t.Context(), mustCurve("1019", "y^2 - x"), mustCurve(prime255, "y^2 - x^5 - x - 7")
	k, other, one := c.Field(), must(fp.Parse("9")), big.NewInt(1)
	s := sampler(RandomSample, 0.1)
	tall := slices.Repeat([]poly.Poly{must(poly.Parse(k, "x^100000"))}, 100000)
	for want, errs := range map[error][]error{
		ErrZeroPolynomial: {errorOf(New(nil)), errorOf(New([]poly.Poly{poly.New(k, nil)})), errorOf(Parse(k, "x*y = y*x"))},
		fp.ErrUnset: {
			errorOf(New(make([]poly.Poly, 1))), errorOf(Parse(nil, "x")), errorOf(Parse(new(fp.Field), "x")),
			errorOf((*Curve)(nil).Count(ctx)), errorOf(new(Curve).Components(ctx)), errorOf(new(Curve).MarshalText()),
			errorOf(new(Curve).RandomPoint(ctx, s.Source)), errorOf(c.RandomPoint(ctx, nil)), lastError(ctx, Sweep{}, nil),
			errorOf(Sweep{}.Differences(ctx, nil)), errorOf(Interval(fp.Elem{}, one)), errorOf(List(k.One(), fp.Elem{})),
			errorOfAnswer(s.Sigma(ctx, nil)), errorOfAnswer(Sampler{Delta: 0.1}.Sigma(ctx, c)), errorOfAnswer(s.Permutes(ctx, poly.Poly{})),
		},
		fp.ErrFieldMismatch: {
			errorOf(New([]poly.Poly{c.Rows()[0], poly.New(other, nil)})), errorOf(Progression(k.One(), other.One(), one)),
			errorOf(Sweep{Strip: must(List(other.One()))}.Count(ctx, c)),
		},
		fp.ErrRange: {
			errorOf(Interval(k.One(), big.NewInt(1020))), errorOf(Interval(k.One(), nil)), errorOf(Box(k.One(), one, one)),
			errorOf(Box(other.One(), big.NewInt(4))), errorOf(Box(k.One(), new(big.Int))), errorOf(Progression(k.One(), k.One(), big.NewInt(-1))),
			errorOf(Sweep{Shard: 2, Shards: 2}.Count(ctx, c)), errorOf(Sweep{Shard: 1}.Count(ctx, c)), lastError(ctx, Sweep{Method: 9}, c),
			errorOfAnswer(Sampler{}.Sigma(ctx, c)), errorOfAnswer(sampler(RandomSample, 1).Sigma(ctx, c)), errorOfAnswer(sampler(-1, 0.1).Sigma(ctx, c)),
			errorOfAnswer(sampler(FixedInterval, math.NaN()).Sigma(ctx, c)), errorOfAnswer(sampler(ShiftedBox, 0.1).Count(ctx, c, 0.1)),
			errorOfAnswer(s.Count(ctx, c, 0)), errorOfAnswer(s.Count(ctx, c, 1)), errorOfAnswer(s.Count(ctx, c, math.NaN())),
			errorOfAnswer(s.Projection(ctx, c, 0.1, 0)),
		},
		fp.ErrLimit: {
			errorOf(New(tall)), errorOf(Parse(k, "x^1000000*y^1000000")), errorOf(huge.Count(ctx)), errorOf(Sweep{}.Differences(ctx, huge)),
			errorOfAnswer(s.Count(ctx, huge, 1e-200)), errorOfAnswer(Sampler{Sampling: FixedDifferences}.Sigma(ctx, huge)),
			errorOf(mustCurve(prime255, "y^100000 + y + x^2 + 1").Count(ctx)), errorOf(mustCurve(prime255, "y^2500 + x^2500 + 1").Count(ctx)),
			errorOfAnswer(s.Exceptional(ctx, mustCurve(prime255, "y^5000 - x"))),
		},
		ErrHypothesis: {lastError(ctx, Sweep{Method: Amortized}, mustCurve("9", "x - y"))},
	} {
		for i, err := range errs {
			if !errors.Is(err, want) {
				t.Errorf("call %d: %v, want %v", i, err, want)
			}
		}
	}
	if err := errorOf(huge.Count(ctx)); !strings.Contains(err.Error(), "estimate") {
		t.Errorf("%q does not point to the estimates", err)
	}
}

func TestNoAliasing(t *testing.T) {
	c := mustCurve("1019", "y^2 - x^3 + x")
	k, rows, length := c.Field(), c.Rows(), big.NewInt(50)
	d, xs, sides := must(New(rows)), values(must(Interval(k.Zero(), length))), []*big.Int{length}
	strips := []Strip{must(Interval(k.Zero(), length)), must(Box(k.Zero(), sides...)), must(List(xs...))}
	clear(rows)
	clear(xs)
	clear(sides)
	length.SetInt64(1)
	for _, strip := range strips {
		p := must(Sweep{Strip: strip}.Projection(t.Context(), d))
		p.Merge(Projection{}).Fibres[2].SetInt64(0)
		if !d.Equal(c) || p.Count(k).Int64() != 46 {
			t.Errorf("projection %v of %v", p, d)
		}
	}
}

func TestSharedByGoroutines(t *testing.T) {
	c := mustCurve("2^7", "(x + a)*(y^4 + x*y^2 + x^3 + 1)*(y + x)")
	strip := must(Interval(c.Field().One(), big.NewInt(100)))
	want, _ := bruteForce(c, values(strip))
	var group sync.WaitGroup
	for i := range uint64(4) {
		group.Add(1)
		go func() {
			defer group.Done()
			s := Sweep{Strip: strip, Workers: 2}
			point := must(c.RandomPoint(t.Context(), rand.NewPCG(i, i)))
			if !slices.EqualFunc(collect(s.Points(t.Context(), c)), want, samePoint) || must(s.Count(t.Context(), c)).Int64() != int64(len(want)) ||
				len(must(c.Components(t.Context()))) != 3 || !c.Eval(point.X, point.Y).IsZero() {
				t.Error("wrong answer")
			}
		}()
	}
	group.Wait()
}

func TestCancellationLeavesNoGoroutine(t *testing.T) {
	canceltest.CheckGoroutines(t)
	c, s := mustCurve("2^40-87", "(y^3 - x*y + 1)^2*(y^2 + x^2)"), Sweep{Workers: 4}
	sampling := sampler(RandomSample, 1e-9)
	sampling.Workers = 4
	for name, call := range map[string]func(context.Context) error{
		"Count":       func(ctx context.Context) error { return errorOf(s.Count(ctx, c)) },
		"Differences": func(ctx context.Context) error { return errorOf(s.Differences(ctx, c)) },
		"Points":      func(ctx context.Context) error { return lastError(ctx, s, c) },
		"Amortized":   func(ctx context.Context) error { return lastError(ctx, Sweep{Method: Amortized}, c) },
		"a line":      func(ctx context.Context) error { return lastError(ctx, s, mustCurve(prime255, "x")) },
		"Components":  func(ctx context.Context) error { return errorOf(c.Components(ctx)) },
		"RandomPoint": func(ctx context.Context) error {
			return errorOf(mustCurve("2^61-1", "x^6 + y^6 + 2*x^3*y^3 + 1").RandomPoint(ctx, sampling.Source))
		},
		"Sigma": func(ctx context.Context) error { return errorOfAnswer(sampling.Sigma(ctx, c)) },
	} {
		for _, polls := range []int64{0, 1, 10, 40} {
			if err := call(canceltest.After(polls)); !errors.Is(err, context.Canceled) {
				t.Errorf("%s after %d polls: %v", name, polls, err)
			}
		}
	}
	seen := 0
	for range s.Points(t.Context(), c) {
		if seen++; seen == 1000 {
			break
		}
	}
}
