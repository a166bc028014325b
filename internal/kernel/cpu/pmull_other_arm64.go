//go:build !linux && !darwin && !purego

package cpu

// hasPMULL cannot ask this operating system.
func hasPMULL() bool { return false }
