package prime

import (
	"context"
	"sync"

	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/kernel/ntt"
)

// maxTransform is the longest product that the primes of a basis have roots for.
const maxTransform = 1 << 28

// plan implements field.Transform. A spectrum is one row for each prime.
type plan struct {
	shape     ntt.Shape
	blocks    []int
	primes    []ntt.Plan
	converter converter
	width     int
	// stride separates the primes in a spectrum. It is a cache line more than the
	// length, so that the residues of a coefficient fall in different cache sets.
	stride int
}

// prepared is a transform that has yet to be given a context and a team.
type prepared interface {
	on(ctx context.Context, team *par.Team) field.Transform
}

// planCache keeps what a field has prepared for its products.
type planCache struct {
	sync.Mutex
	plans      map[ntt.Shape]prepared
	floats     map[ntt.Shape]field.Transform // in floating point; nil where there is none
	bases      map[int]*basis
	converters map[int]converter
	own        ownRoots
}

func (k *common) Transform(ctx context.Context, n int, team *par.Team) field.Transform {
	if n > maxTransform {
		return nil
	}
	shape, c := ntt.ShapeFor(n), &k.cache
	c.Lock()
	defer c.Unlock()
	if c.plans == nil {
		c.plans, c.bases, c.converters = map[ntt.Shape]prepared{}, map[int]*basis{}, map[int]converter{}
		c.own = k.newOwnRoots()
	}
	float := k.floatTransform(shape)
	if float == nil || shape > shortFloats {
		if t := k.halfWordTransform(ctx, n, team); t != nil {
			return t
		}
	}
	if float != nil {
		return float
	}
	if c.plans[shape] == nil {
		c.plans[shape] = k.cheapestPlan(shape)
	}
	return c.plans[shape].on(ctx, team)
}

func (k *common) newPlan(shape ntt.Shape) *plan {
	c := &k.cache
	p := &plan{shape: shape, blocks: shape.Blocks(), width: k.Width(), stride: int(shape) + 8}
	if c.own.serves(shape) {
		p.primes, p.converter = []ntt.Plan{c.own.words.NewPlan(shape, 1)}, k.ownConverter()
		return p
	}
	size, centre := k.fewestPrimes(shape)
	if c.bases[size] == nil {
		c.bases[size] = newBasis(k.order, size, k.features)
		c.converters[size] = k.self.newConverter(c.bases[size])
	}
	if p.converter = c.converters[size]; centre {
		p.converter = centred{p.converter, k.order.Uint64(), c.bases[size].primes[0].Q(), k.features}
	}
	for j, prime := range c.bases[size].primes {
		p.primes = append(p.primes, prime.NewPlan(shape, c.bases[size].scales[j]))
	}
	return p
}

func (t *plan) Len() int      { return int(t.shape) }
func (t *plan) Size() int     { return len(t.primes) * t.stride }
func (t *plan) Blocks() []int { return t.blocks }

func (t *plan) row(s []uint64, j int) []uint64 {
	if s == nil {
		return nil
	}
	return s[j*t.stride:][:t.shape]
}

// stages says what to do with the rows of s: any of, in this order, the forward
// transform of x, a pointwise product a b + c d, and the inverse transform.
type stages struct {
	s, x, a, b, c, d []uint64
	forward, inverse bool
}

// runRow does the stages for one prime, once x has been converted.
func (t *plan) runRow(job *stages, j int) {
	if job.forward {
		t.primes[j].BeginForward(t.row(job.s, j), len(job.x)/t.width)
	}
	t.runMiddle(job, j, ntt.Halves{First: 0, End: 2})
	if job.inverse {
		t.primes[j].EndInverse(t.row(job.s, j))
	}
}

// runMiddle is the part of runRow that treats the halves of a row separately.
func (t *plan) runMiddle(job *stages, j int, h ntt.Halves) {
	prime, s := &t.primes[j], t.row(job.s, j)
	if job.forward {
		prime.EndForward(s, h)
	}
	if job.a != nil {
		prime.Mul(s, t.row(job.a, j), t.row(job.b, j), t.row(job.c, j), t.row(job.d, j), h)
	}
	if job.inverse {
		prime.BeginInverse(s, h)
	}
}

func (t *plan) run(job stages) {
	if job.forward {
		t.converter.toResidues(job.s, t.stride, job.x, 0, len(t.primes))
	}
	for j := range t.primes {
		t.runRow(&job, j)
	}
}

func (t *plan) Forward(s, x []uint64) { t.run(stages{s: s, x: x, forward: true}) }

func (t *plan) Mul(z, a, b []uint64) { t.MulAdd(z, a, b, nil, nil) }

func (t *plan) MulAdd(z, a, b, c, d []uint64) { t.run(stages{s: z, a: a, b: b, c: c, d: d}) }

func (t *plan) Inverse(z, s []uint64, from int) {
	t.run(stages{s: s, inverse: true})
	t.converter.fromResidues(z, s[from:], t.stride)
}

func (t *plan) Product(z, s, x, spectrum []uint64, from int) {
	t.run(stages{s: s, x: x, a: s, b: spectrum, forward: true, inverse: true})
	t.converter.fromResidues(z, s[from:], t.stride)
}
