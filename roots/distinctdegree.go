package roots

// Distinct-degree factorisation by baby steps and giant steps, after Kaltofen and Shoup,
// "Subquadratic-time factoring of polynomials over finite fields".
//
// Write h_i for x^(q^i) mod f. An irreducible factor divides h_j - h_i exactly when its degree
// divides j - i. So take the baby steps h_0, ..., h_(l-1) and the giant steps h_l, h_2l, ...,
// one composition each. The interval polynomial of a giant step h_j, the product of h_j - h_i over
// the baby steps, then holds the factors with degrees from j - l + 1 to j, once those of lower
// degree are gone. The search ends when what is left of f is too short for two more factors, or
// is too short for three and has an odd number of them.

import (
	"iter"
	"math"
	"math/big"
	"slices"

	"example.com/ffroots/internal/base/progress"
	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/field/group"
)

const (
	// parityRange is the least number of degrees whose search costs more than a discriminant.
	parityRange = 24
	// babyWords bounds the baby steps. Their spectra take several times as much.
	babyWords = 1 << 24
)

// class is the product of all the irreducible factors that have one degree.
type class struct {
	degree  int
	product []uint64
	xq      []uint64 // x^q modulo a multiple of product, if that is reducible
	period  *period  // of product, if one is known
}

// sieve is the state of a distinct-degree factorisation.
type sieve struct {
	search
	f        []uint64 // what is left; it has no factor of degree up to searched
	searched int
	even     bool // f is known to have two factors

	// Residues are taken modulo multiples of f, since it does not pay to follow each small change.
	mod      *dense.Modulus
	xq       []uint64
	baby     [][]uint64
	products *dense.Interval // of the baby steps, for mod
	giant    []uint64        // the last giant step, for mod
	stride   []uint64        // the first giant step

	// The leap from one giant step to the next is a composition if there is a table.
	leapTable    *dense.Composer
	leapByPowers frobenius
	leapLen      int // the length of its modulus, or 0 before the first

	ahead lookahead
}

// interval is the giant step h_j with its interval polynomial, for the degrees from low to j.
type interval struct {
	low, j         int
	giant, product []uint64
}

// distinctDegrees yields the classes of the monic squarefree f, by ascending degree.
func (s search) distinctDegrees(f []uint64) iter.Seq[class] {
	return func(yield func(class) bool) {
		if s.IsShort(f) && s.Degree(f) >= 2 {
			s.shortDegrees(f, yield)
			return
		}
		if s.periodicDegrees(f, yield) {
			return
		}
		task := progress.Begin(s.Ctx, progress.Degrees, int64(s.Degree(f)/2))
		defer task.End()
		v := sieve{search: s, f: f}
		for v.roomFor(2) && !v.irreducibleByParity() {
			for _, c := range v.advance() {
				if !yield(c) {
					return
				}
			}
			task.SetLeft(int64(s.Degree(v.f)/2 - v.searched))
		}
		if n := s.Degree(v.f); n > 0 {
			yield(class{degree: n, product: v.f})
		}
	}
}

// roomFor reports whether f is long enough for so many factors of degrees not yet searched.
func (v *sieve) roomFor(factors int) bool { return v.Degree(v.f) >= factors*(v.searched+1) }

// parityHelps reports whether f has at most two factors, and it pays to count them modulo 2.
func (v *sieve) parityHelps() bool {
	return !v.roomFor(3) && !v.even && v.K.Order().Bit(0) == 1 && v.Degree(v.f)/2-v.searched >= parityRange
}

// irreducibleByParity reports whether Stickelberger's theorem shows that f is irreducible.
// Frobenius permutes the n roots in one cycle for each of the r factors, and so multiplies the
// square root of the discriminant by (-1)^(n-r). For odd q, that tells r = 1 from r = 2.
func (v *sieve) irreducibleByParity() bool {
	if !v.parityHelps() {
		return false
	}
	n, discriminant := v.Degree(v.f), v.Resultant(v.f, v.Derivative(v.f))
	if n/2%2 == 1 {
		v.K.Neg(discriminant, discriminant)
	}
	character := group.Pow(v.Ctx, v.K, discriminant, new(big.Int).Rsh(v.K.Order(), 1))
	v.even = field.IsOne(v.K, character) == (n%2 == 0)
	return !v.even
}

// advance searches some more degrees, and takes their classes out of f. Most polynomials have
// small factors, so it looks for roots before any baby step, and at the first interval alone.
func (v *sieve) advance() []class {
	switch {
	case v.searched == 0:
		return v.takeRoots()
	case v.baby == nil:
		v.babySteps()
		return v.take([]interval{v.nextInterval(len(v.baby))})
	}
	v.followF()
	// A gcd costs about one giant step, and factors get rarer as the degree grows.
	size := 2 + int(1.5*math.Sqrt(float64(v.searched/len(v.baby))))
	var batch []interval
	for len(batch) < size && v.roomFor(2) && !v.parityHelps() {
		v.giantStep()
		batch = append(batch, v.nextInterval(v.searched+len(v.baby)))
	}
	return v.take(batch)
}

