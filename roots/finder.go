package roots

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field/raw"
	"example.com/ffroots/internal/text"
	"example.com/ffroots/poly"
)

var (
	// ErrNoRoot is returned when one root is asked for and the field has none.
	ErrNoRoot = errors.New("no root")
	// ErrZeroPolynomial is returned for the zero polynomial, of which every element is a root.
	// It is the same error as poly.ErrZeroPolynomial.
	ErrZeroPolynomial = poly.ErrZeroPolynomial
	// ErrNotSplit is returned by Split and ProperFactor for a polynomial outside their hypotheses.
	ErrNotSplit = errors.New("not a product of distinct linear factors")
)

// Method is an algorithm that splits a product of distinct linear factors.
// On typical input each takes O(M(n) log n log(n q)) field operations.
type Method int

const (
	// Auto is the fastest deterministic method for the field and the degree.
	Auto Method = iota
	// Shoup is Theorem 6 of Bourgain, Konyagin and Shparlinski: quadratic characters at the shifts
	// 0, 1, 2, ..., refined into a coprime base. Over F_p it never takes more than n p^(1/2+o(1)).
	Shoup
	// BKS is Lemma 7 and Theorem 8 of the same paper, which also uses gcd(f(x), f(x+u)).
	// Over F_p it never takes more than (n + p^(1/2)) p^o(1) for one root.
	BKS
	// CantorZassenhaus splits by quadratic characters, or by traces, at random shifts.
	CantorZassenhaus
)

// String returns the name of the constant.
func (m Method) String() string {
	return text.ConstantName("Method", int(m), "Auto", "Shoup", "BKS", "CantorZassenhaus")
}

// Finder holds the options of a search; the zero value is the default. It may gain
// fields, so name those that you set. Goroutines may share a Finder that has no Source.
type Finder struct {
	// Method finds the roots. Any but the four constants is refused with fp.ErrRange.
	Method Method
	// Workers is the most goroutines that a call may use; 0 or less means GOMAXPROCS.
	Workers int
	// Source gives CantorZassenhaus its shifts; nil means a fixed sequence.
	Source rand.Source
}

// parallelWork is the size from which a polynomial is worth more than one goroutine,
// in words of coefficients times bits of q.
const parallelWork = 1 << 13

// search is the state of one call, or of one goroutine in it.
type search struct {
	*dense.Ring
	method Method
	source rand.Source
	// stopsEarly says that the first class of factors may well be the last that is wanted.
	stopsEarly bool
}

// input is the checked polynomial of a call.
type input struct {
	field  *raw.Field
	coeffs []uint64
}

// begin checks a call. Unless it fails, the caller must close the search.
func (o Finder) begin(ctx context.Context, f poly.Poly) (search, input, error) {
	in := input{field: raw.Poly(f).Field(), coeffs: raw.Poly(f).Coeffs()}
	switch {
	case in.field == nil:
		return search{}, in, fmt.Errorf("%w: a polynomial", fp.ErrUnset)
	case o.Method < Auto || o.Method > CantorZassenhaus:
		return search{}, in, fmt.Errorf("%w: there is no %v", fp.ErrRange, o.Method)
	case f.IsZero():
		return search{}, in, fmt.Errorf("%w: every element is a root", ErrZeroPolynomial)
	}
	par.Poll(ctx)
	k, workers := in.field.Arith(), 1
	if int64(len(in.coeffs))*int64(k.Order().BitLen()) > parallelWork {
		workers = par.Workers(o.Workers)
	}
	r := dense.OpenRing(ctx, k, workers)
	return search{Ring: r, method: o.Method, source: o.Source}, in, nil
}

func (in input) elem(x []uint64) fp.Elem   { return fp.Elem(raw.NewElem(in.field, x)) }
func (in input) poly(f []uint64) poly.Poly { return poly.Poly(raw.NewPoly(in.field, f)) }
