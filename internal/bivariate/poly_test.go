package bivariate

import (
	"math/big"
	"slices"
	"testing"

	"example.com/ffroots/internal/field"
	"example.com/ffroots/poly"
)

// forEachPolynomial runs a check on random polynomials of many shapes over every kind of field.
func forEachPolynomial(check func(o model, f terms)) {
	for _, spec := range everyKindOfField {
		o := newModel(spec)
		for _, shape := range [][3]int{{0, 0, 0}, {0, 5, 5}, {5, 0, 5}, {1, 1, 2}, {3, 4, 7}, {7, 7, 7}, {20, 2, 22}, {2, 20, 21}, {40, 1, 40}} {
			check(o, o.randomTerms(shape[0], shape[1], shape[2]))
		}
	}
}

func TestDegrees(t *testing.T) {
	forEachPolynomial(func(o model, f terms) {
		var want [3]int
		for m := range f {
			want = [3]int{max(want[0], m.i), max(want[1], m.j), max(want[2], m.i+m.j)}
		}
		g := o.poly(f)
		if got := [3]int{o.DegreeX(g), g.DegreeY(), o.Degree(g)}; got != want {
			t.Errorf("%v: degrees %v, want %v", f, got, want)
		}
	})
	if o := newModel("5"); o.DegreeX(nil) != -1 || o.Degree(nil) != -1 || Poly(nil).DegreeY() != -1 {
		t.Error("the degrees of zero are not -1")
	}
}

func TestEqualAndTrim(t *testing.T) {
	f := Poly{{1}, nil, {0, 1}}
	if !f.Equal(Poly{{1}, {}, {0, 1}, {}, nil}.Trim()) || len(Poly{nil, {}}.Trim()) != 0 {
		t.Error("Trim does not drop just the last zero rows")
	}
	if f.Equal(Poly{{1}, nil, {1, 1}}) || f.Equal(Poly{{1}}) {
		t.Error("different polynomials are equal")
	}
}

func TestSubstitutions(t *testing.T) {
	forEachPolynomial(func(o model, f terms) {
		if got := o.Transpose(o.poly(f)); !got.Equal(o.poly(f.transposed())) {
			t.Errorf("%v over %v: transpose %v", f, o.Field, got)
		}
		for range 2 {
			u := o.Field.Random(o.random)
			shifted := o.shifted(f, u)
			if got := o.Shift(o.poly(f), words(u)); !got.Equal(o.poly(shifted)) {
				t.Errorf("%v over %v: shift by %v is %v", f, o.Field, u, got)
			}
			// The fibre above u is the part of the shift that is free of x.
			if got := o.Fibre(o.poly(f), words(u)); !slices.Equal(got, o.poly(shifted.transposed())[0]) {
				t.Errorf("%v over %v: fibre above %v is %v", f, o.Field, u, got)
			}
		}
	})
}

// TestLongRows is on both sides of the limits of the matrix of a shift, and of the powers of a fibre.
func TestLongRows(t *testing.T) {
	for _, spec := range []string{"3", "2^31-1", "2^70"} {
		o := newModel(spec)
		u, v := o.nonzero(), o.nonzero()
		for _, length := range []int{shiftColumns, shiftColumns + 1, longRow, longRow + 1, shiftWords/shiftColumns + 1} {
			f := Poly{o.Uni.Make(length), nil, o.Uni.X()}
			field.Random(o.K, f[0], o.random)
			copy(o.Uni.Lead(f[0]), o.K.One())
			shifted := o.Shift(f, words(u))
			if got, want := o.public(o.Fibre(shifted, words(v))).Eval(v), o.terms(f).at(v.Add(u), v); !got.Equal(want) {
				t.Errorf("length %d over %s: the shift has the value %v, want %v", length, spec, got, want)
			}
			for _, precision := range []int{1, 7, shiftColumns} {
				if !o.expand(f, words(u), precision).Equal(o.poly(o.terms(shifted).below(precision))) {
					t.Errorf("length %d over %s: the expansion to precision %d is wrong", length, spec, precision)
				}
			}
		}
	}
}

func TestScatteredElementsAreDistinct(t *testing.T) {
	for _, spec := range []string{"2", "3", "4", "27", "32", "37", "49", "2^7", "2^64-59", "2^70"} {
		for _, zeroFirst := range []bool{true, false} {
			o, seen := newModel(spec), map[string]bool{}
			for u := range o.scatteredElements(zeroFirst, 200) {
				seen[o.elem(u).String()] = true
			}
			if want := min(o.elementCount(), 200); int64(len(seen)) != want {
				t.Errorf("over %s: %d elements, want %d", spec, len(seen), want)
			}
		}
	}
}