func (v *sieve) takeRoots() []class {
	v.mod, v.searched = v.NewModulus(v.f), 1
	v.xq = v.mod.QthPowerOfX()
	var linear []uint64
	v.withGCD(v.Sub(v.xq, v.X()), v.babyTableTask(), func(_ search, gcd []uint64) { linear = gcd })
	if v.Degree(linear) == 0 {
		return nil
	}
	v.f = v.Div(v.f, linear)
	return []class{{degree: 1, product: linear}}
}

// babyCount returns the number of baby steps. On average the search ends near degree n/4, and the
// square root of that balances the two kinds of step.
func (v *sieve) babyCount() int {
	return max(min(int(math.Sqrt(float64(v.Degree(v.f))/4))+1, babyWords/len(v.f)), 2)
}

// babySteps takes the baby steps and the first giant step.
func (v *sieve) babySteps() {
	l, h, step := v.babyCount(), v.xq, v.preparedBabyStep()
	if step == nil {
		if len(v.f) < len(v.mod.Poly()) {
			v.mod = v.NewModulus(v.f)
		}
		h = v.mod.Reduce(h)
		step = v.newFrobenius(v.mod, h, 1, l-1)
	}
	// If a step comes back to x, the degree of every factor divides its number.
	for v.baby = [][]uint64{v.X()}; len(v.baby) < l && !slices.Equal(h, v.baby[0]); h = step(h) {
		v.baby = append(v.baby, h)
	}
	v.giant, v.stride = h, h
	v.products = v.mod.NewInterval(v.baby, v.stepsLeft())
}

// stepsLeft estimates the giant steps that are still to come.
func (v *sieve) stepsLeft() int { return max(v.Degree(v.f)/3-v.searched, 0)/len(v.baby) + 1 }

// followF makes f the modulus, if that saves more than it costs: about two interval polynomials.
func (v *sieve) followF() {
	old := len(v.mod.Poly())
	if shrunk := 1 - float64(len(v.f))/float64(old); shrunk*float64(v.stepsLeft()) > 2 {
		v.mod = v.NewModulus(v.f)
		v.products, v.giant = v.mod.ReduceInterval(v.products), v.mod.Reduce(v.giant)
	}
}

// giantStep takes the next giant step. A new table of powers pays only for a much shorter modulus.
func (v *sieve) giantStep() {
	if steps := v.ahead.giants; len(steps) > 0 {
		v.giant, v.ahead.giants = v.mod.Reduce(steps[0]), steps[1:]
		return
	}
	if v.leapLen == 0 || 2*len(v.mod.Poly()) < v.leapLen {
		v.prepareLeap(v.search)
	}
	v.giant = v.mod.Reduce(v.leapFrom(v.search, v.giant))
}

// prepareLeap makes the map from one giant step to the next, in the ring of s.
func (v *sieve) prepareLeap(s search) {
	mod, k, uses := v.mod.On(s.Ring), len(v.baby), v.stepsLeft()
	if v.leapLen, v.leapTable = len(mod.Poly()), nil; s.composes(mod, k, uses) {
		v.leapTable = mod.NewComposer(mod.Reduce(v.stride), uses)
	} else {
		v.leapByPowers = s.byPthPowers(mod, k, uses)
	}
}

// leapFrom returns the giant step after g. Only a table serves another ring than the one that made it.
func (v *sieve) leapFrom(s search, g []uint64) []uint64 {
	if g = s.Rem(g, v.f); v.leapTable == nil {
		return v.leapByPowers(g)
	}
	return v.leapTable.On(s.Ring).Compose(g)
}

// nextInterval returns the interval of the last giant step, which is h_j, and counts it as searched.
func (v *sieve) nextInterval(j int) interval {
	in := interval{low: v.searched + 1, j: j, giant: v.giant}
	v.searched = j
	return in
}

// take removes the factors that belong to a batch of intervals from f, with one gcd.
func (v *sieve) take(batch []interval) (classes []class) {
	v.each(len(batch), len(batch)*len(v.f), func(s search, i int) {
		batch[i].product = v.mod.On(s.Ring).EvalInterval(v.products, batch[i].giant)
	})
	product := batch[0].product
	for _, in := range batch[1:] {
		product = v.mod.Mul(product, in.product)
	}
	var rest []uint64
	v.withGCD(product, v.giantTask(), func(s search, found []uint64) {
		rest, classes = s.Div(v.f, found), v.classes(s, found, batch)
	})
	v.f = rest
	return classes
}

// classes returns the classes of g, whose factors all belong to the batch.
func (v *sieve) classes(s search, g []uint64, batch []interval) []class {
	var classes []class
	for _, in := range batch {
		part := g
		if s.Degree(g) >= 2*in.low {
			part = s.GCD(g, in.product)
		}
		g = s.Div(g, part)
		for d := in.low; s.Degree(part) >= 2*d; d++ {
			s.Poll()
			if product := s.GCD(part, s.Sub(in.giant, v.baby[in.j-d])); s.Degree(product) > 0 {
				classes = append(classes, class{degree: d, product: product, xq: v.xq})
				part = s.Div(part, product)
			}
		}
		// What is too short for two factors is irreducible.
		if n := s.Degree(part); n > 0 {
			classes = append(classes, class{degree: n, product: part})
		}
	}
	return classes
}
