//go:build !(amd64 || arm64) || purego

package extension

import "example.com/ffroots/internal/kernel/cpu"

func (k *extension) newInEntries(cpu.Features) compact { return nil }