func TestProducts(t *testing.T) {
	forEachPolynomial(func(o model, f terms) {
		g, h := o.randomTerms(6, 6, 6), o.randomTerms(2, 3, 5)
		if got := o.Mul(o.poly(f), o.poly(g)); !got.Equal(o.poly(f.times(g))) {
			t.Errorf("%v times %v over %v is %v", f, g, o.Field, got)
		}
		if got := o.Product([]Poly{o.poly(f), o.poly(g), o.poly(h)}); !got.Equal(o.poly(f.times(g).times(h))) {
			t.Errorf("%v times %v times %v over %v is %v", f, g, h, o.Field, got)
		}
		if len(o.Mul(o.poly(f), nil))+len(o.Mul(nil, o.poly(f))) != 0 || !o.Product(nil).Equal(o.poly(o.one())) {
			t.Errorf("over %v a product with zero, or of nothing, is wrong", o.Field)
		}
	})
}

// TestDivide tries all pairs of low degree. Some divide only after Kronecker's substitution.
func TestDivide(t *testing.T) {
	o := newModel("2")
	var cubics []Poly
	for _, f := range o.all(3) {
		cubics = append(cubics, o.poly(f))
	}
	for _, divisor := range o.all(2)[:scaled(63)] {
		g, multiples := o.poly(divisor), 0
		for _, f := range cubics {
			if quotient, ok := o.divide(f, g); ok {
				if multiples++; !o.poly(o.terms(quotient).times(divisor)).Equal(f) {
					t.Fatalf("%v by %v is %v", o.terms(f), divisor, o.terms(quotient))
				}
			}
		}
		if n := 3 - o.Degree(g); multiples != 1<<((n+1)*(n+2)/2)-1 {
			t.Errorf("%v has %d multiples", divisor, multiples)
		}
	}
}

func TestPrimitive(t *testing.T) {
	forEachPolynomial(func(o model, f terms) {
		// A constant row makes f primitive, and it need not be the last.
		f = f.times(terms{{0, 1}: o.Field.One()}).plus(terms{{}: o.nonzero()})
		planted := o.randomTerms(3, 0, 3).monic()
		content, g := o.Primitive(o.poly(f.times(planted)))
		if !slices.Equal(content, o.poly(planted)[0]) || !g.Equal(o.poly(f)) {
			t.Errorf("%v times %v over %v: %v and %v", f, planted, o.Field, content, g)
		}
	})
}

func TestDeflate(t *testing.T) {
	for _, spec := range []string{"2", "3", "4", "25"} {
		o := newModel(spec)
		p := int(o.Field.Characteristic().Int64())
		f := o.randomTerms(3, 0, 3).plus(terms{{1, 1}: o.Field.One(), {0, p}: o.Field.One()})
		for want, power := range []int{1, p, p * p} {
			if g, e := o.Deflate(o.poly(f.inflated(1, power))); e != want || !g.Equal(o.poly(f)) {
				t.Errorf("%v in y^%d over %s: %v and %d", f, power, spec, g, e)
			}
		}
		if g, e := o.Deflate(Poly{o.Uni.X()}); e != 0 || !g.Equal(Poly{o.Uni.X()}) {
			t.Errorf("x over %s: %v and %d", spec, g, e)
		}
	}
}

func TestFrobenius(t *testing.T) {
	for _, spec := range []string{"7", "2^5", "3^4", "2^70"} {
		o := newModel(spec)
		a, b := o.nonzero(), o.nonzero()
		x := slices.Concat(words(a), words(b))
		for e := range 7 {
			power := new(big.Int).Exp(o.Field.Characteristic(), big.NewInt(int64(e)), nil)
			want := slices.Concat(words(a.Pow(power)), words(b.Pow(power)))
			if !slices.Equal(o.Frobenius(x, e), want) || !slices.Equal(o.Frobenius(want, -e), x) {
				t.Errorf("over %s the power p^%d, or its inverse, is wrong", spec, e)
			}
		}
	}
}

func TestSimpleFibre(t *testing.T) {
	for _, spec := range []string{"2", "3", "4", "7"} {
		o := newModel(spec)
		for range scaled(100) {
			f := o.randomTerms(3, 2, 4).plus(o.randomTerms(2, 0, 2).times(terms{{0, 3}: o.Field.One()}))
			var want []uint64
			for u := range o.Field.Elements() {
				fibre := o.public(o.poly(o.shifted(f, u).transposed())[0])
				if want == nil && fibre.Degree() == 3 && poly.GCD(fibre, fibre.Derivative()).Degree() == 0 {
					want = words(u)
				}
			}
			if got := o.SimpleFibre(o.poly(f)); !slices.Equal(got, want) {
				t.Errorf("%v over %s: %v, want %v", f, spec, got, want)
			}
		}
	}
}

// A form such as x z^1000000 asks for parts far above its affine degree.
func TestPartsAboveTheDegreeTakeNoMemory(t *testing.T) {
	r := newModel("2^127-1").Ring
	f := Poly{r.Uni.X()}
	if allocs := testing.AllocsPerRun(1, func() { r.Part(f, 1000000) }); allocs > 0 {
		t.Errorf("%v allocations", allocs)
	}
}
