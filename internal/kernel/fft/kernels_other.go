//go:build !(amd64 || arm64) || purego

package fft

import "example.com/ffroots/internal/kernel/cpu"

func kernelsFor(cpu.Features) []*kernels { return []*kernels{&portable} }
