package dense

import (
	"math"
	"math/bits"

	"example.com/ffroots/internal/field"
)

// For an odd order l, the product G(x^l) of the l twists A(z^i x) is l times as long as A. But it
// need not be written out. Take it modulo M, the product of some x^s + 1 that a transform of the
// length of A wraps around. Each s divides a power of two S, so M divides x^2S - 1, and modulo
// that x -> x^l only permutes the coefficients. It also permutes the roots of M. So undoing the
// permutation gives G modulo M, which is G.
//
// That is l products. Baby steps and giant steps make it O(sqrt l). The baby steps find the
// product P_k of the first k twists in full, by P_2j(x) = P_j(x) P_j(z^j x). Each giant step then
// multiplies by a twist of P_k, which is reduced modulo M first, in one pass over its coefficients.
// For l = 23 and k = 4, the factors are P_1(x), P_2(z x) and P_4(z^i x) for i = 3, 7, 11, 15, 19.

// The costs of the steps, in transforms of the length of A. BenchmarkDescent in package
// split shows their sum beside the time.
const (
	productCost = 3.3  // of two polynomials, for each such length of the result
	factorCost  = 1.0  // to twist a factor and wrap it
	termCost    = 0.12 // to fold each such length of a factor
)

// babyWords bounds P_k, for k > 2, to 8 MiB.
const babyWords = 1 << 20

// HasOddGraeffe reports whether Graeffe takes odd orders for n coefficients.
func (r *Ring) HasOddGraeffe(n int) bool { return r.wrapTransform(n) != nil && r.Transform(2*n) != nil }

// chooseBabySteps returns log2 k for n coefficients, and the cost of the whole transform with it.
func (r *Ring) chooseBabySteps(n, l int) (steps int, cost float64) {
	cost = math.Inf(1)
	for i, k := 0, 1; k < l && (k <= 2 || n*r.W <= babyWords/k); i, k = i+1, 2*k {
		factors := float64(l/k + bits.OnesCount(uint(l%k)))
		c := productCost*(float64(2*k-2)+factors-1) + factorCost*factors + termCost*float64(l)
		if c < cost {
			steps, cost = i, c
		}
	}
	return steps, cost
}

// twisted stands for f(c x).
type twisted struct {
	f Jet
	c []uint64
}

// oddGraeffe is Graeffe for an odd order, with k = 2^babySteps.
func (r *Ring) oddGraeffe(f Jet, l int, unity []uint64, babySteps int) {
	defer r.Release(r.Mark())
	powers := r.Temp(l * r.W)
	field.Powers(r.K, powers, unity)
	var factors []twisted
	p, k, done := f, 1, 0 // p is P_k, and the factors have the first twists
	for range babySteps {
		if l&k != 0 {
			factors, done = append(factors, twisted{p, r.Coeff(powers, done)}), done+k
		}
		p, k = r.timesTwist(p, r.Coeff(powers, k), l), 2*k
	}
	for ; done < l; done += k {
		factors = append(factors, twisted{p, r.Coeff(powers, done)})
	}

	n := r.Len(f[0])
	t := r.Transform(n)
	product, permuted := r.wrappedProduct(factors, l, n), r.Temp(2*t.Blocks()[0]*r.W)
	for i, z := range f {
		r.everyLth(permuted, product[i], l)
		copy(z, r.wrap(t, permuted))
	}
	if len(f) == 2 {
		r.Polled().Scale(f[1], f[1], r.Inv(field.Uint64(r.K, uint64(l))))
	}
}

// timesTwist returns f(x) f(c x) for c^l = 1, in scratch.
func (r *Ring) timesTwist(f Jet, c []uint64, l int) Jet {
	n := r.Len(f[0])
	z := r.tempJet(len(f), 2*n-1)
	twist := make(Jet, len(f))
	for i := range f {
		twist[i] = z[i][:len(f[i])]
		r.twist(twist[i], f[i], c, l)
	}
	r.mulJets(2*n-1, z, f, twist)
	return z
}

// wrappedProduct returns the product of the factors modulo the M of the transform for n
// coefficients, in scratch. Each of a few tasks takes a share of them.
func (r *Ring) wrappedProduct(factors []twisted, l, n int) Jet {
	parts, length := len(factors[0].f), r.Transform(n).Len()
	products := make([]Jet, min(r.longTasks(n*r.W), len(factors)))
	for i := range products {
		products[i] = r.tempJet(parts, length)
	}
	r.eachLong(len(products), n*r.W, func(r *Ring, task int) {
		defer r.Release(r.Mark())
		t, product := r.Transform(n), products[task]
		space, factor := r.tempJet(parts, 2*t.Blocks()[0]), make(Jet, parts)
		for j := task; j < len(factors); j += len(products) {
			for i, f := range factors[j].f {
				r.twistCyclic(space[i], f, factors[j].c, l)
				factor[i] = r.wrap(t, space[i][:max(min(len(f), len(space[i])), length*r.W)])
			}
			if j > task {
				r.mulJets(n, product, product, factor)
				continue
			}
			for i := range product {
				copy(product[i], factor[i])
			}
		}
	})
	for _, other := range products[1:] {
		r.mulJets(n, products[0], products[0], other)
	}
	return products[0]
}

// mulJets sets z to f g, by the transform for n coefficients. It may overlap f and g.
func (r *Ring) mulJets(n int, z, f, g Jet) {
	defer r.Release(r.Mark())
	parts, words := len(z), len(z[0])
	spectra := make([][]uint64, 2*parts) // of the parts of f, and then of g
	for i := range spectra {
		spectra[i] = r.Temp(r.Transform(n).Size())
	}
	r.eachLong(len(spectra), words, func(r *Ring, i int) {
		r.forward(r.Transform(n), spectra[i], [2]Jet{f, g}[i/parts][i%parts])
	})
	t, a, b := r.Transform(n), spectra[:parts], spectra[parts:]
	if parts == 2 {
		t.MulAdd(a[1], a[0], b[1], a[1], b[0])
	}
	t.Mul(a[0], a[0], b[0])
	r.eachLong(parts, words, func(r *Ring, i int) { r.inverse(r.Transform(n), z[i], a[i], 0) })
}

// everyLth sets z[i] to the coefficient of f of degree i l, modulo the length of z.
// That is a power of two.
func (r *Ring) everyLth(z, f []uint64, l int) {
	w, n, length := r.W, r.Len(z), r.Len(f)
	r.InRanges(n, func(_ *Ring, from, to int) {
		for i := from; i < to; i++ {
			switch j := i * l & (n - 1); {
			case j >= length:
				clear(z[i*w:][:w])
			case w == 1:
				z[i] = f[j]
			default:
				copy(z[i*w:][:w], f[j*w:])
			}
		}
	})
}
