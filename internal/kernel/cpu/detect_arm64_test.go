//go:build !purego

package cpu

import (
	"os"
	"testing"
)

// Without the tier, the tests of the kernels would compare portable Go with itself.
func TestEveryProcessorHasNEON(t *testing.T) {
	if want := os.Getenv("FFROOTS_KERNELS") != "go"; Best().Has(NEON) != want {
		t.Errorf("the features are %v", Best())
	}
}

func TestNamesOfTiers(t *testing.T) {
	for name, want := range map[string]Features{"go": Portable, "neon": neonTier} {
		if got := capped(neonTier, name, AllTiers()); got != want || got.String() != name {
			t.Errorf("FFROOTS_KERNELS=%s gives %v", name, got)
		}
	}
}
