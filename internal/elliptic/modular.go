package elliptic

// Modular polynomials, from q-expansions. In this file q is the variable of the series.
//
// A curve has l + 1 subgroups of a prime order l > 3. Weber's function (η(τ/l)/η(τ))^2 takes a value on
// each. It is a modular function only up to a twelfth root of unity, which a factor η(τ)^(2e) with
// e = 1 - l mod 12 cancels. That gives a form u of weight e, with the l + 1 conjugates
//
//	η((τ + 24c)/l)^2 η(τ)^(2e-2) for c < l,  and  ±l η(lτ)^2 η(τ)^(2e-2).
//
// The modular polynomial is the one with these roots. For l = 1 mod 12 it is Müller's canonical one, and
// otherwise two, three or six times smaller. It is kept as the power sums s_k of its roots, k <= l + 1.
//
// Each s_k is a form of level 1 and weight e k = 12m + w, with w one of 0, 4, 6, 8, 10 and 14. So it is
// Δ^m E_w P(j) for a polynomial P, which the terms of s_k/(Δ^m E_w) up to q^0 determine. The last
// conjugate adds nothing to those. The sum over c keeps the whole powers of q, and multiplies them by l.
// With Euler's product F = (1 - q)(1 - q^2)... and N = (k (l - 1) - l w)/12, this leaves
//
//	P(j) = l F^(2w-2k)/E_w (a_N + a_(N-l)/q + a_(N-2l)/q^2 + ...) + O(q),  where F^(2k) = Σ a_n q^n.
//
// The only long series, F^(2k), does not depend on l. So the polynomials for all primes up to L
// together cost L products of at most L^2/12 terms.

import (
	"math/big"
	"slices"
	"sync/atomic"

	"example.com/ffroots/internal/base/bigint"
	"example.com/ffroots/internal/base/cache"
	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
)

// modularPolynomial is that of one prime l, over a prime field with p > l + 1. It is immutable.
type modularPolynomial struct {
	l    int
	sums [][]uint64 // the P of s_1, ..., s_(l+1)
}

// firstLevel is the least prime that has a modular polynomial here.
const firstLevel = 5

// weight is the w of a power sum, with E_w = E_4^fours E_6^sixes.
type weight struct{ w, fours, sixes int }

// weights is indexed by w/2 mod 6.
var weights = [6]weight{{0, 0, 0}, {14, 2, 1}, {4, 1, 0}, {6, 0, 1}, {8, 2, 0}, {10, 1, 1}}

// form returns the m of s_k, which is at least -1, and the index of its w in weights.
func (phi modularPolynomial) form(k int) (m, index int) {
	total := (13 - phi.l%12) % 12 * k
	index = total / 2 % 6
	return (total - weights[index].w) / 12, index
}

func nextPrime(n int) int {
	for n++; !bigint.IsSmallPrime(n); n++ {
	}
	return n
}

// modularTable is where a prime field keeps its polynomials, from firstLevel on.
type modularTable struct {
	cache.Entry[[]modularPolynomial]
}

// extendTable returns the polynomials for at least the primes up to last < p - 1, given some from
// firstLevel on. r is over the prime field. It tells report what part of its work is done.
func extendTable(r *dense.Ring, table []modularPolynomial, last int, report func(part float64)) []modularPolynomial {
	kept := field.Remember(r.K, func() *modularTable { return new(modularTable) })
	if known := kept.Peek(); known != nil && len(*known) > len(table) {
		table = *known
	}
	var missing []int
	for l, i := firstLevel, 0; l <= last; l, i = nextPrime(l), i+1 {
		if i >= len(table) {
			missing = append(missing, l)
		}
	}
	if missing != nil {
		table = slices.Concat(table, modularPolynomials(r, missing, report))
	}
	const sliceBytes = 24
	bytes := 0
	for _, phi := range table {
		for _, sum := range phi.sums {
			bytes += sliceBytes + 8*len(sum)
		}
	}
	kept.Use(&table, bytes)
	return table
}

// modularPolynomials returns those of some primes, which are in increasing order.
func modularPolynomials(r *dense.Ring, primes []int, report func(part float64)) []modularPolynomial {
	all := make([]modularPolynomial, len(primes))
	for i, l := range primes {
		all[i] = modularPolynomial{l, make([][]uint64, l+1)}
	}
	last := primes[len(primes)-1]
	terms := func(k int) int { return k*(last-1)/12 + 1 }
	short := newExpansions(r, (last+1)/12+1)

	// The powers are taken from the top down, since the lower ones need fewer terms.
	// Each goroutine steps through its own share of them.
	n, shares := terms(last+1), min(r.Team.Size(), last)
	f := eulerProduct(r, n)
	top, down := powerSeries(r, f, 2*(last+1), n), r.InvSeries(r.MulLow(f, f, n), n)
	stride := powerSeries(r, down, shares, n)
	var done atomic.Int64
	r.Each(shares, n*r.W, func(r *dense.Ring, share int) {
		power := r.MulLow(top, powerSeries(r, down, share, n), n)
		for k := last + 1 - share; k >= 1; k -= shares {
			r.Poll()
			short.setSums(r, all, k, power)
			power = r.MulLow(power, stride, terms(max(k-shares, 0)))
			report(float64(done.Add(int64(2*k))) / float64((last+1)*(last+2)))
		}
	})
	return all
}

