package main

import (
	"fmt"
	"math/big"
	"math/rand/v2"

	"example.com/ffroots/internal/field"
	binaryfield "example.com/ffroots/internal/field/binary"
	"example.com/ffroots/internal/field/extension"
	"example.com/ffroots/internal/field/prime"
	"example.com/ffroots/internal/field/small"
	"example.com/ffroots/internal/kernel/cpu"
)

// setting is a field, which is built only if a job needs it. No job divides,
// so a modulus need not be prime.
type setting struct {
	name     string
	newField func() field.Field
}

func modulo(name string, p *big.Int) setting {
	return setting{name, func() field.Field { return prime.New(p, cpu.Best()) }}
}

func powerOfTwo(n int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(n)) }

// odd has a modulus of so many bits, with no pattern in them and no roots of unity.
func odd(bits int) setting {
	return setting{fmt.Sprint(bits, " bits"), func() field.Field {
		p := new(big.Int).Sqrt(powerOfTwo(2*bits - 1))
		return prime.New(p.Or(p, big.NewInt(3)), cpu.Best())
	}}
}

func below(bits int, c int64) setting {
	return modulo(fmt.Sprintf("p = 2^%d - %d", bits, c), new(big.Int).Sub(powerOfTwo(bits), big.NewInt(c)))
}

func exactly(p uint64) setting { return modulo(fmt.Sprint("p = ", p), new(big.Int).SetUint64(p)) }

// binary has the modulus x^degree + x^7 + x^2 + x + 1.
func binary(degree int) setting {
	modulus := make([]uint64, degree+1)
	for _, i := range []int{0, 1, 2, 7, degree} {
		modulus[i] = 1
	}
	return setting{fmt.Sprintf("F_(2^%d)", degree), func() field.Field {
		return binaryfield.New(modulus, cpu.Best())
	}}
}

// tabled is a binary field with tables, which need a true field: x^8 + x^7 + x^2 + x + 1 is irreducible.
func tabled() setting {
	s := binary(8)
	return setting{s.name, func() field.Field {
		k := small.New(s.newField(), cpu.Best())
		x := field.Make(k, 4096) // enough work for it to build them
		k.Scale(x, x, k.One())
		return k
	}}
}

// extended has a modulus that looks random, over F_p.
func extended(p uint64, degree int) setting {
	return setting{fmt.Sprintf("F_(%d^%d)", p, degree), func() field.Field {
		base := exactly(p).newField()
		return extension.New(base, append(elements(base, degree), 1))
	}}
}

func randomWords(n int) []uint64 {
	random, x := rand.New(rand.NewPCG(1, uint64(n))), make([]uint64, n)
	for i := range x {
		x[i] = random.Uint64()
	}
	return x
}

// elements returns a vector of n that look random.
func elements(k field.Field, n int) []uint64 {
	if base := k.Prime(); k.Degree() > 1 && base.Order().Bit(0) == 1 {
		x := field.Make(k, n)
		k.FromCoords(x, elements(base, n*k.Degree()))
		return x
	}
	w := k.Width()
	x, last := randomWords(n*w), new(big.Int).Sub(k.Order(), big.NewInt(1))
	top := last.Rsh(last, uint(64*(w-1))).Uint64()
	for i := w - 1; i < len(x); i += w {
		x[i] %= max(top, 1)
	}
	return x
}
