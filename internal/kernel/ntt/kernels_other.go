//go:build !(amd64 || arm64) || purego

package ntt

import "example.com/ffroots/internal/kernel/cpu"

func kernelsFor(cpu.Features) *kernels { return &goKernels }
