// Command asmgen writes all the assembly of the module, with its Go declarations.
// Run "go generate ./internal/kernel/asmgen" after changing it.
//
// Package asm has what is common to all architectures. Each architecture has a
// package beside it, with its idioms and its kernels. Package portable has the kernels
// in Go that must be unrolled.
package main

//go:generate go run .

import (
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"example.com/ffroots/internal/kernel/asmgen/amd64"
	"example.com/ffroots/internal/kernel/asmgen/arm64"
	"example.com/ffroots/internal/kernel/asmgen/asm"
	"example.com/ffroots/internal/kernel/asmgen/portable"
)

// moduleRoot is the top of the module, from the folder in which go generate and go test run.
const moduleRoot = "../../.."

// outputs returns the text of each generated file, by its path from the top of the module.
func outputs() map[string]string {
	texts := asm.Generate(slices.Concat(amd64.Sources(), arm64.Sources()))
	maps.Copy(texts, portable.Generate())
	return texts
}

func main() {
	for path, text := range outputs() {
		if err := os.WriteFile(filepath.Join(moduleRoot, path), []byte(text), 0o644); err != nil {
			log.Fatal(err)
		}
	}
}
