//go:build !(amd64 || arm64) || purego

package cpu

var assemblyTiers []Tier

func detect() Features { return Portable }
