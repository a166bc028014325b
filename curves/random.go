package curves

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/base/bigint"
	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/bivariate"
	"example.com/ffroots/internal/field"
)

// RandomPoint returns an affine point, each with exactly the same probability, or
// ErrNoPoint. It is Algorithm 2.1 of von zur Gathen, Shparlinski and Sinclair, and is
// expected to solve about n fibres if the curve has about q points or more. An exceptional
// curve is factored instead, once for all its draws. Any other is swept only if that costs
// about as much as the trials that have failed.
func (c *Curve) RandomPoint(ctx context.Context, src rand.Source) (_ Point, err error) {
	defer par.Catch(&err)
	r, err := c.begin(ctx)
	if err != nil {
		return Point{}, err
	}
	if src == nil {
		return Point{}, errNoSource
	}
	content, g := r.Primitive(c.f)
	t := trial{r: r, g: g, verticals: r.Roots(content), random: rand.New(src), known: c.examined.Load()}
	// A success is uniform whenever it comes, so giving up after a while keeps the result so.
	for range trialsPerChoice * t.choices() {
		if point, ok := t.run(); ok {
			return point, nil
		}
		if t.empty == suspiciousFibres {
			if err := t.examine(c); err != nil {
				return Point{}, err
			}
		}
	}
	if err := t.examine(c); err != nil {
		return Point{}, err
	}
	if t.known != nil && t.known.exceptional {
		return c.pickPoint(ctx, stripOf(c.k, t.known.abscissas), t.random)
	}
	for range t.furtherTrials() {
		if point, ok := t.run(); ok {
			return point, nil
		}
	}
	return c.pickPoint(ctx, Strip{}, t.random)
}

const (
	// trialsPerChoice times the choices of j is how often Algorithm 2.1 may fail before
	// RandomPoint turns to a list. A curve with q points fails so often about once in e^8 = 3000 calls.
	trialsPerChoice = 8
	// sweptPerChoice times the choices is the largest field that is swept after those failures.
	// Once in 3000 calls, that adds a sixth to the mean cost.
	sweptPerChoice = 512
	// unexaminedPerChoice times the choices is the number of fibres that cost about as much as
	// to find the points of an exceptional curve by factoring.
	unexaminedPerChoice = 16
	// suspiciousFibres is the number of empty fibres in a row after which the curve is examined.
	// A fibre of a general curve is empty with probability 1/e.
	suspiciousFibres = 8
)

var errNoSource = fmt.Errorf("random source: %w", fp.ErrUnset)

// trial is Algorithm 2.1 for a curve made of vertical lines and of g, which has none.
type trial struct {
	r         bivariate.Ring
	g         bivariate.Poly
	verticals [][]uint64
	random    *rand.Rand

	empty int          // the fibres without a point, since the last that had one
	known *examination // nil until the curve is examined
}

// examination is whether a curve without vertical lines is exceptional.
type examination struct {
	exceptional bool
	abscissas   [][]uint64 // if so, it has no point above other values
}

// excludes reports whether the fibre above u is known to be empty.
func (e *examination) excludes(k field.Field, u []uint64) bool {
	if e == nil || !e.exceptional {
		return false
	}
	_, listed := slices.BinarySearchFunc(e.abscissas, u, k.Cmp)
	return !listed
}

// examine looks at the curve, unless it has vertical lines or a sweep costs less. If it is exceptional,
// the trials then go on with the same draws and the same results, but solve next to no fibres.
func (t *trial) examine(c *Curve) error {
	if t.known != nil || len(t.verticals) > 0 || t.furtherTrials() == 0 && t.fieldIsAtMost(unexaminedPerChoice) {
		return nil
	}
	xs, exceptional, err := t.r.Abscissas(t.g)
	if err == nil {
		t.known = &examination{exceptional, xs}
		c.examined.Store(t.known)
	}
	return err
}

func (t *trial) fieldIsAtMost(perChoice int64) bool {
	return t.r.K.Order().Cmp(big.NewInt(perChoice*int64(t.choices()))) <= 0
}

// furtherTrials returns how many follow the first ones, on a curve not found to be exceptional.
func (t *trial) furtherTrials() int64 {
	q := t.r.K.Order()
	switch {
	case len(t.verticals) > 0 || !q.IsInt64() || q.Cmp(times(4, bigint.Power(t.r.Degree(t.g), 4))) > 0:
		return math.MaxInt64 // there are at least q/2 points: on a line, or by Weil's bound
	case t.fieldIsAtMost(sweptPerChoice):
		return 0
	}
	return q.Int64() // they cost as much as the sweep, which a curve without points needs
}

// choices returns V + m, for V vertical lines and degree m in y.
func (t *trial) choices() int { return len(t.verticals) + t.g.DegreeY() }

// run gives each point one pair (u, j) from F_q × [0, V + m): point u of line j, or else
// root j - V of the fibre above u. It draws a pair and returns its point, if it has one.
func (t *trial) run() (Point, bool) {
	r, k := t.r, t.r.Field
	u := field.Make(r.K, 1)
	field.Random(r.K, u, t.random)
	j := t.random.IntN(t.choices())
	if j < len(t.verticals) {
		return Point{newElem(k, t.verticals[j]), newElem(k, u)}, true
	}
	j -= len(t.verticals)
	if _, onLine := slices.BinarySearchFunc(t.verticals, u, r.K.Cmp); onLine {
		return Point{}, false // these points have their pairs already
	}
	if t.known.excludes(r.K, u) {
		return Point{}, false
	}
	fibre := r.Fibre(t.g, u)
	if r.Uni.Degree(fibre) <= j {
		return Point{}, false
	}
	linear := r.Uni.LinearPart(fibre)
	if t.empty++; r.Uni.Degree(linear) > 0 {
		t.empty = 0
	}
	if r.Uni.Degree(linear) <= j {
		return Point{}, false
	}
	return Point{newElem(k, u), newElem(k, r.Roots(linear)[j])}, true
}

// pickPoint goes through all points above a strip, and keeps the i-th with probability 1/i.
func (c *Curve) pickPoint(ctx context.Context, strip Strip, random *rand.Rand) (Point, error) {
	var kept Point
	var seen uint64
	for point, err := range (Sweep{Strip: strip, Workers: 1}).Points(ctx, c) {
		if err != nil {
			return Point{}, err
		}
		seen++
		if random.Uint64N(seen) == 0 {
			kept = point
		}
	}
	if seen == 0 {
		return Point{}, ErrNoPoint
	}
	return kept, nil
}

// times returns c n.
func times(c int64, n *big.Int) *big.Int { return new(big.Int).Mul(big.NewInt(c), n) }
