//go:build !(amd64 || arm64) || purego

package prime

import "example.com/ffroots/internal/kernel/cpu"

func centreInLanes(z, _ []uint64, _, _ uint64, _ cpu.Features) []uint64 { return z }
