package ffroots_test

import (
	"math/big"
	"slices"

	"example.com/ffroots/fp"
	"example.com/ffroots/poly"
	"example.com/ffroots/roots"
)

// family makes polynomials with one kind of structure, of about the degree n.
// It returns a constant if the field has none.
type family struct {
	name string
	make func(in *inputs, n int) poly.Poly
}

// rootFamilies have a pattern in their roots.
var rootFamilies = []family{
	{"consecutive", func(in *inputs, n int) poly.Poly {
		return in.withRoots(n, func(i int) fp.Elem { return in.element(i + 1) })
	}},
	{"negative", func(in *inputs, n int) poly.Poly {
		return in.withRoots(n, func(i int) fp.Elem { return in.element(i).Neg() })
	}},
	{"arithmetic", func(in *inputs, n int) poly.Poly {
		first, step := in.unit(), in.unit()
		return in.withRoots(n, func(i int) fp.Elem { return first.Add(step.Mul(in.element(i))) })
	}},
	{"geometric", func(in *inputs, n int) poly.Poly {
		return in.withRoots(n, func(i int) fp.Elem { return power(in.element(4), i) })
	}},
	{"unity", func(in *inputs, n int) poly.Poly { return in.partOfCoset(n, in.k.One()) }},
	{"coset", func(in *inputs, n int) poly.Poly { return in.partOfCoset(n, in.unit()) }},
	{"powers", func(in *inputs, n int) poly.Poly {
		return in.withRoots(n, func(int) fp.Elem { return power(in.unit(), 1<<12*3*3*5*5*7) })
	}},
	{"subfield", func(in *inputs, n int) poly.Poly {
		return in.withRoots(n, func(int) fp.Elem { return in.inSubfield(n) })
	}},
	{"linearised", func(in *inputs, n int) poly.Poly { return in.subspace(n, in.k.Zero()) }},
	{"affine", func(in *inputs, n int) poly.Poly { return in.subspace(n, in.unit()) }},
	{"opposites", func(in *inputs, n int) poly.Poly { return in.inPairs(n, fp.Elem.Neg) }},
	{"reciprocals", func(in *inputs, n int) poly.Poly { return in.inPairs(n, fp.Elem.Inv) }},
	{"conjugates", func(in *inputs, n int) poly.Poly { return in.inPairs(n, fp.Elem.Frobenius) }},
	{"double-roots", func(in *inputs, n int) poly.Poly { return in.power(in.linears(n/2), 2).Mul(in.linears(n % 2)) }},
	{"one-double-root", func(in *inputs, n int) poly.Poly { return in.power(in.linears(1), 2).Mul(in.linears(n - 2)) }},
	{"dense-double-root", func(in *inputs, n int) poly.Poly { return in.power(in.linears(1), 2).Mul(in.Dense(n - 2)) }},
	{"one-root", func(in *inputs, n int) poly.Poly { return in.power(in.linears(1), n) }},
	{"high-multiplicity", func(in *inputs, n int) poly.Poly { return in.power(in.linears(1), n/2).Mul(in.linears(n / 2)) }},
	{"all-multiplicities", func(in *inputs, n int) poly.Poly {
		f := in.linears(1)
		for m := 2; f.Degree()+m <= n; m++ {
			f = f.Mul(in.power(in.linears(1), m))
		}
		return f
	}},
}

