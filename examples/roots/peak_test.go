package main

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"example.com/ffroots/internal/testkit/peak"
)

// BenchmarkPeakMemory solves a random polynomial of degree 7^7 over the Goldilocks field, from a
// file with a formula and from one with a list.
func BenchmarkPeakMemory(b *testing.B) {
	const p, degree = 1<<64 - 1<<32 + 1, 823543
	for _, form := range []struct {
		name, term string // of a coefficient and its degree
		flags      []string
	}{{"formula", " + %d*x^%d", nil}, {"list", "%[1]d\n", []string{"-coeffs", "high"}}} {
		b.Run(form.name, func(b *testing.B) {
			peak.Report(b, func() func() {
				name := filepath.Join(b.TempDir(), "f")
				file, err := os.Create(name)
				if err != nil {
					b.Fatal(err)
				}
				defer file.Close()
				text, random := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 1))
				for i := degree; i >= 0; i-- {
					fmt.Fprintf(text, form.term, random.Uint64N(p), i)
				}
				if err := text.Flush(); err != nil {
					b.Fatal(err)
				}
				return func() {
					collectSooner()
					args := append(form.flags, "-field", "2^64-2^32+1", "-f", name)
					if status := program.Exec(b.Context(), args, nil, io.Discard, os.Stderr); status != 0 {
						b.Fatal("the exit status is", status)
					}
				}
			})
		})
	}
}