// eulerProduct returns n terms of F, by the theorem on pentagonal numbers.
func eulerProduct(r *dense.Ring, n int) []uint64 {
	f, sign := r.Make(n), r.One()
	for i := 0; i*(3*i-1)/2 < n; i++ {
		copy(r.Coeff(f, i*(3*i-1)/2), sign)
		if other := i * (3*i + 1) / 2; other < n {
			copy(r.Coeff(f, other), sign)
		}
		r.K.Neg(sign, sign)
	}
	return r.Trim(f)
}

// eisenstein returns n terms of 1 + factor Σ σ(i) q^i, where σ adds up the given power of the divisors.
func eisenstein(r *dense.Ring, factor int64, power, n int) []uint64 {
	series := r.Make(n)
	for d := 1; d < n; d++ {
		term := bigint.Power(d, power)
		term.Mul(term, big.NewInt(factor)).Mod(term, r.K.Characteristic())
		a := r.Make(1)
		r.K.SetIndex(a, term)
		for i := d; i < n; i += d {
			r.K.Add(r.Coeff(series, i), r.Coeff(series, i), a)
		}
	}
	copy(series, r.K.One())
	return r.Trim(series)
}

// powerSeries returns f^e mod q^n.
func powerSeries(r *dense.Ring, f []uint64, e, n int) []uint64 {
	if e == 0 {
		return r.One()
	}
	half := powerSeries(r, f, e/2, n)
	power := r.MulLow(half, half, n)
	if e%2 == 1 {
		return r.MulLow(power, f, n)
	}
	return power
}

// expansions holds the short series that turn the coefficients of F^(2k) into a P.
type expansions struct {
	terms   int
	factors [len(weights)][]uint64 // F^(2w)/E_w
	jPowers [][]uint64             // (q j)^i, to i + 1 terms
}

func newExpansions(r *dense.Ring, n int) *expansions {
	s := &expansions{terms: n}
	f, e4, e6 := eulerProduct(r, n), eisenstein(r, 240, 3, n), eisenstein(r, -504, 5, n)
	for i, w := range weights {
		form := r.MulLow(powerSeries(r, e4, w.fours, n), powerSeries(r, e6, w.sixes, n), n)
		s.factors[i] = r.MulLow(powerSeries(r, f, 2*w.w, n), r.InvSeries(form, n), n)
	}
	j := r.MulLow(powerSeries(r, e4, 3, n), r.InvSeries(powerSeries(r, f, 24, n), n), n)
	for power := r.One(); len(s.jPowers) < n; power = r.MulLow(power, j, n) {
		padded := r.Make(len(s.jPowers) + 1)
		copy(padded, power)
		s.jPowers = append(s.jPowers, padded)
	}
	return s
}

// setSums sets s_k in each of the polynomials that has one, given power = F^(2k).
func (s *expansions) setSums(r *dense.Ring, all []modularPolynomial, k int, power []uint64) {
	defer r.Release(r.Mark())
	inverse := r.InvSeries(power, s.terms)
	var factors [len(weights)][]uint64
	for _, phi := range all {
		_, index := phi.form(k)
		l := phi.l
		last := (k*(l-1) - l*weights[index].w) / 12
		if k > l+1 || last < 0 {
			continue
		}
		if factors[index] == nil {
			factors[index] = r.MulLow(inverse, s.factors[index], s.terms)
		}
		degree := last / l
		picked, series := r.Temp((degree+1)*r.W), r.Temp((degree+1)*r.W)
		for i := range degree + 1 {
			copy(picked[i*r.W:], r.Coeff(power, last%l+i*l))
		}
		r.MulInto(series, picked, factors[index], 0)
		phi.sums[k-1] = r.Scale(s.polynomialInJ(r, series), field.Uint64(r.K, uint64(l)))
	}
}

// polynomialInJ returns the P for which P(j) has these terms from q^-deg P to q^0. It destroys them.
func (s *expansions) polynomialInJ(r *dense.Ring, series []uint64) []uint64 {
	p, negated := r.Temp(len(series)), r.Temp(r.W)
	for i := r.Degree(series); i >= 0; i, series = i-1, series[r.W:] {
		copy(r.Coeff(p, i), series)
		r.K.Neg(negated, series)
		r.K.AddMul(series, s.jPowers[i], negated)
	}
	return r.Trim(p)
}
