//go:build !purego

package cpu

const neonTier = NEON | PMULL

var assemblyTiers = []Tier{{"neon", neonTier}}

// detect asks the operating system, since only that may read the processor's description of itself.
// Go's own runtime needs NEON. PMULL is optional: a Raspberry Pi 4 lacks it.
func detect() Features {
	if hasPMULL() {
		return NEON | PMULL
	}
	return NEON
}
