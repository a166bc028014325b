package curves

import (
	"context"
	"fmt"
	"math/big"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/base/limits"
	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/bivariate"
)

// Sweep finds exact answers by solving the fibre above each value of a strip, at
// O(M(n) log q) field operations a fibre. The zero Sweep goes through the whole field
// on all cores. A Sweep may gain fields, so name those that you set.
type Sweep struct {
	// Strip holds the x-values; the zero Strip is the whole field.
	Strip Strip
	// If Shards is positive, the work is cut into that many consecutive parts and
	// only part number Shard, from 0, is done. The results of all parts add up.
	Shard, Shards int
	// Method is how Points splits a fibre.
	Method Method
	// Workers is the most goroutines that a call may use; 0 or less means GOMAXPROCS.
	// No answer depends on it.
	Workers int
	// Progress, if not nil, is told several times a second how many fibres are done.
	// It is called on the caller's goroutine.
	Progress func(done, total *big.Int)
}

// Projection returns the exact numbers r_i, as Sweep{}.Projection does.
func (c *Curve) Projection(ctx context.Context) (Projection, error) {
	return Sweep{}.Projection(ctx, c)
}

// Count returns the number of points of c above the strip.
// It has the cost and the limit of Projection; a Counter spares many curves the sweep.
func (s Sweep) Count(ctx context.Context, c *Curve) (*big.Int, error) {
	p, err := s.Projection(ctx, c)
	if err != nil {
		return nil, err
	}
	return p.Count(c.k), nil
}

// Projection returns the numbers r_i(S) for the strip S, and finds no roots to do so.
// More than 2^56 fibres are refused with fp.ErrLimit. But over the whole field or an
// Interval, at any q, a form in x and y takes two fibres, and a curve that is exceptional apart
// from its vertical lines (n log q)^O(1) operations, if its degree in x or in y is at most 512.
func (s Sweep) Projection(ctx context.Context, c *Curve) (_ Projection, err error) {
	defer par.Catch(&err)
	r, strip, err := s.begin(ctx, c)
	if err != nil {
		return Projection{}, err
	}
	return s.projection(r, c.f, s.part(strip))
}

func (s Sweep) projection(r bivariate.Ring, f bivariate.Poly, strip Strip) (Projection, error) {
	if isLongInterval(strip, 1) && r.IsForm(f) {
		return s.projectionOfForm(r, f, strip), nil
	}
	short, err := skipEmptyFibres(r, f, strip)
	if err != nil {
		return Projection{}, err
	}
	if err := checkFibres(short.length); err != nil {
		return Projection{}, fmt.Errorf("%w; a Sampler can estimate the answer", err)
	}
	p := newCountingSweeper(r, f, s.Workers).count(short, nil, meter(s.Progress, short.length))
	skipped := new(big.Int).Sub(strip.length, short.length)
	p.Fibres[0].Add(p.Fibres[0], skipped)
	return p, nil
}

// Differences counts the pairs (u, v) from the strip S by the number of points above
// u - v: Fibres[i] is the t_i(S) of von zur Gathen and Shparlinski, and the Count of
// the result is their M(S). It takes one fibre for each distinct difference of a Box
// or of an Interval in a prime field, and one for each pair otherwise, up to 2^56.
// The results of shards add up; those of disjoint strips do not.
func (s Sweep) Differences(ctx context.Context, c *Curve) (_ Projection, err error) {
	defer par.Catch(&err)
	r, strip, err := s.begin(ctx, c)
	if err != nil {
		return Projection{}, err
	}
	strip, pairs := strip.differences()
	if err := checkFibres(strip.length); err != nil {
		return Projection{}, err
	}
	strip = s.part(strip)
	var shifted weight
	if start := strip.start.Uint64(); pairs != nil {
		shifted = func(position uint64) uint64 { return pairs(start + position) }
	}
	return newCountingSweeper(r, c.f, s.Workers).count(strip, shifted, meter(s.Progress, strip.length)), nil
}

// begin checks the options against c, and returns the strip with its field filled in.
func (s Sweep) begin(ctx context.Context, c *Curve) (bivariate.Ring, Strip, error) {
	r, err := c.begin(ctx)
	strip := s.Strip
	switch {
	case err != nil:
	case s.Shards < 0 || s.Shard < 0 || s.Shard >= max(s.Shards, 1):
		err = fmt.Errorf("%w: there is no shard %d of %d; they are numbered from 0", fp.ErrRange, s.Shard, s.Shards)
	case s.Method != Auto && s.Method != Amortized:
		err = fmt.Errorf("%w: unknown method %d", fp.ErrRange, s.Method)
	case strip.values == nil:
		strip = wholeField(c.k)
	case strip.k != nil && !strip.k.Equal(c.k):
		err = fmt.Errorf("strip and curve: %w", fp.ErrFieldMismatch)
	default:
		strip.k = c.k
	}
	return r, strip, err
}

// part returns the shard of the strip that s asks for.
func (s Sweep) part(strip Strip) Strip { return strip.shard(s.Shard, max(s.Shards, 1)) }

func checkFibres(n *big.Int) error {
	if n.Cmp(big.NewInt(limits.Fibres)) > 0 {
		return limits.Exceeded("the number of fibres", limits.Fibres)
	}
	return nil
}
