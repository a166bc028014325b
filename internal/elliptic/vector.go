package elliptic

// Adding one point to each of many takes a division for each. Montgomery's trick turns those into
// one inversion and three products apiece, and all the products run on the field's vectors.

import (
	"slices"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/field/raw"
)

// points is a vector of points, with a vector for each coordinate.
type points struct {
	x, y     []uint64
	infinite []bool
}

func makePoints(r *dense.Ring, n int) points { return points{r.Make(n), r.Make(n), make([]bool, n)} }

func (v points) len() int { return len(v.infinite) }

// slice returns the points from one index to before another, sharing their words.
func (v points) slice(r *dense.Ring, from, to int) points {
	return points{v.x[from*r.W : to*r.W], v.y[from*r.W : to*r.W], v.infinite[from:to]}
}

func (v points) set(r *dense.Ring, i int, p point) {
	if v.infinite[i] = p.infinite; !p.infinite {
		raw.Elem(p.x).CopyTo(v.x[i*r.W:])
		raw.Elem(p.y).CopyTo(v.y[i*r.W:])
	}
}

func (c Curve) at(r *dense.Ring, v points, i int) point {
	if v.infinite[i] {
		return infinity
	}
	return point{x: element(c.field(), r.Coeff(v.x, i)), y: element(c.field(), r.Coeff(v.y, i))}
}

// repeated returns n > 0 words of copies of a, in scratch.
func repeated(r *dense.Ring, a fp.Elem, n int) []uint64 {
	z := r.Temp(n)
	raw.Elem(a).CopyTo(z)
	r.Fill(z, z[:r.W])
	return z
}

// chords is what the sums of a point with each of a vector have in common. It lies in scratch.
// The opposite of the point has the same x, and so is served too.
type chords struct {
	curve      Curve
	from       points
	inverseRun []uint64
	shift      []uint64 // A2 and the x of both ends, added up
	special    []int    // the indices that have no chord: an end is infinite, or both have one x
}

func (c Curve) chords(r *dense.Ring, from points, q point) chords {
	k, n := r.K, len(from.x)
	x := q.x
	if q.infinite {
		x = c.field().Zero()
	}
	run := repeated(r, x, n)
	k.Sub(run, from.x, run)
	var special []int
	if q.infinite || field.HasZero(k, run) || slices.Contains(from.infinite, true) {
		for i := range from.len() {
			if q.infinite || from.infinite[i] || field.IsZero(r.Coeff(run, i)) {
				special = append(special, i)
				copy(r.Coeff(run, i), k.One())
			}
		}
	}
	field.InvAll(k, run, run)
	shift := repeated(r, c.A2.Add(x), n)
	k.Add(shift, shift, from.x)
	return chords{c, from, run, shift, special}
}

// add sets z to the sums with q, which is the point of the chords or its opposite. If z has
// no y, that coordinate is not worked out. z does not overlap the vector of the chords.
func (ch chords) add(r *dense.Ring, z points, q point) {
	if c, k := ch.curve, r.K; !q.infinite {
		defer r.Release(r.Mark())
		slope := repeated(r, q.y, len(z.x))
		k.Sub(slope, ch.from.y, slope)
		k.Mul(slope, slope, ch.inverseRun)
		k.Mul(z.x, slope, slope)
		k.Sub(z.x, z.x, ch.shift)
		if !c.A1.IsZero() {
			k.AddMul(z.x, slope, words(c.A1))
		}
		if z.y != nil {
			k.Sub(z.y, ch.from.x, z.x)
			k.Mul(z.y, z.y, slope)
			k.Sub(z.y, z.y, ch.from.y)
			if !c.A1.IsZero() || !c.A3.IsZero() {
				k.AddMul(z.y, z.x, words(c.A1.Neg()))
				k.Sub(z.y, z.y, repeated(r, c.A3, len(z.y)))
			}
		}
	}
	clear(z.infinite)
	for _, i := range ch.special {
		sum := ch.curve.add(ch.curve.at(r, ch.from, i), q)
		if z.y != nil {
			z.set(r, i, sum)
		} else if z.infinite[i] = sum.infinite; !sum.infinite {
			raw.Elem(sum.x).CopyTo(z.x[i*r.W:])
		}
	}
}

// chunk is how many points share an inversion. Their vectors stay in the processor's caches.
const chunk = 512

// translate sets z to the points of v, each plus q. They do not overlap.
func (c Curve) translate(r *dense.Ring, z, v points, q point) {
	for from := 0; from < z.len(); from += chunk {
		r.Poll()
		mark, to := r.Mark(), min(from+chunk, z.len())
		c.chords(r, v.slice(r, from, to), q).add(r, z.slice(r, from, to), q)
		r.Release(mark)
	}
}

// progression returns n >= 1 points, from first on in equal steps. It doubles the part that is known.
func (c Curve) progression(r *dense.Ring, first, step point, n int) points {
	v := makePoints(r, n)
	v.set(r, 0, first)
	for known := 1; known < n; known *= 2 {
		c.translate(r, v.slice(r, known, min(2*known, n)), v, step)
		step = c.add(step, step)
	}
	return v
}
