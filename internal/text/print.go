package text

import (
	"slices"
	"strconv"

	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/field/raw"
)

// AppendField appends the text of k, such as "1019" or "3^2:a^2+1".
func AppendField(text []byte, k *raw.Field) []byte {
	arith := k.Arith()
	text = arith.Characteristic().Append(text, 10)
	if arith.Degree() == 1 {
		return text
	}
	text = append(appendPower(text, "", arith.Degree()), ':')
	s := sum{text: text, plus: "+"}
	s.addIndexed(arith.Prime(), k.Modulus(), k.Generator())
	return s.close()
}

// AppendElem appends the text of an element, such as "5" or "2*a^3 + a + 1".
func AppendElem(text []byte, k *raw.Field, x []uint64) []byte {
	arith := k.Arith()
	if arith.Degree() == 1 {
		return appendIndex(text, arith, x)
	}
	coords := field.Make(arith.Prime(), arith.Degree())
	arith.Coords(coords, x)
	s := sum{text: text, plus: spacedPlus}
	s.addIndexed(arith.Prime(), coords, k.Generator())
	return s.close()
}

// AppendPoly appends the text of a polynomial, such as "(a + 1)*x^2 + a*x + 2".
func AppendPoly(text []byte, k *raw.Field, f []uint64) []byte {
	return appendRows(text, k, [][]uint64{f}, polyVariable(k.Generator()), "", factor{})
}

// AppendIndexedPoly is AppendPoly with the indices of the coefficients, such as "4*x^2 + 3*x + 2".
func AppendIndexedPoly(text []byte, k *raw.Field, f []uint64) []byte {
	s := sum{text: text, plus: spacedPlus}
	s.addIndexed(k.Arith(), f, polyVariable(k.Generator()))
	return s.close()
}

// AppendCurve appends the text of the polynomial whose coefficient of y^j is rows[j],
// by falling powers of y and then of x, such as "y^2 + 3*x^2*y + 12*x^3 + 6".
func AppendCurve(text []byte, k *raw.Field, rows [][]uint64) []byte {
	x, y := curveVariables(k.Generator())
	return appendRows(text, k, rows, x, y, factor{})
}

// AppendForm is AppendCurve with the powers of z that bring every term to this degree,
// such as "y^2*z + 12*x^3 + 6*z^3".
func AppendForm(text []byte, k *raw.Field, rows [][]uint64, degree int) []byte {
	x, y, z := formVariables(k.Generator())
	return appendRows(text, k, rows, x, y, factor{z, degree})
}

// appendRows takes the power of z in the constant term, which is z^0 unless this is a form.
func appendRows(text []byte, k *raw.Field, rows [][]uint64, x, y string, z factor) []byte {
	arith := k.Arith()
	s := sum{text: text, plus: spacedPlus}
	var coeff []byte
	for j, row := range slices.Backward(rows) {
		for i := len(row)/arith.Width() - 1; i >= 0; i-- {
			if c := field.At(arith, row, i); !field.IsZero(c) {
				coeff = AppendElem(coeff[:0], k, c)
				s.add(coeff, factor{x, i}, factor{y, j}, factor{z.name, max(z.exponent-i-j, 0)})
			}
		}
	}
	return s.close()
}

const spacedPlus = " + "

// sum appends terms to a text.
type sum struct {
	text  []byte
	plus  string
	terms int
}

// factor is a power of a variable.
type factor struct {
	name     string
	exponent int
}

// add appends a term, leaving out the factors that are 1. A coefficient that is a
// sum stands in brackets, unless it is all there is.
func (s *sum) add(coeff []byte, factors ...factor) {
	factors = slices.DeleteFunc(factors, func(f factor) bool { return f.exponent == 0 })
	if s.terms++; s.terms > 1 {
		s.text = append(s.text, s.plus...)
	}
	start := len(s.text)
	switch {
	case string(coeff) == "1" && len(factors) > 0:
	case slices.Contains(coeff, '+') && (len(factors) > 0 || s.terms > 1):
		s.text = append(append(append(s.text, '('), coeff...), ')')
	default:
		s.text = append(s.text, coeff...)
	}
	for _, f := range factors {
		if len(s.text) > start {
			s.text = append(s.text, '*')
		}
		s.text = appendPower(s.text, f.name, f.exponent)
	}
}

// addIndexed appends the terms of a polynomial with the indices of its coefficients,
// which over a prime field are their residues.
func (s *sum) addIndexed(k field.Field, f []uint64, variable string) {
	var coeff []byte
	for i := len(f)/k.Width() - 1; i >= 0; i-- {
		if c := field.At(k, f, i); !field.IsZero(c) {
			coeff = appendIndex(coeff[:0], k, c)
			s.add(coeff, factor{variable, i})
		}
	}
}

func (s *sum) close() []byte {
	if s.terms == 0 {
		return append(s.text, '0')
	}
	return s.text
}

func appendPower(text []byte, base string, exponent int) []byte {
	if text = append(text, base...); exponent == 1 {
		return text
	}
	return strconv.AppendInt(append(text, '^'), int64(exponent), 10)
}

func appendIndex(text []byte, k field.Field, x []uint64) []byte {
	return k.Index(x).Append(text, 10)
}
