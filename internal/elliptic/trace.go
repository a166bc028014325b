package elliptic

import (
	"context"
	"errors"
	"math"
	"math/big"
	"sync"

	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field/raw"
)

var (
	// ErrOutOfReach says that no method would find the trace in reasonable time.
	ErrOutOfReach = errors.New("the field is too large to count the points of this elliptic curve")
	// ErrSingular says that the discriminant is zero.
	ErrSingular = errors.New("the cubic is singular, and so no elliptic curve")
)

// Trace returns the t for which the curve has q + 1 - t points, counting that at infinity.
// Its error is ErrSingular, ErrOutOfReach or that of ctx. ErrOutOfReach comes at once, unless
// the count has used up all the primes that it may take and they gave less than is likely.
//
// It uses up to so many goroutines, or all processors for 0. If progress is not nil, it is
// told from time to time what part of the work is done. Calls of it do not overlap, and the parts increase.
func (c Curve) Trace(ctx context.Context, workers int, progress func(part float64)) (t *big.Int, err error) {
	defer par.Catch(&err)
	par.Poll(ctx)
	m, err := c.method(ctx)
	if err != nil {
		return nil, err
	}
	if math.IsInf(m.cost, 1) {
		return nil, ErrOutOfReach
	}
	team := par.NewTeam(par.Workers(workers))
	defer team.Close()
	return m.run(job{ctx, team, inOrder(progress)})
}

// Cost estimates the time of Trace on one processor, in nanoseconds. It is infinite if Trace
// would refuse at once. It takes the time of a few powers in the field, and of one multiple of a point.
func (c Curve) Cost() float64 {
	m, err := c.method(context.Background())
	if err != nil {
		return math.Inf(1)
	}
	return m.cost
}

// A method is a way to the trace of one curve.
type method struct {
	cost float64
	run  func(job) (*big.Int, error)
}

// job is what a call of Trace gives to its method.
type job struct {
	ctx    context.Context
	team   *par.Team
	report func(part float64) // any goroutine may call it
}

func (j job) ring(c Curve) *dense.Ring {
	return dense.NewRing(j.ctx, (*raw.Field)(c.field()).Arith(), j.team)
}

// inOrder returns a function for any goroutine that passes on to progress each part that is a new high.
func inOrder(progress func(part float64)) func(part float64) {
	if progress == nil {
		return func(float64) {}
	}
	var mu sync.Mutex
	reached := 0.0
	return func(part float64) {
		mu.Lock()
		defer mu.Unlock()
		if part = min(part, 1); part > reached {
			reached = part
			progress(part)
		}
	}
}

// method returns the first method that applies to the curve.
func (c Curve) method(ctx context.Context) (method, error) {
	if c.Discriminant().IsZero() {
		return method{}, ErrSingular
	}
	c = c.simplified()
	k, j := c.field(), c.j()
	p, q, prices := k.Characteristic(), k.Order(), pricesIn(k)
	switch {
	case q.Cmp(big.NewInt(mestreBound)) <= 0:
		return method{prices.sieve(), func(job) (*big.Int, error) { return c.traceBySweep(), nil }}, nil

	case j.IsZero() || j.Equal(k.FromInt64(1728)):
		d := int64(4)
		if j.IsZero() {
			d = 3
		}
		return method{prices.sieve(), func(job job) (*big.Int, error) {
			return c.sieve(job.ctx, tracesWithAutomorphisms(p, q, k.Degree(), d))
		}}, nil

	case j.Degree() < k.Degree():
		return c.bySubfield(ctx, prices)
	}

	general := method{prices.count(), func(job job) (*big.Int, error) { return c.sea(job, prices) }}
	switch {
	case isBinary(k) && prices.agm() < general.cost:
		return method{prices.agm(), c.agm}, nil
	case prices.volcano() < general.cost && c.looksSupersingular(ctx):
		return method{prices.volcano(), func(job job) (*big.Int, error) { return c.byVolcano(job, general) }}, nil
	}
	return general, nil
}

// bySubfield returns the method for a curve whose j lies in a subfield, and is neither 0 nor 1728.
func (c Curve) bySubfield(ctx context.Context, prices prices) (method, error) {
	below, err := overSubfield(c.j())
	if err != nil {
		return method{}, err
	}
	m, err := below.method(ctx)
	return method{m.cost + prices.sieve(), func(job job) (*big.Int, error) {
		t, err := m.run(job)
		if err != nil {
			return nil, err
		}
		k, sub := c.field(), below.field()
		return c.sieve(job.ctx, withOpposites(liftTrace(t, sub.Order(), k.Degree()/sub.Degree())))
	}}, err
}

// byVolcano returns the trace of a curve that looks supersingular, by the other method if it is not.
func (c Curve) byVolcano(job job, otherwise method) (*big.Int, error) {
	switch supersingular, err := c.isSupersingular(job); {
	case err != nil:
		return nil, err
	case supersingular:
		return c.sieve(job.ctx, supersingularTraces(c.field().Characteristic(), c.field().Order()))
	case math.IsInf(otherwise.cost, 1):
		return nil, ErrOutOfReach
	}
	return otherwise.run(job)
}
