//go:build !purego

package cpu

import "syscall"

// hasPMULL asks macOS or iOS. Before macOS 12 and iOS 15 they do not know the question,
// but every arm64 processor that those versions run on has the instruction.
func hasPMULL() bool {
	present, err := syscall.SysctlUint32("hw.optional.arm.FEAT_PMULL")
	return err != nil || present != 0
}