// shapeFamilies have a pattern in their coefficients or their factors.
var shapeFamilies = []family{
	{"x^n-1", func(in *inputs, n int) poly.Poly { return in.x(n).Sub(in.x(0)) }},
	{"x^n-a", func(in *inputs, n int) poly.Poly { return in.x(n).Sub(in.x(0).Scale(in.unit())) }},
	{"all-ones", func(in *inputs, n int) poly.Poly { return poly.New(in.k, slices.Repeat([]fp.Elem{in.k.One()}, n+1)) }},
	{"cyclotomic", func(in *inputs, n int) poly.Poly { // of the order 3 l, for a prime l
		l := max(n/2, 4) + 1
		for !big.NewInt(int64(l)).ProbablyPrime(0) {
			l++
		}
		binomial := func(m int) poly.Poly { return in.x(m).Sub(in.x(0)) }
		f, _ := binomial(3 * l).Mul(binomial(1)).DivMod(binomial(l).Mul(binomial(3)))
		return f
	}},
	{"x^(q^d)-x", func(in *inputs, n int) poly.Poly { return in.x(largestPower(in.k.Order(), n)).Sub(in.x(1)) }},
	{"artin-schreier", func(in *inputs, n int) poly.Poly {
		return in.x(largestPower(in.k.Characteristic(), n)).Sub(in.x(1)).Sub(in.x(0))
	}},
	{"trinomial", func(in *inputs, n int) poly.Poly { return in.x(n).Add(in.x(n/3 | 1)).Add(in.x(0)) }},
	{"chebyshev", func(in *inputs, n int) poly.Poly { // Dickson's D_n(x, 1), which is 2 T_n(x/2)
		before, f := in.x(0).Add(in.x(0)), in.x(1)
		for range n - 1 {
			before, f = f, f.Mul(in.x(1)).Sub(before)
		}
		return f
	}},
	{"palindromic", func(in *inputs, n int) poly.Poly {
		top := in.Dense(n / 2).Coeffs()
		bottom := slices.Clone(top[1:])
		slices.Reverse(bottom)
		return poly.New(in.k, append(bottom, top...))
	}},
	{"composed", func(in *inputs, n int) poly.Poly { return in.composed(in.Dense(n/3), in.Dense(3)) }},
	{"iterated", func(in *inputs, n int) poly.Poly {
		f, c := in.x(1), in.x(0).Scale(in.unit())
		for 2*f.Degree() <= n {
			f = f.Mul(f).Add(c)
		}
		return f.Sub(in.x(1))
	}},
	{"in-x^4", func(in *inputs, n int) poly.Poly { return in.composed(in.Dense(n/4), in.x(4)) }},
	{"in-x^p", func(in *inputs, n int) poly.Poly {
		p := in.k.Characteristic()
		if largestPower(p, n) == 1 {
			return in.x(0)
		}
		return in.composed(in.Dense(n/int(p.Int64())), in.x(int(p.Int64())))
	}},
	{"over-subfield", func(in *inputs, n int) poly.Poly {
		if in.k.Degree() == 1 {
			return in.x(0)
		}
		coeffs := make([]fp.Elem, n)
		for i := range coeffs {
			coeffs[i] = in.inSubfield(1)
		}
		return poly.New(in.k, append(coeffs, in.k.One()))
	}},
	{"square", func(in *inputs, n int) poly.Poly { return in.power(in.Dense(n/2), 2) }},
	{"high-power", func(in *inputs, n int) poly.Poly { return in.power(in.Dense(2), n/4).Mul(in.Dense(n / 2)) }},
}

// equalDegreeFamilies have many factors of one degree, and no other pattern.
var equalDegreeFamilies = []family{
	{"all-quadratic", func(in *inputs, n int) poly.Poly { return in.ofEqualDegree(n, 2) }},
	{"all-of-degree-5", func(in *inputs, n int) poly.Poly { return in.ofEqualDegree(n, 5) }},
	{"all-of-degree-11", func(in *inputs, n int) poly.Poly { return in.ofEqualDegree(n, 11) }},
}

func (in *inputs) x(n int) poly.Poly {
	return poly.New(in.k, append(slices.Repeat([]fp.Elem{in.k.Zero()}, n), in.k.One()))
}

// element returns that of index i mod q.
func (in *inputs) element(i int) fp.Elem {
	return in.k.At(new(big.Int).Mod(big.NewInt(int64(i)), in.k.Order()))
}

func (in *inputs) unit() fp.Elem {
	for {
		if a := in.Elem(); !a.IsZero() {
			return a
		}
	}
}

func power(a fp.Elem, e int) fp.Elem { return a.Pow(big.NewInt(int64(e))) }

