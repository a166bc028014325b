package main

import (
	"fmt"
	"math/big"
	"math/rand/v2"

	"example.com/ffroots/internal/field"
	binaryfield "example.com/ffroots/internal/field/binary"
	"example.com/ffroots/internal/field/prime"
	"example.com/ffroots/internal/kernel/cpu"
)

// setting is a field, for any processor. No job divides, so a modulus need not be prime.
type setting struct {
	name     string
	newField func(cpu.Features) field.Field
}

func modulo(name string, p *big.Int) setting {
	return setting{name, func(features cpu.Features) field.Field { return prime.New(p, features) }}
}

func powerOfTwo(n int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(n)) }

// odd has a modulus of so many bits, with no pattern in them and no roots of unity.
func odd(bits int) setting {
	return setting{fmt.Sprint(bits, " bits"), func(features cpu.Features) field.Field {
		p := new(big.Int).Sqrt(powerOfTwo(2*bits - 1))
		return prime.New(p.Or(p, big.NewInt(3)), features)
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
	return setting{fmt.Sprintf("F_(2^%d)", degree), func(features cpu.Features) field.Field {
		return binaryfield.New(modulus, features)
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
	w := k.Width()
	x, last := randomWords(n*w), new(big.Int).Sub(k.Order(), big.NewInt(1))
	top := last.Rsh(last, uint(64*(w-1))).Uint64()
	for i := w - 1; i < len(x); i += w {
		x[i] %= max(top, 1)
	}
	return x
}
