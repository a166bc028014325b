//go:build !purego

package fft

// A vector has 2^vectorWordBits words.
const vectorWordBits = 1
