//go:build !(amd64 || arm64) || purego

package ntt

import "example.com/ffroots/internal/kernel/cpu"

func fullKernelsFor(uint64, cpu.Features) *kernels { return &fullKernels }
func pairKernelsFor(cpu.Features) *kernels         { return &goPairKernels }
func complexKernelsFor(cpu.Features) *kernels      { return &goComplexKernels }
