//go:build !purego

package fft

import "example.com/ffroots/internal/kernel/cpu"

const (
	vectorNeeds    = cpu.AVX2 | cpu.FMA
	vectorWordBits = 2 // a vector has 2^vectorWordBits words
)
