//go:build !(amd64 || arm64) || purego

package small

import "example.com/ffroots/internal/kernel/cpu"

func accelerate(t *tables, _ cpu.Features) tabled { return tabled{t, t} }
