package workload

import (
	"math/rand/v2"
	"slices"

	"example.com/ffroots/fp"
	"example.com/ffroots/poly"
)

// Source draws random inputs over one field.
type Source struct {
	k    *fp.Field
	bits rand.Source
}

// NewSource returns a source whose draws depend on the seed alone.
func NewSource(k *fp.Field, seed uint64) Source { return Source{k, rand.NewPCG(seed, 1)} }

// Elem returns a uniform element.
func (s Source) Elem() fp.Elem { return s.k.Random(s.bits) }

// Dense returns a monic polynomial whose other coefficients are uniform.
func (s Source) Dense(degree int) poly.Poly {
	coeffs := make([]fp.Elem, degree, degree+1)
	for i := range coeffs {
		coeffs[i] = s.Elem()
	}
	return poly.New(s.k, append(coeffs, s.k.One()))
}

// Split returns a product of distinct linear factors. The field must have that many elements.
func (s Source) Split(degree int) poly.Poly {
	var values []fp.Elem
	for seen := map[uint64]bool{}; len(values) < degree; {
		a := s.Elem()
		if low := a.Index().Uint64(); !seen[low] {
			seen[low], values = true, append(values, a)
		}
	}
	return poly.FromRoots(s.k, values)
}

func (s Source) denseJob(degree int) Job { return Job{s.Dense(degree)} }
func (s Source) splitJob(degree int) Job { return Job{s.Split(degree)} }
func (s Source) pair(degree int) Job     { return Job{s.Dense(degree), s.Dense(degree)} }

// relatedPair has a common factor of an eighth of the degree.
func (s Source) relatedPair(degree int) Job {
	common := s.Dense(degree / 8)
	return Job{common.Mul(s.Dense(degree - degree/8)), common.Mul(s.Dense(degree - degree/8))}
}

// plane returns a dense curve of that total degree.
func (s Source) plane(degree int) (rows Job) {
	for j := range degree + 1 {
		rows = append(rows, s.Dense(degree-j))
	}
	return rows
}

// fourCurves returns a product of dense curves, with 1, 2, 3 and 4 tenths of the degree.
func (s Source) fourCurves(degree int) Job {
	rows := s.plane(degree / 10)
	for tenths := 2; tenths <= 4; tenths++ {
		factor := s.plane(tenths * degree / 10)
		product := slices.Repeat(Job{poly.New(s.k, nil)}, len(rows)+len(factor)-1)
		for i, f := range rows {
			for j, g := range factor {
				product[i+j] = product[i+j].Add(f.Mul(g))
			}
		}
		rows = product
	}
	return rows
}

// weierstrass returns a smooth curve y^2 = x^3 + ax + b.
func (s Source) weierstrass(int) Job {
	for {
		cubic := poly.New(s.k, []fp.Elem{s.Elem(), s.Elem(), s.k.Zero(), s.k.One()})
		if poly.GCD(cubic, cubic.Derivative()).Degree() == 0 {
			return Job{cubic.Neg(), poly.New(s.k, nil), poly.New(s.k, []fp.Elem{s.k.One()})}
		}
	}
}