func (in *inputs) power(f poly.Poly, e int) poly.Poly {
	return poly.Product(in.k, slices.Repeat([]poly.Poly{f}, e))
}

func (in *inputs) composed(outer, inner poly.Poly) poly.Poly {
	f := poly.New(in.k, nil)
	for _, c := range slices.Backward(outer.Coeffs()) {
		f = f.Mul(inner).Add(in.x(0).Scale(c))
	}
	return f
}

// largestPower returns the largest power of base that is at most n.
func largestPower(base *big.Int, n int) int {
	z := 1
	for base.Cmp(big.NewInt(int64(n/z))) <= 0 {
		z *= int(base.Int64())
	}
	return z
}

// withRoots returns the polynomial whose roots are the first n distinct values of root,
// or all that it gives in 4n calls.
func (in *inputs) withRoots(n int, root func(i int) fp.Elem) poly.Poly {
	var values []fp.Elem
	seen := map[string]bool{}
	for i := 0; len(values) < n && i < 4*n; i++ {
		a := root(i)
		if key := string(a.AppendBytes(nil)); !seen[key] {
			seen[key], values = true, append(values, a)
		}
	}
	return poly.FromRoots(in.k, values)
}

// linears has n random roots, or fewer if the field is too small.
func (in *inputs) linears(n int) poly.Poly {
	return in.withRoots(n, func(int) fp.Elem { return in.unit() })
}

// partOfCoset has n roots among c times the roots of unity of the least order above n.
func (in *inputs) partOfCoset(n int, c fp.Elem) poly.Poly {
	units := new(big.Int).Sub(in.k.Order(), big.NewInt(1))
	for order := n + 1; order < 8*n+8; order++ {
		cofactor, rest := new(big.Int).QuoRem(units, big.NewInt(int64(order)), new(big.Int))
		for try := 0; rest.Sign() == 0 && try < 20; try++ {
			w := in.unit().Pow(cofactor)
			if f := in.withRoots(n, func(i int) fp.Elem { return c.Mul(power(w, i)) }); f.Degree() == n {
				return f
			}
		}
	}
	return in.x(0)
}

// inSubfield returns a random unit of the least subfield with more than n elements.
func (in *inputs) inSubfield(n int) fp.Elem {
	p, one := in.k.Characteristic(), big.NewInt(1)
	order := new(big.Int).Set(p)
	for d := 1; d < in.k.Degree() && (in.k.Degree()%d != 0 || order.Cmp(big.NewInt(int64(n))) <= 0); d++ {
		order.Mul(order, p)
	}
	cofactor := new(big.Int).Sub(in.k.Order(), one)
	return in.unit().Pow(cofactor.Quo(cofactor, order.Sub(order, one)))
}

// subspace has as its roots offset plus a space over F_p.
func (in *inputs) subspace(n int, offset fp.Elem) poly.Poly {
	size, scale := largestPower(in.k.Characteristic(), n), in.unit()
	if size == 1 {
		return in.x(0)
	}
	return in.withRoots(size, func(i int) fp.Elem { return offset.Add(scale.Mul(in.element(i % size))) })
}

// inPairs has random roots, each with its partner.
func (in *inputs) inPairs(n int, partner func(fp.Elem) fp.Elem) poly.Poly {
	var a fp.Elem
	return in.withRoots(n, func(i int) fp.Elem {
		if i%2 == 1 {
			return partner(a)
		}
		a = in.unit()
		return a
	})
}

// ofEqualDegree returns a product of distinct irreducible polynomials of degree d.
func (in *inputs) ofEqualDegree(n, d int) poly.Poly {
	var factors []poly.Poly
	for try := 0; len(factors) < n/d && try < 4*(n/d); try++ {
		if g := in.irreducible(d); !slices.ContainsFunc(factors, g.Equal) {
			factors = append(factors, g)
		}
	}
	return poly.Product(in.k, factors)
}

func (in *inputs) irreducible(d int) poly.Poly {
	for {
		f := in.Dense(d)
		found, err := roots.IsIrreducible(in.Context(), f)
		if in.check(true, err); found {
			return f
		}
	}
}
