package dense_test

import (
	"context"
	"flag"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/field/raw"
)

var calibrate = flag.Bool("calibrate", false, "measure the crossovers")

// tuned is a field with other crossovers.
type tuned struct {
	field.Field
	cross field.Crossovers
}

func (k *tuned) Crossovers() field.Crossovers { return k.cross }

// TestCalibrate prints the measured crossovers beside those in use, for the tier
// that FFROOTS_KERNELS selects:
//
//	go test ./internal/dense -run Calibrate -calibrate -v
func TestCalibrate(t *testing.T) {
	if !*calibrate {
		t.Skip("needs -calibrate")
	}
	for _, spec := range []string{
		"3", "251", "65521", "1000003", "998244353", "2^31-1", "2^31-2^24+1", "2^64-2^32+1", "2^30-1385", "2^32-5", "2^42-11", "2^60-3677", "2^64-1469", "2^127-1", "2^192-237", "2^255-19", "2^384-317", "2^521-1", "2^768-825", "2^1279-1", "2^2203-1", "2^4253-1",
		"2^32", "2^64", "2^128", "2^233", "2^571",
		"2^4", "2^8", "2^12", "2^16", "3^2", "3^6", "3^10", "7^3", "31^2", "251^2",
		"3^20", "3^50", "65537^6", "65537^24", "(2^61-1)^2", "(2^61-1)^6", "(2^127-1)^2",
	} {
		t.Run(spec, func(t *testing.T) {
			k, err := fp.Parse(spec)
			if err != nil {
				t.Fatal(err)
			}
			measureCrossovers(t, (*raw.Field)(k).Arith())
		})
	}
}

func measureCrossovers(t *testing.T, k field.Field) {
	const never = math.MaxInt32 / 8
	rng := rand.New(rand.NewPCG(1, 2))
	trial := &tuned{k, field.Crossovers{Cancel: k.Crossovers().Cancel, Karatsuba: never, Transform: never, Modulus: never, Newton: never, HalfGCD: never}}
	monic := func(degree int) []uint64 {
		f := field.Make(k, degree)
		field.Random(k, f, rng)
		return append(f, k.One()...)
	}
	// least sets the crossover to the first of two sizes in a row at which it pays.
	least := func(crossover *int, start int, job func(r *dense.Ring, f, g []uint64) func()) {
		for n, first := start, 0; ; n += n/6 + 1 {
			f, g := monic(n), monic(n-1)
			var runs [2]func()
			for i, value := range []int{never, n} {
				*crossover = value
				runs[i] = job(dense.NewRing(context.Background(), trial, nil), f, g)
			}
			if best := race(runs); best[0] > patience {
				*crossover = n // a lower bound
				return
			} else if best[1] >= best[0] {
				first = 0
			} else if first == 0 {
				first = n
			} else {
				*crossover = first
				return
			}
		}
	}
	mul := func(r *dense.Ring, f, g []uint64) func() { return func() { r.Mul(f, g) } }
	least(&trial.cross.Karatsuba, 3, mul)
	least(&trial.cross.Transform, 3, mul)
	least(&trial.cross.Modulus, 3, func(r *dense.Ring, f, g []uint64) func() {
		m := r.NewModulus(f)
		return func() { m.Sqr(g) }
	})
	least(&trial.cross.Newton, 3, func(r *dense.Ring, f, g []uint64) func() {
		square := r.Mul(g, f)
		return func() { r.DivMod(square, f) }
	})
	// The short path comes first, so it would hide the crossovers above. But it has Euclid's steps.
	trial.cross.Short = k.Crossovers().Short
	least(&trial.cross.HalfGCD, max(2*trial.cross.Short, 3), func(r *dense.Ring, f, g []uint64) func() { return func() { r.GCD(f, g) } })
	t.Logf("measured %v, in use %v", trial.cross, k.Crossovers())
}

// patience is the time of one job from which no larger one is tried.
const patience = 20 * time.Millisecond

// race returns the best time of each job.
func race(runs [2]func()) [2]time.Duration {
	best := [2]time.Duration{time.Hour, time.Hour}
	for round, begin := 0, time.Now(); round < 2 || time.Since(begin) < 2*time.Millisecond; round++ {
		for i, run := range runs {
			start := time.Now()
			run()
			best[i] = min(best[i], time.Since(start))
		}
	}
	return best
}
