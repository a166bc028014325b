//go:build !purego

package fft

import "example.com/ffroots/internal/kernel/cpu"

const (
	vectorNeeds    = cpu.NEON
	vectorWordBits = 1 // a vector has 2^vectorWordBits words
)
