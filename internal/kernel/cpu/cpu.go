// Package cpu says which instructions the kernels may use.
//
// Each kernel is chosen by the features that it needs, so a processor that lacks one
// feature loses only the kernels that use it. A tier is just a name for a common set of
// features, for FFROOTS_KERNELS, the tests and the manual.
package cpu

import (
	"os"
	"slices"
	"strings"
)

// Features is a set of extensions of the instruction set. The empty set is portable Go.
type Features uint32

const (
	// The features of amd64.
	BMI2    Features = 1 << iota // products and shifts that leave the flags alone
	ADX                          // two chains of carries at once
	AVX2                         // integers in 256-bit registers
	FMA                          // fused products and sums of doubles
	PCLMUL                       // carry-less products
	AVX512                       // 512-bit registers and masks: the parts F, DQ, VL and BW
	IFMA                         // products of 52-bit integers in those registers
	VPCLMUL                      // several carry-less products at once

	// The features of arm64.
	NEON  // what every arm64 processor has: vectors of 128 bits, and chains of carries
	PMULL // carry-less products

	// Portable is no feature at all.
	Portable Features = 0
)

// featureNames is in the order of the bits.
var featureNames = []string{"bmi2", "adx", "avx2", "fma", "pclmul", "avx512", "ifma", "vpclmul", "neon", "pmull"}

// Has reports whether f includes all of needs.
func (f Features) Has(needs Features) bool { return f&needs == needs }

// HasVectors reports whether f has vectors of integers, for a kernel that both architectures have.
func (f Features) HasVectors() bool { return f.Has(AVX2) || f.Has(NEON) }

// HasFusedVectors is HasVectors for a kernel that also takes fused products in floating point.
func (f Features) HasFusedVectors() bool { return f.Has(AVX2|FMA) || f.Has(NEON) }

// String returns the name of the tier that f is, or else lists its features.
func (f Features) String() string {
	for _, tier := range AllTiers() {
		if tier.Features == f {
			return tier.Name
		}
	}
	return strings.Join(f.Names(), "+")
}

// Names returns the name of each feature in f.
func (f Features) Names() (names []string) {
	for bit, name := range featureNames {
		if f.Has(1 << bit) {
			names = append(names, name)
		}
	}
	return names
}

// Tier is a set of features with a name.
type Tier struct {
	Name string
	Features
}

// AllTiers returns the tiers of this build, the lowest first, whether or not the processor has them.
func AllTiers() []Tier { return append([]Tier{{"go", Portable}}, assemblyTiers...) }

var best = capped(detect(), os.Getenv("FFROOTS_KERNELS"), AllTiers())

// capped keeps f to the tier of the given name, if there is one.
func capped(f Features, name string, tiers []Tier) Features {
	for _, tier := range tiers {
		if tier.Name == name {
			return f & tier.Features
		}
	}
	return f
}

// Best returns the features that the processor, the build and the environment variable
// FFROOTS_KERNELS allow.
func Best() Features { return best }

// Tiers returns as much of each tier as Best has, without repeats, for tests to run through.
func Tiers() (sets []Features) {
	for _, tier := range AllTiers() {
		sets = append(sets, best&tier.Features)
	}
	return slices.Compact(sets)
}

// Variants returns Tiers, and each of them without one of its features, for tests of the
// processors that lie between the tiers.
func Variants() (sets []Features) {
	for _, tier := range Tiers() {
		sets = append(sets, tier)
		for bit := range featureNames {
			sets = append(sets, tier&^(1<<bit))
		}
	}
	slices.Sort(sets)
	return slices.Compact(sets)
}
